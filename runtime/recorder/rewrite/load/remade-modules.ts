/**
 * A hot update, or making a store again, gives a module a new state object and new refs. The app that
 * loads the file has one of each, which its code holds. So the file is first rewritten as if each module
 * had kept its first ones, and had been given the values of the later ones.
 */
import type { Entry } from '../../../../model/format/entries'
import { moduleKey, type ModuleInfo } from '../../../../model/format/modules'
import {
  denseItems,
  eachPatchValue,
  isRef,
  sameValue,
  slotsOf,
  type Node,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../../../../model/format/values'
import { inSteps, type Job } from '../../../../model/job'
import { append } from '../../../../model/lists'
import { slotName } from '../../../../model/replica/matching/slots'
import { locate, nodeOf, stepsTo } from '../../../../model/replica/reading'
import { Recording } from '../../../../model/replica/recording'
import type { View } from '../../../../model/replica/view'
import { placeText } from './file-state'
import type { Losses } from './losses'

/** The fields of the format that hold a node's id. */
const ID_FIELDS = ['ref', 'node', 'whole']

const isWritable = (node: Node): boolean =>
  !node.frozen && (!!denseItems(node) || ['object', 'ref', 'map', 'set'].includes(node.kind))

/** The patches that give a node the content of another. A Map's or a Set's order counts, so all of it goes and comes. */
function patchesBetween(was: Node, now: Node): Patch[] {
  const node = was.id
  const sides = new Map<string, { slot: Slot; before?: Value; after?: Value }>()
  for (const side of ['before', 'after'] as const) {
    for (const [slot, value] of slotsOf(side === 'before' ? was : now)) {
      const name = `${slot.in === 'prop' ? '' : side} ${slotName({ node, key: slot.key })}`
      if (slot.in !== 'item')
        sides.set(name, { ...sides.get(name), slot, [side]: slot.in === 'member' || value })
    }
  }
  const patches = [...sides.values()]
    .filter(({ before, after }) => !sameValue(before, after))
    .map(({ slot, ...values }) => ({ op: slot.in, node, key: slot.key, ...values }) as Patch)
  const [removed, added] = [denseItems(was), denseItems(now)]
  if (removed && added) patches.push({ op: 'splice', node, start: 0, removed, added })
  return patches
}

class Remakes {
  /** Refs that only lead to another node, as those do that Pinia adds in a hot update. */
  readonly wrappers = new Map<NodeId, NodeId>()
  /** For a node that took another's place: the first of their line, and the entry that put it there. */
  readonly successors = new Map<NodeId, { first: NodeId; seq: number }>()
  /** The entry at which a node gave up its place. */
  private readonly ends = new Map<NodeId, number>()
  private readonly states = new Map<string, Value>()
  private readonly patched = new Set<NodeId>()
  private readonly lastPut = new Map<NodeId, number>()

  constructor(
    private readonly recording: Recording,
    private readonly losses: Losses,
  ) {}

  *find(): Job<void> {
    const { recording } = this
    const entries = recording.entries.filter(({ seq }) => seq > recording.oldest)
    for (const { seq, patches = [] } of entries) {
      for (const patch of patches) {
        this.patched.add(patch.node)
        eachPatchValue(patch, 'after', (value) => isRef(value) && this.lastPut.set(value.ref, seq))
      }
    }
    this.noteModules(recording.modulesAt(recording.oldest), recording.oldest)
    yield* inSteps(entries, (entry) => 'added' in entry && this.noteModules(entry.added, entry.seq))
  }

  /** The node that stands for this one in the rewritten file. */
  idOf(id: NodeId): NodeId {
    const inner = this.wrappers.get(id) ?? id
    return this.successors.get(inner)?.first ?? inner
  }

  /** Whether a node's own patches in this entry are those of its line. */
  isInPlace(id: NodeId, seq: number): boolean {
    return seq > (this.successors.get(id)?.seq ?? -1) && seq < (this.ends.get(id) ?? Infinity)
  }

  private noteModules(modules: readonly ModuleInfo[], seq: number): void {
    const [before, after] = [this.recording.at(seq - 1), this.recording.at(seq)]
    for (const { path } of modules) {
      const [was, state] = [before, after].map((view) => locate(view, stepsTo(path))?.value)
      const known = this.states.get(moduleKey(path))
      if (state === undefined) continue
      this.states.set(moduleKey(path), state)
      this.follow(known === undefined ? undefined : (was ?? known), state, seq, new Set())
    }
  }

  /** Goes on into a module's fields, and into the objects there that hold refs. */
  private follow(was: Value | undefined, now: Value, seq: number, seen: Set<NodeId>): void {
    if (!isRef(now)) return
    const [before, after] = [this.recording.at(seq - 1), this.recording.at(seq)]
    const old = isRef(was) ? before.node(this.wrappers.get(was.ref) ?? was.ref) : undefined
    const next = after.node(this.unwrapped(after, now.ref, !!old && old.kind !== 'ref'))
    if (old && next) this.succeed(old, next, seq)

    const holder = seen.size ? next : nodeOf(after, now)
    if (holder?.kind !== 'object' || seen.has(holder.id)) return
    const fields = [...slotsOf(holder)]
    const holdsRefs = fields.some(([, value]) => isRef(value) && after.kindOf(value.ref) === 'ref')
    if (seen.size && !holdsRefs) return
    seen.add(holder.id)
    const earlier = nodeOf(before, was)
    for (const [slot, value] of fields)
      this.follow(earlier && before.read({ ...slot, node: earlier.id }), value, seq, seen)
  }

  /** Past the refs that only hold another ref, or with `toValue`, past all that are never written. */
  private unwrapped(view: View, id: NodeId, toValue: boolean): NodeId {
    const outer = new Set<NodeId>()
    while (view.kindOf(id) === 'ref' && !this.patched.has(id) && !this.successors.has(id)) {
      const value = view.read({ in: 'prop', node: id, key: 'value' })
      if (!isRef(value) || !(toValue || view.kindOf(value.ref) === 'ref')) break
      if (outer.add(id).has(value.ref)) return [...outer][0]!
      id = value.ref
    }
    outer.forEach((each) => this.wrappers.set(each, id))
    return id
  }

  private succeed(old: Node, next: Node, seq: number): void {
    const { recording } = this
    const isAlike = old.kind === next.kind && old.class === next.class
    if (this.idOf(old.id) === this.idOf(next.id) || !isAlike || ![old, next].every(isWritable))
      return
    const isShared =
      this.ends.has(old.id) ||
      this.successors.has(next.id) ||
      (this.lastPut.get(old.id) ?? 0) > seq ||
      [seq, recording.newest].some((at) => recording.at(at).pathOf(old.id)) ||
      recording.at(seq - 1).pathOf(next.id)
    if (!isShared) {
      this.ends.set(old.id, seq)
      this.successors.set(next.id, { first: this.idOf(old.id), seq })
    } else if (old.kind === 'ref') {
      const reason = `This ref replaced one that is also held elsewhere. The app has only one of them, so travel cannot show both.`
      this.losses.add(reason, String(next.id), () => placeText([recording.at(seq)], next.id))
    }
  }
}

/** The same states and entries, with one line of objects for each module. */
export function* withModulesKept(recording: Recording, losses: Losses): Job<Recording> {
  const remakes = new Remakes(recording, losses)
  yield* remakes.find()
  if (!remakes.wrappers.size && !remakes.successors.size) return recording
  const renamed = <Data>(data: Data): Data =>
    JSON.parse(JSON.stringify(data), (key, value) =>
      typeof value === 'number' && ID_FIELDS.includes(key) ? remakes.idOf(value) : value,
    )
  const { info, oldest, entries, nodes, getterRuns, page } = recording
  const modules = [...recording.modulesAt(oldest)]
  const kept = new Recording({ part: 'begin', info, seq: oldest, modules })
  const staying = [...nodes.bases()].filter(({ id }) => remakes.idOf(id) === id)
  yield* inSteps(staying, (node) => kept.nodes.add(renamed(node)))
  const arrivals = new Map<number, NodeId[]>()
  remakes.successors.forEach(({ seq }, id) => append(arrivals, seq, id))
  yield* inSteps(entries, ({ patches = [], ...rest }) => {
    const { seq } = rest
    const own = renamed(patches.filter(({ node }) => remakes.isInPlace(node, seq)))
    const given = (arrivals.get(seq) ?? []).flatMap((id) =>
      patchesBetween(
        kept.at(seq - 1).node(remakes.idOf(id))!,
        renamed(recording.at(seq).node(id)!),
      ),
    )
    const entry = { ...renamed(rest), patches: [...own, ...given] } as Entry
    kept.take({ part: 'events', events: [{ event: 'entry', entry }] })
  })
  kept.getterRuns = renamed(getterRuns)
  page.events.forEach((event) => kept.page.addEvent(event))
  page.renders.forEach((render) => kept.page.addRender(renamed(render)))
  return kept
}
