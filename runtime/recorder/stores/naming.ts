/** Puts a store under its name, in all of the history: when a second store joins, and when one is renamed. */
import { movedModule, type ModuleInfo, type ModulePath } from '../../../model/format/modules'
import { SEVERAL } from '../../../model/format/stores'
import type { Fields } from '../../objects'
import type { Graph } from '../../shadow/graph'
import type { Patch, Tracked } from '../../shadow/patch'
import { storedPatchesOf } from '../history/entry'
import type { History } from '../history/history'
import type { Member } from './member'
import type { Stores } from './stores'

interface Parts {
  stores: Stores
  history: History
  graph: Graph
}

/** `wanted`, with a number if another store has that name. */
export function freeName({ members }: Stores, wanted: string, own?: Member): string {
  // A name is a key, so it cannot be one that every object has.
  const isTaken = (name: string): boolean =>
    name in Object.prototype || members.some((each) => each !== own && each.name === name)
  let name = wanted
  for (let count = 2; isTaken(name); count++) name = `${wanted} ${count}`
  return name
}

function moveInHistory(
  history: History,
  member: Member,
  old: ModulePath,
  from: Tracked,
  to: Tracked,
): void {
  const path = (each: ModulePath): ModulePath =>
    old.length && each[0] !== old[0] ? each : member.outer(each.slice(old.length))
  const module = (each: ModuleInfo): ModuleInfo =>
    Object.assign(
      movedModule(each, path),
      !old.length && !each.path.length && { store: member.info },
    )
  const isRoot = ({ target, key }: Patch): boolean =>
    target === from && (!old.length || key === old[0])
  history.baseModules = history.baseModules.map(module)
  for (const entry of history.entries) {
    const { row, details } = entry
    if (row.type !== undefined) Object.assign(row, { from: path(row.from ?? []) })
    if (details?.module) details.module = path(details.module)
    if (details?.added) details.added = details.added.map(module)
    if (details?.removed) details.removed = details.removed.map(module)
    for (const patch of storedPatchesOf(entry))
      if (isRoot(patch)) Object.assign(patch, { target: to, key: member.name })
  }
}

/** Makes the only store the first of several. The state must be the present one, with no write waiting. */
export function nest({ stores, history, graph }: Parts): void {
  if (stores.roots) return
  const member = stores.members[0]!
  member.root = member.source.root()
  member.moveUnder(freeName(stores, member.name, member))
  const roots = graph.nestRoot(member.name)
  stores.roots = roots.raw
  stores.onNewRoot = (name) => graph.touch(roots, 'set', name)
  moveInHistory(history, member, [], graph.holder, roots)
  history.baseModules.unshift({ path: [], assets: [] })
  history.info = { ...history.info, name: 'page', store: SEVERAL, lacks: undefined }
  history.resend()
}

function renameKey(fields: Fields | undefined, old: string, name: string): void {
  for (const [key, value] of Object.entries(fields ?? {})) {
    delete fields![key]
    fields![key === old ? name : key] = value
  }
}

export function rename({ stores, history, graph }: Parts, member: Member, wanted: string): void {
  const { name: old, path } = member
  if (!stores.roots) history.info = { ...history.info, name: (member.name = wanted) }
  else {
    member.moveUnder(freeName(stores, wanted, member))
    const roots = graph.get(stores.roots)!
    for (const fields of [roots.raw, roots.props, roots.base?.props])
      renameKey(fields, old, member.name)
    const rank = roots.ranks?.prop?.get(old)
    if (rank !== undefined) roots.ranks!.prop!.set(member.name, rank)
    moveInHistory(history, member, path, roots, roots)
  }
  history.resend()
}
