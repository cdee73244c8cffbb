/** The text of the timeline's filter, as terms. What is plainly meant is taken, however it is spelt. */
import { ENTRY_KINDS } from '../../format/entries'

export const FIELDS = ['kind', 'module', 'path', 'is'] as const
export type Field = (typeof FIELDS)[number]

/** Those that have rows of their own. */
export const KINDS: string[] = ENTRY_KINDS.filter((kind) => !/continuation|elsewhere/.test(kind))
/** What two of the kinds are called on a store with no mutations. */
export const KIND_ALIASES = new Map([
  ['patch', 'mutation'],
  ['store', 'module'],
])
export const MARKS = ['failed', 'overwrite']

export interface Term {
  not: boolean
  /** `seq` is `#13`, and `text` is a plain word. */
  field: Field | 'seq' | 'text'
  /** Without quotes. Empty while a field still waits for its value. */
  text: string
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`
const FIELD = String.raw`(?:kind|module|store|path|is)\s*:`
/** A space is part of a value inside quotes, and after a comma if a kind follows. */
const VALUE = String.raw`(?:${QUOTED}|,\s+(?=(?:${KINDS.join('|')})(?:e?s)?(?:[\s,]|$))|\S)+`
const TERM = new RegExp(
  String.raw`(-?)(?:(${FIELD})(?:\s*(?!-|#\d|${FIELD})(${VALUE}))?|(${QUOTED}|\S+))`,
  'gi',
)

function unquote(text: string): string {
  try {
    return text[0] === '"' ? JSON.parse(text) : text
  } catch {
    // A quote that is still open, or a backslash that JSON does not know.
    return text.replace(/^"|"$/g, '')
  }
}

export function termsOf(filter: string): Term[] {
  return [...filter.matchAll(TERM)].flatMap(([, not, name, value = '', word = '']): Term[] => {
    if (word === '-') return []
    const field = name?.replace(/\s*:/, '').toLowerCase().replace('store', 'module') as Field
    if (field) return [{ not: !!not, field, text: unquote(value) }]
    if (/^#\d+$/.test(word)) return [{ not: !!not, field: 'seq', text: word.slice(1) }]
    return [{ not: !!not, field: 'text', text: unquote(word) }]
  })
}

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[^\s,]+/g) ?? []

/** The names that a word may mean: those that it begins, or whose plural it is. */
export function meantBy(word: string, names: Iterable<string>): string[] {
  return [...names].filter(
    (name) => name.startsWith(word) || [`${name}s`, `${name}es`].includes(word),
  )
}

export const kindsMeantBy = (word: string): string[] =>
  meantBy(word, [...KINDS, ...KIND_ALIASES.keys()]).map((kind) => KIND_ALIASES.get(kind) ?? kind)

export interface PathTerm {
  /** Its keys, in lower case. */
  keys: string[]
  /** It began with `state`, which is then the first key. */
  fromState: boolean
}

const KEY = new RegExp(String.raw`\.(?:get|has)\((?=.)|(${QUOTED}|'[^']*')|([^.[\]()]+)`, 'g')

/** `cart.lines[0]`, `state.cart.lines.0`, `byId["a.b"]` and `map.get(1)`. */
export function pathTermOf(text: string): PathTerm {
  const keys = [...text.matchAll(KEY)].flatMap(([, quoted, plain]) => {
    if (quoted) return quoted[0] === '"' ? unquote(quoted) : quoted.slice(1, -1)
    return plain?.replace(/,$/, '') || []
  })
  const lower = keys.map((key) => key.toLowerCase())
  return { keys: lower, fromState: lower[0] === 'state' || lower[0] === '$state' }
}
