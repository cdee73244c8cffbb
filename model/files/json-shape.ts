/** Looks over JSON text without building anything, so that a hostile file costs no memory. */
import type { Job } from '../job'
import { MAX_NESTING } from '../limits'

export type Shape = 'too-deep' | 'cut-off' | 'other'

const SLICE = 1 << 20

/** Where the string that opens at `at` closes: past the end if it never does, -1 at a line break. */
function endOfString(text: string, at: number): number {
  const quote = text[at]
  while (++at < text.length && text[at] !== quote) {
    if (text[at] === '\n') return -1
    if (text[at] === '\\') at += text[at + 1] === '\r' ? 2 : 1
  }
  return at
}

function endOfComment(text: string, at: number): number {
  const end = text[at + 1] === '*' ? /\*\//g : /[\n\r\u2028\u2029]/g
  end.lastIndex = at + 2
  return end.test(text) ? end.lastIndex - 1 : text.length
}

/**
 * `cut-off` means that the text ends inside an array or an object. It stops at a string that has
 * lost a quote, as a parser will too, since what follows would only look cut off.
 */
export function* shapeOf(text: string): Job<Shape> {
  let depth = 0
  for (let at = 0, pause = SLICE; at < text.length; at++) {
    const character = text[at]
    if (character === '"' || character === "'") {
      at = endOfString(text, at)
      if (at < 0 || /\w/.test(text[at + 1] ?? '')) return 'other'
    } else if (character === '/') at = endOfComment(text, at)
    else if (character === '{' || character === '[') {
      if (++depth > MAX_NESTING) return 'too-deep'
    } else if ((character === '}' || character === ']') && --depth <= 0) return 'other'
    if (at < pause) continue
    pause = at + SLICE
    yield { done: at, total: text.length }
  }
  return depth > 0 ? 'cut-off' : 'other'
}
