/** Writes the renders of one update of the screen into the histories of the stores that caused them. */
import type { LiveReading } from '../recorder/history/entry'
import { nameOf } from '../vue/components'
import { equalValues } from './equal-values'
import type { Tally } from './renders'
import type { StoreFeed } from './store-feed'
import { valueAfter, type Way } from './wakes'

const MOST_READINGS = 20

/** What of one store lies on these ways. A component's own computed is looked through. */
function readingsOn(ways: Way[], feed: StoreFeed): { reads: LiveReading[]; equal: string[] } {
  const { history } = feed.recorder
  const reads: LiveReading[] = []
  const equal: string[] = []
  const pending = new Set(ways)
  for (const way of pending) {
    if (reads.length === MOST_READINGS) break
    if (!way.cause?.entries.some((entry) => history.holds(entry))) continue
    if ('entries' in way) {
      reads.push({ target: way.target, key: way.key })
      continue
    }
    const getter = feed.getters.typeOf(way.computed)
    if (getter === undefined) way.ways.forEach((each) => pending.add(each))
    else if (reads.push({ getter }) && equalValues(way.before, valueAfter(way))) equal.push(getter)
  }
  return { reads, equal }
}

export function noteRenders(tallies: Tally[], feed: StoreFeed): void {
  const { history } = feed.recorder
  for (const { cause, instance, parent, ways, mounted, unchanged, ...tally } of tallies) {
    const seqs = cause.entries.filter((entry) => history.holds(entry)).map(({ seq }) => seq)
    if (!seqs.length) continue
    const { reads, equal } = readingsOn(ways, feed)
    const render = {
      after: history.newest,
      seqs,
      component: nameOf(instance),
      parent: parent && nameOf(parent),
      mounted: mounted || undefined,
      unchanged: unchanged || undefined,
      equal: equal.length ? equal : undefined,
      ...tally,
      // Its children's time, which is taken from its own, may be an estimate.
      duration: Math.max(0, tally.duration),
    }
    feed.addRender(render, reads)
  }
}
