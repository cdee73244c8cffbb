/** Help with the filter's text: what may come next, and why a term finds nothing. */
import { slotsOf, type Slot } from '../../format/values'
import { nodeOf } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import { hasMutations } from '../entries/stores'
import { pathText } from '../preview'
import { mistakeIn } from './filter'
import { FIELDS, KINDS, MARKS, pathTermOf, termsOf } from './filter-terms'
import { inside, keysIn } from './path-filter'

const MOST_COMPLETIONS = 50

/** The kinds that a store has, by its own words for them. */
function kindsOf(recording: Recording): string[] {
  if (hasMutations(recording.stores)) return KINDS
  return ['action', 'write', 'patch', 'store', 'replace', 'reset', 'edit', 'gap', 'warning']
}

const fieldsOf = (recording: Recording): string[] =>
  FIELDS.map((field) =>
    field === 'module' && !hasMutations(recording.stores) ? 'store:' : `${field}:`,
  )

function* pathsAfter(recording: Recording, typed: string): Generator<string> {
  const view = recording.at(recording.newest)
  const above = typed.slice(0, Math.max(0, typed.lastIndexOf('.'), typed.lastIndexOf('[')))
  const node = nodeOf(view, inside(view, view.root, keysIn([view], pathTermOf(above)).keys))
  for (const [slot] of node ? slotsOf(node) : []) {
    // With a step before it, the key is written as it is in the middle of a path.
    const before: Slot[] = above ? [{ in: 'prop', node: 0, key: '_' }] : []
    yield above + pathText(view, [...before, slot]).slice(before.length)
  }
}

function valuesFor(recording: Recording, field: string, typed: string): Iterable<string> {
  const earlier = typed.slice(0, typed.lastIndexOf(',') + 1)
  if (field === 'path') return pathsAfter(recording, typed)
  if (field === 'is') return MARKS.map((mark) => earlier + mark)
  if (field === 'kind') return kindsOf(recording).map((kind) => earlier + kind)
  return recording
    .modulesAt(recording.newest)
    .flatMap(({ path }) => (path.length ? earlier + path.join('/') : []))
}

export interface Completion {
  /** The last term, completed. */
  term: string
  /** The whole filter with it. */
  filter: string
}

/** Ways to finish the last term. There are none once it is whole. */
export function completeFilter(recording: Recording, filter: string): Completion[] {
  const [, name, value] = /(?:^|[\s-])(kind|module|store|path|is):\s*(\S*)$/i.exec(filter) ?? []
  const typed = value ?? /(?:^|\s)-?([a-z]+)$/i.exec(filter)?.[1]
  if (typed === undefined) return []
  const lower = typed.toLowerCase()
  const stem = filter.slice(0, filter.length - typed.length)
  const found: Completion[] = []
  for (const option of name
    ? valuesFor(recording, name.toLowerCase(), typed)
    : fieldsOf(recording)) {
    const own = option.toLowerCase()
    if (own === lower) return []
    const fits =
      own.startsWith(lower) || (lower.endsWith('.') && own.startsWith(lower.slice(0, -1)))
    if (fits && found.length < MOST_COMPLETIONS)
      found.push({ term: name ? `${name}:${option}` : option, filter: stem + option })
  }
  return found
}

/** What is wrong with a filter. Some things are worth saying only once it has found nothing. */
export function hintFor(
  recording: Recording,
  filter: string,
  isEmpty: boolean,
): string | undefined {
  const mistake = mistakeIn(filter, kindsOf(recording))
  if (mistake || !isEmpty) return mistake
  const view = recording.at(recording.newest)
  for (const { field, text, not } of termsOf(filter)) {
    const name = field === 'text' && /^([a-z]+):(?!\/)/i.exec(text)?.[1]
    if (name)
      return `“${name}:” was searched for as text. The fields are ${fieldsOf(recording).join(' ')}`
    if (field !== 'path' || not) continue
    const { keys, rooted } = keysIn([view], pathTermOf(text))
    if (rooted && inside(view, view.root, keys) === undefined)
      return `No entry changed “${text}”, and the state has nothing there now.`
  }
}
