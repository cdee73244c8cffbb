/** Decides which of the app's objects a file's objects go into, and what the app keeps. */
import type { ModulePath } from '../../../../model/format/modules'
import {
  isRef,
  PRIVATE_KEY,
  slotsOf,
  type Node,
  type NodeId,
  type Slot,
  type Value,
} from '../../../../model/format/values'
import { inSteps, type Job } from '../../../../model/job'
import { pathText } from '../../../../model/queries/preview'
import { Matching, type Pair } from '../../../../model/replica/matching/matching'
import { isMasked, isUncarried, slotName } from '../../../../model/replica/matching/slots'
import { locate, nodeOf, stepsTo, unwrap } from '../../../../model/replica/reading'
import { isMarkedRaw } from '../../../vue/marks'
import type { Tracked } from '../../../shadow/patch'
import { isPinned } from '../../../shadow/pins'
import type { RewriteParts } from '../parts'
import type { AppState, RealField } from './app-state'
import { placeText, type FileState } from './file-state'
import type { Losses } from './losses'

const FILLABLE = ['object', 'array', 'map', 'set', 'ref']

const isLocked = ({ kind, raw }: Tracked): boolean =>
  !FILLABLE.includes(kind) || !Object.isExtensible(raw)

/** One of the app's own fields, which stays in an object that the file describes. */
export type KeptField = [place: Slot['in'], ...RealField]

/** A state file has no way to write such a key. */
const isUnnamed = ({ kind }: Node, slot: Slot): boolean =>
  slot.in === 'prop' && (typeof slot.key !== 'string' || !['object', 'error', 'ref'].includes(kind))

const isWorkedOut = (own: Value): boolean =>
  isUncarried(own) && (own.is === 'accessor' || ('label' in own && own.label === 'Computed ref'))

export class Pairing {
  readonly matching: Matching
  /** By the file's id: the app's objects that are filled, not replaced. */
  readonly reused = new Map<NodeId, Tracked>()
  /** By the file's id, then by the key's name. These win over what the file has at that key. */
  readonly kept = new Map<NodeId, Map<string, KeptField>>()
  /** The states of modules that the app has and the file's entries took out. They go back after. */
  readonly returning: [holder: NodeId, ...RealField][] = []
  /** By `slotName`: the file's places that the app must not be given. */
  readonly leftOut = new Set<string>()
  private readonly bound = new Set<NodeId>()
  private readonly modules: ModulePath[]
  private end: Matching | undefined
  /** The path of each store's root. */
  private readonly stores: ModulePath[]

  constructor(
    { stores, tracker }: Pick<RewriteParts, 'stores' | 'tracker'>,
    private readonly file: FileState,
    private readonly app: AppState,
    private readonly losses: Losses,
  ) {
    this.matching = new Matching(file.first, app.view, file.isPlain)
    this.modules = stores.modules().map(({ path }) => path)
    this.stores = stores.members.map(({ path }) => path)
    for (const object of stores.bound()) {
      const target = tracker.graph.get(object)
      if (target) this.bound.add(target.id)
    }
  }

  *run(): Job<void> {
    const { matching, file, app, modules } = this
    // What a store holds directly must be where the file ends, whatever the file began with.
    for (const [value, held] of modules.flatMap((path) => this.boundFields(path)))
      matching.pair(value, held)
    yield* this.pairHeldRefs()
    matching.pair(file.first.root, app.view.root)
    yield* matching.descend()
    for (const steps of modules.map(stepsTo))
      matching.pair(locate(file.last, steps)?.value, locate(app.view, steps)?.value)
    yield* matching.descend()
    yield* this.chooseReused()
    modules.forEach((path) => this.keepModule(path))
    for (const pair of matching.pairs.values()) this.keepUnwritable(pair)
    this.leaveOutPrivate()
  }

  /** The app's objects, paired with those that lie in their places where the file ends. */
  *matchEnd(): Job<Matching> {
    if (this.end) return this.end
    const end = (this.end = new Matching(this.file.last, this.app.view, false))
    end.pair(this.file.last.root, this.app.view.root)
    yield* end.descend()
    return end
  }

  /**
   * The app's code may hold any ref, and the object that has it, as a component holds its entry in a
   * query cache. These must be where the file ends too, even if the file's came later.
   */
  private *pairHeldRefs(): Job<void> {
    const { file, app, bound } = this
    if (file.isPlain) return
    const held = new Set<NodeId>()
    for (const { id, kind } of app.targets.values()) {
      if (kind !== 'ref') continue
      let holder = app.holders.get(id)
      while (holder?.kind === 'ref') holder = app.holders.get(holder.id)
      // A store's own fields are paired with their store.
      if (holder && !bound.has(holder.id)) held.add(id).add(holder.id)
    }
    if (held.size === 0) return
    for (const { node, other } of (yield* this.matchEnd()).pairs.values())
      if (held.has(other.id) && app.holders.get(other.id))
        this.matching.pair({ ref: node.id }, { ref: other.id })
  }

  /** The app's objects whose writes Vue does not see, and those that lead to a ref. */
  private survey(): { unwatched: Set<NodeId>; aboveRefs: Set<NodeId> } {
    const { targets, holders, shallow } = this.app
    const [unwatched, aboveRefs] = [new Set<NodeId>(), new Set<NodeId>()]
    for (const target of targets.values()) {
      const { id, kind, raw } = target
      let holder = holders.get(id)
      const isBelowShallow = holder && (shallow.has(holder.id) || unwatched.has(holder.id))
      if (kind === 'ref')
        for (; holder && !aboveRefs.has(holder.id); holder = holders.get(holder.id))
          aboveRefs.add(holder.id)
      else if (!this.bound.has(id) && (isBelowShallow || isLocked(target) || isMarkedRaw(raw)))
        unwatched.add(id)
    }
    return { unwatched, aboveRefs }
  }

  /** A module's state and its fields, where the store holds them: the file's value, then the app's. */
  private boundFields(path: ModulePath): [Value | undefined, Value][] {
    const { file, app } = this
    const [value, held] = [file.last, app.view].map((view) => locate(view, stepsTo(path))?.value)
    if (!this.isBound(held)) return []
    const fields: [Value | undefined, Value][] = [[value, held!]]
    const node = nodeOf(file.last, value)
    for (const [slot, own] of node && path.length > this.stores[0]!.length
      ? slotsOf(nodeOf(app.view, held)!)
      : [])
      if (this.isBound(own)) fields.push([file.last.read({ ...slot, node: node!.id }), own])
    return fields
  }

  private isBound(held: Value | undefined): boolean {
    return isRef(held) && this.bound.has(held.ref)
  }

  /** What Vue would not see a write to, or what refuses one, is kept only if it needs none. */
  private *chooseReused(): Job<void> {
    const { matching, reused, file, app } = this
    const { unwatched, aboveRefs } = this.survey()
    const fixed: Pair[] = []
    for (const pair of matching.pairs.values()) {
      const { node, other } = pair
      const target = app.targets.get(other.id)!
      reused.set(node.id, target)
      if (this.bound.has(other.id) || other.kind === 'ref') continue
      const isOtherSort =
        (node.markedRaw && !isMarkedRaw(target.raw)) ||
        (node.noPrototype && Object.getPrototypeOf(target.raw))
      if (isOtherSort) reused.delete(node.id)
      // An instance may have more to it than a file holds, and the app's code holds on to what has refs.
      const isHeld = other.class || (aboveRefs.has(other.id) && other.kind !== 'array')
      // The recorded app wrote this in place and triggered its shallow ref, so this one may hold it too.
      const isTriggered = file.patched.has(node.id) && app.holders.get(other.id)?.kind === 'ref'
      if (isLocked(target) || node.frozen || (unwatched.has(other.id) && !isHeld && !isTriggered))
        fixed.push(pair)
    }
    const isReused = (id: NodeId): boolean => reused.has(id)
    const differs = (pair: Pair): boolean =>
      file.patched.has(pair.node.id) ||
      (!file.isPlain && !!pair.node.frozen !== Object.isFrozen(reused.get(pair.node.id)!.raw)) ||
      !matching.differences(pair, isReused).next().done
    fixed.reverse()
    for (let size = -1; size !== reused.size;) {
      size = reused.size
      yield* inSteps(fixed, (pair) => {
        if (isReused(pair.node.id) && differs(pair)) reused.delete(pair.node.id)
      })
    }
  }

  private keep(holder: NodeId, slot: Slot, field: RealField): void {
    if (!this.kept.has(holder)) this.kept.set(holder, new Map())
    this.kept.get(holder)!.set(slotName({ node: holder, key: slot.key }), [slot.in, ...field])
  }

  /** A module that the file knows nothing of keeps its state, or its components would throw. */
  private keepModule(path: ModulePath): void {
    const { file, app } = this
    const own = locate(app.view, stepsTo(path))
    const slot = own?.path.at(-1)
    if (!slot) return
    const field = app.fields.get(slot.node)!.find(([key]) => key === slot.key)!
    const there = locate(file.last, stepsTo(path))?.value
    if (there !== undefined) {
      const isState =
        isUncarried(there) || nodeOf(file.last, there)?.kind === nodeOf(app.view, own!.value)?.kind
      if (isState) return
      this.losses.keep(
        'This is a module’s state, and the file has something else there. It stays as it is.',
        slot,
        () => pathText(app.view, own!.path),
      )
    }
    for (const view of file.turns) {
      const parent = unwrap(view, locate(view, stepsTo(path.slice(0, -1)))?.value)
      if (!isRef(parent) || view.kindOf(parent.ref) !== 'object') continue
      const inFile = { ...slot, node: parent.ref }
      const isKnown = file.rekeyed.has(slotName(inFile)) || file.first.read(inFile) !== undefined
      if (!isKnown || there !== undefined) this.keep(parent.ref, slot, field)
      else if (view === file.last) this.returning.push([parent.ref, ...field])
    }
  }

  /** The app's fields that a file cannot hold, or that the store cannot do without. */
  private keepUnwritable({ node, other, fields, held, found }: Pair): void {
    const { file, app } = this
    const hasMasks = !file.isPlain && fields.some(([slot]) => isMasked(slot.key))
    const values = new Map(found.map((index, at) => [index, fields[at]![1]]))
    for (const [index, [slot, own]] of held.entries()) {
      if (slot.in === 'item' || slot.in === 'member') continue
      const inFile = { ...slot, node: node.id }
      const value = values.get(index)
      const isLacking = value === undefined && !file.rekeyed.has(slotName(inFile))
      const isBeyondFile = hasMasks || (file.isPlain && isUnnamed(other, slot))
      const reason = this.whyKept(
        slot,
        own,
        isLacking ? undefined : (file.last.read(inFile) ?? value ?? null),
      )
      if (!reason && !isMasked(slot.key) && !(isLacking && isBeyondFile)) continue
      this.keep(node.id, slot, app.fields.get(other.id)![index]!)
      const path = (): string => pathText(app.view, [...(app.view.pathOf(other.id) ?? []), slot])
      if (reason) this.losses.keep(reason, slot, path)
    }
  }

  /** `value` is what the file has in the place where the app has `own`. */
  private whyKept(slot: Slot, own: Value, value: Value | undefined): string | undefined {
    const { file, app } = this
    if (isUncarried(unwrap(file.last, value))) return undefined
    if (isWorkedOut(own) && value !== undefined)
      return 'The app works this value out, so it cannot be set.'
    const isRoot = [[], ...this.stores].some(
      (path) => nodeOf(app.view, locate(app.view, stepsTo(path))?.value)?.id === slot.node,
    )
    const isStoreField = this.bound.has(slot.node) && !isRoot
    const isHeld =
      isPinned(app.targets.get(slot.node)!, slot.key) || (isStoreField && this.isBound(own))
    if (!isHeld || !isRef(own)) return undefined
    if (value === undefined) return 'The store has this, and the file does not. It stays as it is.'
    const isFileRef = isRef(value) && file.last.kindOf(value.ref) === 'ref'
    // After a hot update, the file has a store's reactive object inside a ref that is never written.
    const inner = isFileRef && !file.patched.has(value.ref) ? unwrap(file.last, value) : value
    const isFilled = [value, inner].some(
      (each) => isRef(each) && this.reused.get(each.ref)?.id === own.ref,
    )
    if (isFilled || (app.view.kindOf(own.ref) === 'ref' && !isFileRef)) return undefined
    return 'The store holds this object itself, and the file has something else there. It stays as it is.'
  }

  /** A store's private ref is known only once one of its actions has written it. */
  private leaveOutPrivate(): void {
    const { last } = this.file
    const roots = this.stores.flatMap(
      (path) => nodeOf(last, locate(last, stepsTo(path))?.value) ?? [],
    )
    for (const [, state] of roots.flatMap((root) => [...slotsOf(root)])) {
      const holder = nodeOf(last, state)
      const slot: Slot | undefined = holder && { in: 'prop', node: holder.id, key: PRIVATE_KEY }
      const refs = slot && nodeOf(last, last.read(slot))
      if (!refs) continue
      const found = this.reused.has(refs.id) ? this.matching.pairs.get(refs.id)!.found : undefined
      if (!found) this.leftOut.add(slotName(slot))
      for (const [at, [each, value]] of [...slotsOf(refs)].entries()) {
        if (found?.[at] !== undefined || isUncarried(value)) continue
        this.leftOut.add(slotName(each))
        const reason =
          'The store keeps this private, and it cannot be reached until an action has written it. The app keeps its own value.'
        this.losses.add(reason, slotName(each), () => placeText([last], refs.id, each))
      }
    }
  }
}
