/** The steps of a piece of code such as `.items[0]?.tags.get('a')`. */
import { encodePrimitive } from '../../format/encode'
import type { Slot, Value } from '../../format/values'
import { isPlainName } from '../tests/source-text'

export type Access = { start: number; end: number } & (
  | { is: 'key'; key: string }
  /** With no `argument`, it had none or one that is not a plain value. */
  | { is: 'call'; key: string; argument?: Value }
)

export const QUOTED_TEXT = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`$\\]*`/.source
const PLAIN = `${QUOTED_TEXT}|-?\\d+n|-?\\d+(?:\\.\\d+)?|true|false|null|undefined`
const STEP = new RegExp(
  `!?(?:\\??\\.([^.[\\]()?!\\s]+)(\\(\\s*(?:(${PLAIN})\\s*\\)|.*))?|(?:\\?\\.)?\\[\\s*(${PLAIN})\\s*\\])`,
  'gy',
)

export function plainValue(text: string): Value {
  if (/^['"`]/.test(text)) {
    const escapes: Record<string, string> = { n: '\n', t: '\t', r: '\r' }
    return text.slice(1, -1).replace(/\\(.)/g, (_, character) => escapes[character] ?? character)
  }
  if (text === 'undefined') return encodePrimitive(undefined)
  if (/\dn$/.test(text)) return encodePrimitive(BigInt(text.slice(0, -1)))
  return /\d/.test(text) ? Number(text) : JSON.parse(text)
}

/** The steps from `start` on. Undefined unless they make up all the rest of the text. */
export function parseAccess(text: string, start: number): Access[] | undefined {
  const steps = Array.from(text.slice(start).matchAll(STEP), (match): Access => {
    const [all, name, call, argument, index] = match
    const span = { start: start + match.index, end: start + match.index + all.length }
    if (call) return { ...span, is: 'call', key: name!, argument: argument && plainValue(argument) }
    const key = name ?? (/^['"`]/.test(index!) ? (plainValue(index!) as string) : index!)
    return { ...span, is: 'key', key }
  })
  return (steps.at(-1)?.end ?? start) === text.length ? steps : undefined
}

const quoted = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`

/** How code reads a slot. Undefined for one that it cannot name, such as a key that is an object. */
export function accessText({ in: place, key }: Pick<Slot, 'in' | 'key'>): string | undefined {
  if (typeof key === 'object' || place === 'member') return undefined
  const text = typeof key === 'string' ? quoted(key) : String(key)
  if (place === 'entry') return `.get(${text})`
  return typeof key === 'string' && isPlainName(key) ? `.${key}` : `[${text}]`
}
