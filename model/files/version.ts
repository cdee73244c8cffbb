/**
 * Format 2 is format 1 with open lists of names. A reader of format 1 calls a name outside its lists
 * damage, so a file says 2 only if it has such a name, and that reader then asks for an update.
 */
import type { Recording } from '../replica/recording'

export const NEWEST_VERSION = 2

/** These never change: they are what the first release reads. */
const FORMAT_1 = {
  stores: ['treeline', 'vuex', 'pinia'],
  origins: ['start', 'clear', 'continue', 'replay', 'load'],
  observers: ['tap', 'scan'],
  kinds: 'mutation action miss continuation write module replace reset edit gap warning'.split(' '),
  statuses: ['fulfilled', 'rejected'],
}

export function versionFor({ info, entries }: Recording): number {
  const fits =
    FORMAT_1.stores.includes(info.store) &&
    FORMAT_1.origins.includes(info.origin) &&
    FORMAT_1.observers.includes(info.observer) &&
    entries.every(
      (entry) =>
        FORMAT_1.kinds.includes(entry.kind) &&
        (entry.kind !== 'action' ||
          !entry.outcome ||
          FORMAT_1.statuses.includes(entry.outcome.status)),
    )
  return fits ? 1 : NEWEST_VERSION
}
