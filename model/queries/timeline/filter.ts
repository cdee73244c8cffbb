/** The timeline's filter. All of its terms must hold. */
import { endingText, EVENT_KINDS, eventTitle, hasFailed } from '../../events'
import type { Entry } from '../../format/entries'
import type { ModulePath } from '../../format/modules'
import type { PageEvent } from '../../format/page'
import type { Recording } from '../../replica/recording'
import { failureOf, headOf, isCall, isHeld, piecesOf } from '../entries/describe'
import { ownersOf } from '../entries/ownership'
import { indexModules } from '../modules/module-index'
import { overwriteOf } from '../problems/overwrites'
import { isQuiet } from '../steps/describe'
import { pathOfPlace, placeOf } from '../changes'
import {
  KINDS,
  kindsMeantBy,
  MARKS,
  meantBy,
  pathTermOf,
  termsOf,
  wordsOf,
  type Term,
} from './filter-terms'
import { pathTest } from './path-filter'
import type { RowRules } from './rows'
import { textTest } from './text-filter'

type Test = (entry: Entry) => boolean

/** The modules that handled or called an entry. A write has neither, so it is where it wrote. */
function modulesOf(recording: Recording, entry: Entry): readonly ModulePath[] {
  if (entry.kind !== 'write' || !isHeld(recording, entry))
    return [...ownersOf(recording, entry), ...(isCall(entry) && entry.from ? [entry.from] : [])]
  const view = recording.at(entry.seq)
  const modules = indexModules(recording.modulesAt(entry.seq))
  return (entry.patches ?? []).map((patch) => {
    const path = pathOfPlace(view, placeOf(patch)) ?? []
    return modules.nearest(path.map(({ key }) => String(key))).path
  })
}

function testFor(recording: Recording, { field, text }: Term): Test {
  switch (field) {
    case 'kind': {
      const words = wordsOf(text)
      const kinds = words.flatMap(kindsMeantBy).concat(words)
      return (entry) => kinds.includes(entry.kind)
    }
    case 'is': {
      const marks = wordsOf(text).flatMap((word) => meantBy(word, MARKS))
      return (entry) =>
        marks.some((mark) => (mark === 'failed' ? failureOf : overwriteOf)(recording, entry))
    }
    case 'module': {
      const names = wordsOf(text).map((word) => `/${word.split(/[./]/).filter(Boolean).join('/')}/`)
      return (entry) =>
        modulesOf(recording, entry).some((path) => {
          const own = `/${path.join('/').toLowerCase().replaceAll('.', '/')}/`
          return names.some((name) => own.includes(name) || (name === '/root/' && !path.length))
        })
    }
    case 'path': {
      const changed = pathTest(recording, pathTermOf(text))
      return (entry) => piecesOf(recording, entry).some(({ seq }) => changed(seq))
    }
    case 'seq': {
      // `#333` may be a colour too, and is found as one in quotes.
      const seq = Number(text)
      return (entry) =>
        entry.seq <= seq && piecesOf(recording, entry).some((own) => own.seq === seq)
    }
    case 'text': {
      const hasText = textTest(recording, text)
      // A word such as `cart.card` may be a path that was copied from a list of changes.
      if (!/^[^\s./]+[.[]\S/.test(text)) return hasText
      const changedPath = testFor(recording, { not: false, field: 'path', text })
      return (entry) => hasText(entry) || changedPath(entry)
    }
  }
}

function holdsForEvent(event: PageEvent, { field, text }: Term): boolean {
  const means = (names: Iterable<string>, name: string): boolean =>
    wordsOf(text).some((word) => meantBy(word, names).includes(name))
  if (field === 'kind') return means(EVENT_KINDS.keys(), event.kind)
  if (field === 'is') return means(MARKS, 'failed') && hasFailed(event)
  const words = `${eventTitle(event)} ${endingText(event)}`.toLowerCase()
  return field === 'text' && words.includes(text.toLowerCase())
}

/** A term that can match nothing, in words. */
export function mistakeIn(filter: string, kinds: readonly string[] = KINDS): string | undefined {
  for (const { field, text } of termsOf(filter)) {
    if (field !== 'is' && field !== 'kind') continue
    for (const word of wordsOf(text)) {
      if (field === 'is' && !meantBy(word, MARKS).length)
        return `“is:${word}” is unknown. There are “is:failed” and “is:overwrite”.`
      if (
        field === 'kind' &&
        !kindsMeantBy(word).length &&
        !meantBy(word, EVENT_KINDS.keys()).length &&
        !kinds.includes(word)
      )
        return `No kind is called “${word}”. They are ${kinds.join(', ')}.`
    }
  }
}

const COSTS: Term['field'][] = ['seq', 'kind', 'module', 'is', 'path', 'text']

/** A filter finds quiet entries even with `foldsQuiet`. */
export function rulesFor(
  recording: Recording,
  filter: string,
  muted: readonly string[],
  foldsQuiet = false,
): RowRules {
  const terms = termsOf(filter)
    .filter(({ field, text }) => (field === 'text' ? text : wordsOf(text).length))
    .sort((a, b) => COSTS.indexOf(a.field) - COSTS.indexOf(b.field))
  const tests = terms.map((term) => {
    const holds = testFor(recording, term)
    // A continuation has no row of its own. It is its mutation, with more changes.
    return (entry: Entry, write?: Entry): boolean =>
      (holds(headOf(recording, entry)) || (!!write && holds(write))) !== term.not
  })
  const folds = foldsQuiet && !terms.length
  const types = new Set(muted)
  return {
    matches: (entry, write) => tests.every((test) => test(entry, write)),
    matchesEvent: (event) => terms.every((term) => holdsForEvent(event, term) !== term.not),
    mutes: (entry) => isCall(entry) && types.has(entry.type),
    folds: (entry) => folds && isQuiet(recording, entry),
    needsOutcome: folds || terms.some(({ field }) => field === 'is' || field === 'text'),
    filters: terms.length > 0,
  }
}

/** The entries that a filter keeps, oldest first, without the causes that are drawn above them. */
export function findEntries(recording: Recording, filter: string): Entry[] {
  const { matches } = rulesFor(recording, filter, [])
  return recording.entries.filter(
    (entry) => entry.kind !== 'elsewhere' && headOf(recording, entry) === entry && matches(entry),
  )
}

export const findEvents = (recording: Recording, filter: string): PageEvent[] =>
  recording.page.events.filter(rulesFor(recording, filter, []).matchesEvent)
