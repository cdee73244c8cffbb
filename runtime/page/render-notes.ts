/** Writes the renders of one update of the screen into the histories of the stores that caused them. */
import type { LiveReading } from '../recorder/history/entry'
import type { History } from '../recorder/history/history'
import { nameOf, nearestOwn } from '../vue/components'
import { equalValues } from './equal-values'
import type { StoreFeed } from './store-feed'
import type { Tally } from './tallies'
import { isWritten, valueAfter, type Cause, type Way } from './wakes'

const MOST_READINGS = 20

interface Readings {
  reads: LiveReading[]
  equal: string[] | undefined
}

/** What of one store lies on the ways of a tally that it caused. A component's own computed is looked through. */
function readingsOn({ ways, cause }: Tally, feed: StoreFeed): Readings {
  if (!ways) return { reads: [], equal: undefined }
  const first = ways[0]!
  if (ways.length === 1 && first.cause === cause && isWritten(first))
    return { reads: [{ target: first.target, key: first.key }], equal: undefined }
  const { history } = feed.recorder
  const reads: LiveReading[] = []
  let equal: string[] | undefined
  const pending = new Set<Way>(ways)
  for (const way of pending) {
    if (reads.length === MOST_READINGS) break
    if (!way.cause?.entries.some((entry) => history.holds(entry))) continue
    if (isWritten(way)) {
      reads.push({ target: way.target, key: way.key })
      continue
    }
    const getter = feed.getters.typeOf(way.computed)
    if (getter === undefined) way.ways.forEach((each) => pending.add(each))
    else if (reads.push({ getter }) && equalValues(way.before, valueAfter(way)))
      (equal ??= []).push(getter)
  }
  return { reads, equal }
}

/** A literal holds just its one item, where an array that has grown keeps room for more. */
function seqsHeld({ entries }: Cause, history: History): number[] {
  if (entries.length === 1) return history.holds(entries[0]!) ? [entries[0]!.seq] : []
  return entries.filter((entry) => history.holds(entry)).map(({ seq }) => seq)
}

export function noteRenders(tallies: Tally[], feed: StoreFeed): void {
  const { history } = feed.recorder
  for (const tally of tallies) {
    const seqs = seqsHeld(tally.cause, history)
    if (!seqs.length) continue
    const { reads, equal } = readingsOn(tally, feed)
    const render = {
      id: tally.id,
      after: history.newest,
      seqs,
      component: nameOf(tally.instance),
      parent: tally.parent && nameOf(tally.parent),
      library: nearestOwn(tally.instance) !== tally.instance || undefined,
      mounted: tally.mounted || undefined,
      unchanged: tally.unchanged || undefined,
      equal,
      instances: tally.instances,
      count: tally.count,
      // Its children's time, which is taken from its own, may be an estimate.
      duration: Math.max(0, tally.duration),
    }
    feed.addRender(render, reads)
  }
}
