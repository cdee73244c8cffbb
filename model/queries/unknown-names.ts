import { ENTRY_KINDS, OUTCOME_STATUSES } from '../format/entries'
import { ORIGINS } from '../format/parts'
import { STORE_KINDS } from '../format/stores'
import type { Recording } from '../replica/recording'

const MOST_NAMES = 8

/** What a newer Treeline put in a recording that this one does not know, such as `the entry “route”`. */
export function unknownNamesIn({ info, stores, seen, unknownEvents }: Recording): string[] {
  const unknown = (what: string, names: Iterable<string>, known: readonly string[]): string[] =>
    [...names].flatMap((name) => (known.includes(name) ? [] : `the ${what} “${name.slice(0, 40)}”`))
  const [storeKinds, events] = [
    stores.map(({ kind }) => kind),
    unknownEvents.map(({ event }) => event.event),
  ]
  const all = new Set([
    ...unknown('kind of store', storeKinds, STORE_KINDS),
    ...unknown('origin', [info.origin], ORIGINS),
    ...unknown('outcome', seen.statuses, OUTCOME_STATUSES),
    ...unknown('kind of entry', seen.kinds, ENTRY_KINDS),
    ...unknown('event', events, []),
  ])
  return [...all].slice(0, MOST_NAMES)
}
