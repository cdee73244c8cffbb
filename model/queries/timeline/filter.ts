/** The timeline's filter: words, and `kind:`, `module:`, `path:` and `is:failed` terms. All must hold. */
import { changesOf, pathsTo } from '../changes'
import type { Entry } from '../../format/entries'
import { pathText } from '../preview'
import type { Recording } from '../../replica/recording'
import { failureOf, headOf, isCall, piecesOf, titleOf } from '../entries/describe'
import { ownersOf } from '../entries/ownership'
import type { RowRules } from './rows'

const TERM = /(-?)(?:(kind|module|path|is):)?("(?:[^"\\]|\\.)*"|\S+)/g

const KINDS: Entry['kind'][] = [
  'mutation',
  'action',
  'miss',
  'write',
  'module',
  'replace',
  'reset',
  'edit',
  'gap',
  'warning',
]

function unquote(text: string): string {
  try {
    return text[0] === '"' ? JSON.parse(text) : text
  } catch {
    return text
  }
}

function testFor(
  recording: Recording,
  field: string | undefined,
  text: string,
): (entry: Entry) => boolean {
  switch (field) {
    case 'kind':
      return (entry) => text.split(',').some((kind) => entry.kind.startsWith(kind))
    case 'is':
      return (entry) => text === 'failed' && !!failureOf(recording, entry)
    case 'module':
      return (entry) =>
        [...ownersOf(recording, entry), ...(isCall(entry) && entry.from ? [entry.from] : [])].some(
          (path) => `/${path.join('/').toLowerCase()}/`.includes(`/${text.replace(/\./g, '/')}/`),
        )
    case 'path':
      return ({ seq }) =>
        changesOf(recording, seq, 1000)
          .changes.flatMap((change) => pathsTo(recording, seq, change))
          .some((path) => {
            const changed = pathText(recording.at(seq), path).toLowerCase()
            // Replacing an object changes all that lies in it.
            return (
              changed.includes(text) ||
              path.length === 0 ||
              text.startsWith(`${changed}.`) ||
              text.startsWith(`${changed}[`)
            )
          })
    default:
      return (entry) =>
        `${titleOf(entry)} ${isCall(entry) ? entry.path : ''}`.toLowerCase().includes(text)
  }
}

/** A term that can match nothing, in words. */
export function mistakeIn(filter: string): string | undefined {
  for (const [, , field, quoted] of filter.matchAll(TERM)) {
    const text = unquote(quoted!).toLowerCase()
    if (field === 'is' && text !== 'failed')
      return `“is:${text}” is unknown. There is only “is:failed”.`
    const unknown = text.split(',').find((word) => !KINDS.some((kind) => kind.startsWith(word)))
    if (field === 'kind' && unknown)
      return `No kind is called “${unknown}”. They are ${KINDS.join(', ')}.`
  }
}

export function rulesFor(recording: Recording, filter: string, muted: readonly string[]): RowRules {
  const terms = [...filter.matchAll(TERM)]
  const tests = terms.map(([, not, field, text]) => {
    const test = testFor(recording, field, unquote(text!).toLowerCase())
    // A continuation has no row of its own. It is its mutation, with more changes.
    const holds = (entry: Entry): boolean => {
      const head = headOf(recording, entry)
      return field === 'path' ? piecesOf(recording, head).some(test) : test(head)
    }
    return not ? (entry: Entry) => !holds(entry) : holds
  })
  const types = new Set(muted)
  return {
    matches: (entry) => tests.every((test) => test(entry)),
    mutes: (entry) => isCall(entry) && types.has(entry.type),
    needsOutcome: terms.some(([, , field]) => field === 'is'),
  }
}
