/** What the modules look like while the app is in the past. */
import { ABSENT, read } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import { stateAt } from '../../shadow/lookup'
import type { Jump } from './jump'
import { newPatch, type Patch } from '../../shadow/patch'
import type { SetMounted } from '../source'
import type { Stores } from '../stores/stores'
import { patchesOf, type LiveEntry } from '../history/entry'

export interface Revived {
  undo(): void
  onlyInPast?: true
}

/** Brings back the modules that these entries removed or replaced. Returns how to undo that, in order. */
export function revive(later: LiveEntry[]): Revived[] {
  const first = new Map<SetMounted, LiveEntry>()
  for (const entry of later) {
    const { setMounted } = entry.details!
    if (setMounted && !first.has(setMounted)) first.set(setMounted, entry)
  }
  return [...first]
    .filter(([, entry]) => entry.details!.change !== 'register')
    .reverse()
    .map(([setMounted, { details }]) => ({
      undo: setMounted(true),
      onlyInPast: details!.onlyInPast,
    }))
    .reverse()
}

/** Gives each module that these entries registered its first state, so that components find one. */
export function showFirstStates(
  later: LiveEntry[],
  stores: Pick<Stores, 'hasModule'>,
  graph: Graph,
  jump: Jump,
): Patch[] {
  const firstStates: Patch[] = []
  const seen = new Set<string>()
  for (const entry of later) {
    const { details } = entry
    const { module, change, initialState } = details!
    const id = JSON.stringify(module)
    if (change === 'update' || seen.has(id)) continue
    seen.add(id)
    const key = module!.at(-1)
    const parent =
      change === 'register' && stores.hasModule(module!) && stateAt(graph, module!.slice(0, -1))
    if (!parent) continue
    const before = read(parent, 'prop', key)
    const put = patchesOf(entry).find(
      (patch) => patch.op === 'prop' && patch.key === key && patch.after !== ABSENT,
    )
    const state = put ? put.after : before === ABSENT ? initialState : undefined
    if (state === undefined) continue
    firstStates.push(newPatch(parent, 'prop', key, before, state))
    // What plugins wrote into it as it was registered is part of its first state. Its objects are the newest.
    const firstId = (put && graph.get(state)?.id) || Infinity
    const own = patchesOf(entry).filter(({ target }) => target.id >= firstId)
    jump.apply([firstStates.at(-1)!, ...own], true)
    firstStates.push(...own)
  }
  return firstStates
}
