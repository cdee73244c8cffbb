/** Which modules call or use which, and the part of that which lies around one of them. */
import type { Call, Entry } from '../../format/entries'
import type { ModulePath } from '../../format/modules'
import type { Recording } from '../../replica/recording'
import { isModuleCall, ownersOf } from '../entries/ownership'
import type { IndexedModule, StoreIndex } from './module-index'

/** More than this cannot be read at once, and the layout's cost grows faster than the count. */
const MOST_MODULES = 40
const MOST_CHILDREN = 6

export interface Link {
  from: IndexedModule
  to: IndexedModule
  /** The recorded calls. There are none where one store is only known to use the other. */
  count: number
  /** The paths as written. */
  paths: Set<string>
  /** The newest call. */
  seq?: number
}

/** A call on the store itself comes from a component, unless an action made it. */
function callersOf(recording: Recording, entry: Entry & Call): readonly ModulePath[] {
  if (isModuleCall(recording, entry)) return [entry.from]
  const cause = entry.from && recording.entry(entry.cause ?? 0)
  return cause ? ownersOf(recording, cause) : []
}

export function linksIn(recording: Recording, index: StoreIndex): Link[] {
  const links = new Map<string, Link>()
  function between(caller: ModulePath, owner: ModulePath): Link | undefined {
    const [from, to] = [index.find(caller), index.find(owner)]
    if (!from || !to || from === to) return undefined
    const key = from.key + to.key
    if (!links.has(key)) links.set(key, { from, to, count: 0, paths: new Set() })
    return links.get(key)
  }
  for (const entry of recording.entries) {
    if (entry.kind !== 'mutation' && entry.kind !== 'action') continue
    for (const caller of callersOf(recording, entry)) {
      for (const owner of ownersOf(recording, entry)) {
        const link = between(caller, owner)
        if (link) Object.assign(link, { count: link.count + 1, seq: entry.seq })
        link?.paths.add(entry.path)
      }
    }
  }
  for (const { path, info } of index.byKey.values())
    info.uses?.forEach((used) => between(path, used))
  return [...links.values()]
}

/** A small store whole. Of a large one: the module, what is above it, its links and its nearest kin. */
export function modulesAround(
  index: StoreIndex,
  start: IndexedModule,
  links: Link[],
): Set<IndexedModule> {
  if (index.byKey.size <= MOST_MODULES) return new Set(index.byKey.values())
  const shown = new Set<IndexedModule>()
  const add = (module: IndexedModule | undefined): void => {
    if (!module || shown.has(module) || shown.size >= MOST_MODULES) return
    for (let each: IndexedModule | undefined = module; each; each = each.parent) shown.add(each)
  }
  add(start)
  const lineage = new Set(shown)
  for (const module of shown) {
    for (const { from, to } of links) add(from === module ? to : to === module ? from : undefined)
    // The children of siblings are too far away to be of help.
    const isNear = lineage.has(module) || module.parent === start
    const children = isNear ? module.children : []
    const middle = children.findIndex((child) => lineage.has(child))
    const first = Math.max(0, Math.min(middle - MOST_CHILDREN / 2, children.length - MOST_CHILDREN))
    children.slice(first, first + MOST_CHILDREN).forEach(add)
  }
  return new Set([...index.byKey.values()].filter((module) => shown.has(module)))
}
