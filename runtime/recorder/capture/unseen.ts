/** Looks for what Vue could not see: writes through raw references, `Date` setters and the like. */
import type { Job } from '../../../model/job'
import { isPointer } from '../../shadow/archive/pointer'
import { differs } from '../../shadow/compare'
import type { Graph } from '../../shadow/graph'
import { Pack } from '../../shadow/packs/pack'
import { eachInPatch, type Tracked } from '../../shadow/patch'
import { eachInUnit, type Unit } from '../../shadow/units'
import { storedPatchesOf } from '../history/entry'
import type { History } from '../history/history'
import { isAwayElsewhere } from './shared-objects'

const STEP = 512

/**
 * The objects that differ from their copies, among those that any entry's state holds. It changes
 * nothing, so the app may run between its steps.
 */
export function* findUnseen(history: History, graph: Graph): Job<Tracked[]> {
  const all = new Set<Unit>([graph.holder])
  const add = (value: unknown): void => {
    const unit = isPointer(value) ? value.unit : graph.unitOf(value)
    if (unit) all.add(unit)
  }
  for (let seq = history.oldest + 1, last = history.newest; seq <= last; seq++) {
    const entry = history.entry(seq)
    for (const patch of entry ? storedPatchesOf(entry) : []) {
      all.add(patch.target)
      eachInPatch(patch, 'before', add)
    }
    if (seq % STEP === 0) yield { done: 0, total: 0 }
  }
  const found: Tracked[] = []
  let done = 0
  let work = 0
  for (const unit of all) {
    if (unit.archived?.isGone) {
      unit.archived.eachValue(add)
      continue
    }
    eachInUnit(unit, add)
    if (!(unit instanceof Pack)) {
      if (differs(unit)) found.push(unit)
    } else if (!unit.tape.isIntact()) unit.targets().forEach((target) => all.add(target))
    done++
    if ((work += unit instanceof Pack ? unit.tape.count : 1) < STEP) continue
    work = 0
    yield { done, total: all.size }
  }
  // Logging any of them compares the whole state, so all of them wait for that recorder's return.
  return found.some(({ raw }) => isAwayElsewhere(graph, raw)) ? [] : found
}
