/** Looks for what Vue could not see: writes through raw references, `Date` setters and the like. */
import type { Job } from '../../../model/job'
import { differs } from '../../writes/compare'
import { eachHeld } from '../../writes/content'
import type { Graph } from '../../writes/graph'
import { eachInPatch, type Tracked } from '../../writes/patch'
import { patchesOf } from '../history/entry'
import type { History } from '../history/history'
import { isAwayElsewhere } from './shared-objects'

const STEP = 512

/**
 * The objects that differ from their copies, among those that any entry's state holds. It changes
 * nothing, so the app may run between its steps.
 */
export function* findUnseen(history: History, graph: Graph): Job<Tracked[]> {
  const all = new Set([graph.holder])
  const add = (value: unknown): void => {
    const target = graph.get(value)
    if (target) all.add(target)
  }
  for (let seq = history.oldest + 1, last = history.newest; seq <= last; seq++) {
    const entry = history.entry(seq)
    for (const patch of entry ? patchesOf(entry) : []) {
      all.add(patch.target)
      eachInPatch(patch, 'before', add)
    }
    if (seq % STEP === 0) yield { done: 0, total: 0 }
  }
  const found: Tracked[] = []
  let done = 0
  for (const target of all) {
    eachHeld(target, add)
    if (differs(target)) found.push(target)
    if (++done % STEP === 0) yield { done, total: all.size }
  }
  // Logging any of them compares the whole state, so all of them wait for that recorder's return.
  return found.some(({ raw }) => isAwayElsewhere(graph, raw)) ? [] : found
}
