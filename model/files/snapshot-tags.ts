/** What the reader and the writer of a state file agree on. docs/recording-format.md describes it. */

/** A file gives its version only if it uses what version 2 added: links, classes or errors. */
export const VERSION = 2

const FIRST_TAGS = ['$object', '$map', '$set', '$date', '$regexp', '$bytes', '$sparse', '$value']
const TAGS = [
  [...FIRST_TAGS, '$same'],
  [...FIRST_TAGS, '$same', '$error', '$link'],
]

/** The name by which a link means the whole state. */
export const ROOT_NAME = '(state)'

export const tagOf = (keys: string[], version: number): string | undefined =>
  keys.length === 1 && TAGS[version - 1]!.includes(keys[0]!) ? keys[0] : undefined

export function withinDepth<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    // Firefox throws an InternalError when it runs out of stack.
    if (!/call stack|too much recursion/i.test(String(error))) throw error
    throw new Error('The state is nested too deeply for a plain snapshot. Use a recording.', {
      cause: error,
    })
  }
}
