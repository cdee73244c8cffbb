/** Turns a recording of several stores into one of a single store, and back. Every seq keeps its meaning. */
import type { Entry, GetterRun } from '../format/entries'
import { getterId, movedModule, type ModuleInfo, type ModulePath } from '../format/modules'
import type { RecordingInfo } from '../format/parts'
import { SEVERAL, type RecordedStore } from '../format/stores'
import {
  eachPatchValue,
  eachValue,
  HOLDER,
  isRef,
  patchesByNode,
  ROOT_KEY,
  type Captured,
  type Node,
  type NodeId,
  type Patch,
  type Value,
} from '../format/values'
import { Recording } from './recording'

interface Contents {
  info: RecordingInfo
  modules: ModuleInfo[]
  nodes: Node[]
  entries: Entry[]
  runs: GetterRun[]
}

function rebuilt(from: Recording, { info, modules, nodes, entries, runs }: Contents): Recording {
  const recording = new Recording({ part: 'begin', info, seq: from.oldest, modules })
  recording.take({ part: 'nodes', nodes })
  recording.take({ part: 'events', events: entries.map((entry) => ({ event: 'entry', entry })) })
  recording.take({ part: 'events', events: runs.map((run) => ({ event: 'getter', run })) })
  from.page.events.forEach((event) => recording.page.addEvent(event))
  from.page.renders.forEach((render) => recording.page.addRender(render))
  return recording
}

/** `move` gives the modules that take the place of one. */
function movedEntry(
  entry: Entry,
  path: (old: ModulePath) => ModulePath,
  move: (module: ModuleInfo) => ModuleInfo[],
): Entry {
  return {
    ...entry,
    ...('from' in entry && entry.from && { from: path(entry.from) }),
    ...('module' in entry && { module: path(entry.module) }),
    ...('added' in entry && {
      added: entry.added.flatMap(move),
      removed: entry.removed.flatMap(move),
    }),
  }
}

const holding = (id: NodeId, key: string, value: Value): Node => ({
  id,
  kind: 'object',
  props: [[key, value]],
})

/** These values' nodes, and every node that one of them has ever held. */
function everHeld(recording: Recording, patches: Patch[], values: Value[]): Set<NodeId> {
  const byNode = patchesByNode(patches)
  const held = new Set<NodeId>()
  const visit = (value: Value): void => void (isRef(value) && held.add(value.ref))
  values.forEach(visit)
  const first = recording.at(recording.oldest)
  for (const id of held) {
    const node = first.node(id)
    if (node) eachValue(node, visit)
    for (const patch of byNode.get(id) ?? []) eachPatchValue(patch, 'after', visit)
  }
  return held
}

/**
 * The recording that a store would have by itself. Another store's entry becomes a `write` where it
 * wrote this one's state, and is otherwise `elsewhere`. A store that came late starts with its first state.
 */
export function oneStore(recording: Recording, { name, kind, lacks }: RecordedStore): Recording {
  if (recording.onlyStore) return recording
  const { oldest, entries } = recording
  const first = recording.at(oldest)
  const stores = (first.root as { ref: NodeId }).ref
  const patches = entries.flatMap((entry) => entry.patches ?? [])
  const isRoot = (patch: Patch): patch is Patch & { op: 'prop' } =>
    patch.node === stores && patch.op === 'prop' && patch.key === name
  const roots = [
    first.read({ in: 'prop', node: stores, key: name }),
    ...patches.filter(isRoot).map(({ after }) => after),
  ].filter((root) => root !== undefined)
  const held = everHeld(recording, patches, roots)
  const ownPatch = (patch: Patch): Patch[] => {
    if (!isRoot(patch)) return held.has(patch.node) ? [patch] : []
    return patch.before && patch.after ? [{ ...patch, node: HOLDER, key: ROOT_KEY }] : []
  }
  const path = (old: ModulePath): ModulePath => old.slice(1)
  const move = (module: ModuleInfo): ModuleInfo[] =>
    module.path[0] === name ? [{ ...movedModule(module, path), store: undefined }] : []

  const elsewhere = new Set<number | undefined>()
  function ownEntry(entry: Entry): Entry {
    const { seq, time, trigger, trace, places } = entry
    const own = entry.patches?.flatMap(ownPatch)
    const kept = {
      patches: own?.length ? own : undefined,
      cause: elsewhere.has(entry.cause) ? undefined : entry.cause,
    }
    const store =
      'module' in entry ? entry.module[0] : 'type' in entry ? entry.from?.[0] : undefined
    const isOwn = store === undefined ? !entry.patches || !!kept.patches : store === name
    if (isOwn && !(entry.kind === 'continuation' && elsewhere.has(entry.cause)))
      return { ...movedEntry(entry, path, move), ...kept }
    elsewhere.add(seq)
    return kept.patches
      ? { kind: 'write', seq, time, trigger, trace, places, ...kept }
      : { kind: 'elsewhere', seq, time }
  }

  const modules = [
    recording.modulesAt(oldest),
    ...entries.map((entry) => ('added' in entry ? entry.added : [])),
  ]
  const getters = new Set(
    modules
      .flat()
      .flatMap(move)
      .flatMap(({ assets }) => assets.map(getterId)),
  )
  return rebuilt(recording, {
    info: { ...recording.info, name, store: kind, lacks },
    modules: modules[0]!.flatMap(move),
    nodes: [...recording.nodes.bases()].map((node) =>
      node.id === HOLDER ? holding(HOLDER, ROOT_KEY, roots[0] ?? null) : node,
    ),
    entries: entries.map(ownEntry),
    runs: recording.getterRuns.filter(({ type }) => getters.has(type)),
  })
}

/** A recording of one store, as that of a page in which the store has this name. */
export function amongStores(recording: Recording, name: string): Recording {
  if (!recording.onlyStore) return recording
  const { kind, lacks } = recording.onlyStore
  const nodes = [...recording.nodes.bases()].filter(({ id }) => id !== HOLDER)
  const stores = nodes.reduce((most, { id }) => Math.max(most, id), HOLDER) + 1
  const path = (old: ModulePath): ModulePath => [name, ...old]
  const move = (module: ModuleInfo): ModuleInfo[] => [
    { ...movedModule(module, path), ...(!module.path.length && { store: { kind, lacks } }) },
  ]
  const movePatch = (patch: Patch): Patch =>
    patch.node === HOLDER ? ({ ...patch, node: stores, key: name } as Patch) : patch
  return rebuilt(recording, {
    info: { ...recording.info, store: SEVERAL, lacks: undefined },
    modules: [{ path: [], assets: [] }, ...recording.modulesAt(recording.oldest).flatMap(move)],
    nodes: [
      holding(HOLDER, ROOT_KEY, { ref: stores }),
      holding(stores, name, recording.at(recording.oldest).root),
      ...nodes,
    ],
    entries: recording.entries.map((entry) => ({
      ...movedEntry(entry, path, move),
      ...('type' in entry && { from: path(entry.from ?? []) }),
      patches: entry.patches?.map(movePatch),
    })),
    runs: recording.getterRuns,
  })
}

/** A state to import into a recording's app. One that is not keyed by that page's stores is meant for the store `name`. */
export function stateAmongStores(state: Captured, recording: Recording, name: string): Captured {
  const { value, nodes = [] } = state
  const keys = nodes.find(({ id }) => isRef(value) && id === value.ref)?.props ?? []
  if (recording.onlyStore || keys.every(([key]) => recording.storeAt([key]))) return state
  const id = nodes.reduce((least, node) => Math.min(least, node.id), 0) - 1
  return { value: { ref: id }, nodes: [holding(id, name, value), ...nodes] }
}
