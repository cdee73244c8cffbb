/**
 * Runs in the page. It types in one task, so that no answer can come between two keys, however slow
 * the machine is.
 */
export function typeAtOnce(input, text) {
  for (let length = 1; length <= text.length; length++) {
    input.value = text.slice(0, length)
    input.dispatchEvent(new Event('input'))
  }
}
