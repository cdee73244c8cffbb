/** The timeline's filter: words, and `kind:`, `module:`, `path:` and `is:failed` terms. All must hold. */
import { changesOf } from '../../model/recording/changes'
import type { Entry } from '../../model/recording/entries'
import { pathText } from '../../model/recording/preview'
import type { Recording } from '../../model/recording/recording'
import { failureOf, isCall, titleOf } from '../entries/describe'
import { ownersOf } from '../entries/ownership'
import type { RowRules } from './rows'

const TERM = /(-?)(?:(kind|module|path|is):)?("(?:[^"\\]|\\.)*"|\S+)/g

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
        changesOf(recording, seq, 1000).changes.some(({ path }) => {
          const changed = path && pathText(recording.at(seq), path).toLowerCase()
          // Replacing an object changes all that lies in it.
          return (
            !!changed &&
            (changed.includes(text) ||
              path.length === 0 ||
              text.startsWith(`${changed}.`) ||
              text.startsWith(`${changed}[`))
          )
        })
    default:
      return (entry) =>
        `${titleOf(entry)} ${isCall(entry) ? entry.path : ''}`.toLowerCase().includes(text)
  }
}

export function rulesFor(recording: Recording, filter: string, muted: readonly string[]): RowRules {
  const terms = [...filter.matchAll(TERM)]
  const tests = terms.map(([, not, field, text]) => {
    const test = testFor(recording, field, unquote(text!).toLowerCase())
    return not ? (entry: Entry) => !test(entry) : test
  })
  const types = new Set(muted)
  return {
    matches: (entry) => tests.every((test) => test(entry)),
    mutes: (entry) => isCall(entry) && types.has(entry.type),
    needsOutcome: terms.some(([, , field]) => field === 'is'),
  }
}
