import { fromBase64 } from '../../../model/format/bytes'
import {
  HOLDER,
  isHole,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../../../model/format/values'
import { Decoder } from '../../../model/replica/decode'
import { unwrap } from '../../../model/replica/reading'
import type { View } from '../../../model/replica/view'
import { isObject, type Fields } from '../../objects'
import { ABSENT, keysIn, read } from '../../writes/content'
import { classOf } from '../../writes/kinds'
import type { Tracked } from '../../writes/patch'
import { writeLive, type Write } from '../../writes/live-write'
import type { RewriteParts } from './parts'

/** A value in the file, what the app holds at the same place, and the module whose state that is. */
type Pair = [value: Value | undefined, held: unknown, module?: string[]]

const FILLABLE = ['object', 'array', 'map', 'set']

const isUncarried = (value: Value | undefined): boolean =>
  isObject(value) && 'is' in value && ['opaque', 'redacted', 'accessor'].includes(value.is)

const isMasked = (key: unknown): boolean =>
  typeof key === 'string' && /^\[redacted \d+\]$/.test(key)

/** Fills the app's own objects where it has them, so that instances, refs and Pinia's stores go on. */
export class StateLoader extends Decoder {
  private readonly live = new Set<object>()
  /** What each of the app's Maps held. */
  private readonly entries = new Map<object, Map<unknown, unknown>>()
  /** Where each ref node's value goes. */
  private readonly refs = new Map<NodeId, [holder: Fields, key: PropertyKey]>()

  constructor(
    private readonly parts: Pick<RewriteParts, 'source' | 'tracker'>,
    view: View,
  ) {
    const { graph } = parts.tracker
    const instances = [...graph.reach([graph.holder])].filter(
      ({ kind, raw }) => kind === 'object' && classOf(raw) !== 'Object',
    )
    super(
      view,
      new Map(instances.map(({ raw }) => [classOf(raw) ?? '', Object.getPrototypeOf(raw)])),
    )
  }

  fillRoot(root: Value): void {
    const { source, tracker } = this.parts
    this.pair(root, source.root())
    const state = this.decode(unwrap(this.view, root) ?? null)
    if (!isObject(state)) throw new Error('The state in the file is not an object.')
    if (state !== tracker.graph.get(source.root())?.raw) source.setRoot(state)()
  }

  apply(patch: Patch): void {
    if (patch.node === HOLDER) {
      if (patch.op === 'prop') this.fillRoot(patch.after ?? null)
      return
    }
    if ('key' in patch && isMasked(patch.key)) return
    const [holder, key] = this.refs.get(patch.node) ?? []
    const raw = holder ?? (this.decode({ ref: patch.node }) as Fields)
    if (patch.op === 'prop' && isUncarried(patch.after) && (patch.key as string) in raw) return
    writeLive(this.parts.tracker, raw, { ...this.writeOf(patch, raw), ...(holder && { key }) })
  }

  protected override propertyOf(holder: object, key: PropertyKey, value: Value): unknown {
    if (isRef(value) && this.view.kindOf(value.ref) === 'ref')
      this.refs.set(value.ref, [holder as Fields, key])
    return super.propertyOf(holder, key, value)
  }

  protected override put(object: object, slot: Slot, value: Value): void {
    if (!this.live.has(object)) return super.put(object, slot, value)
    const key = this.valueOf(slot.key)
    if (isMasked(key)) return
    const write = (op: Write['op'], after: unknown): void =>
      writeLive(this.parts.tracker, object as Fields, { op, key, after })
    if (slot.in === 'member') write('member', true)
    else if (slot.in === 'entry') {
      const old = this.entries.get(object)!
      write('entry', isUncarried(value) && old.has(key) ? old.get(key) : this.valueOf(value))
    } else if (!isUncarried(unwrap(this.view, value)) || !((key as string) in object))
      write('prop', this.propertyOf(object, key as string, value))
  }

  private writeOf(patch: Patch, raw: Fields): Write {
    const whole = (value: unknown): unknown => (this.decode(null), value)
    switch (patch.op) {
      case 'splice':
        return {
          op: 'splice',
          key: patch.start,
          count: patch.removed.length,
          after: patch.added.map((item) => (isHole(item) ? ABSENT : this.decode(item))),
        }
      case 'length':
        return { op: 'length', key: 0, after: patch.after }
      case 'time':
        return { op: 'scalar', key: 0, after: patch.after ?? NaN }
      case 'bytes':
        return { op: 'scalar', key: 0, after: fromBase64(patch.after) }
    }
    const key = this.decode(patch.key)
    if (patch.after === undefined) return { op: patch.op, key, after: ABSENT }
    return {
      op: patch.op,
      key,
      after:
        patch.op === 'prop'
          ? whole(this.propertyOf(raw, key as string, patch.after))
          : this.decode(patch.after),
    }
  }

  /** Matches nodes with the objects at the same keys, and empties those of what the nodes lack. */
  private pair(root: Value, state: unknown): void {
    const pending: Pair[] = [[root, state, []]]
    for (const [value, held, module] of pending) {
      const inner = unwrap(this.view, value)
      const node =
        isRef(inner) && !this.objects.has(inner.ref) ? this.view.node(inner.ref) : undefined
      const target = node && this.counterpart(node, held)
      if (!target) continue
      this.live.add(target.raw)
      this.objects.set(node.id, target.raw)
      if (node.kind === 'array') this.pairItems(node, target, pending)
      else if (node.kind === 'object') this.pairProps(node, target, module, pending)
      else this.pairEntries(node, target, pending)
    }
  }

  /** The app's object, if it can be filled to become this node. */
  private counterpart(node: Node, held: unknown): Tracked | undefined {
    const { graph } = this.parts.tracker
    let target = graph.get(held)
    if (target?.kind === 'ref') target = graph.get(read(target, 'prop', 'value'))
    if (target?.kind !== node.kind || !FILLABLE.includes(node.kind) || node.frozen) return undefined
    const { raw } = target
    const isOtherClass = node.kind === 'object' && node.class && node.class !== classOf(raw)
    return isOtherClass || this.live.has(raw) || !Object.isExtensible(raw) ? undefined : target
  }

  private pairItems(node: Node & { kind: 'array' }, { raw, body }: Tracked, pending: Pair[]): void {
    const proxy = this.parts.tracker.reactivity.reactive(raw)
    const keys = new Set<string>()
    for (const [{ key }, each] of slotsOf(node)) {
      keys.add(String(key))
      pending.push([each, (body as unknown[])[key as number]])
    }
    for (const key of Object.keys(raw)) if (!keys.has(key)) delete proxy[key]
    proxy.length = node.length
  }

  private pairEntries(node: Node, { raw }: Tracked, pending: Pair[]): void {
    const old = new Map(raw instanceof Map ? raw : [])
    this.entries.set(raw, old)
    for (const [{ key }, each] of slotsOf(node)) pending.push([each, old.get(key)])
    this.parts.tracker.reactivity.reactive(raw as unknown as Set<unknown>).clear()
  }

  private pairProps(node: Node, target: Tracked, module: Pair[2], pending: Pair[]): void {
    const { source, tracker } = this.parts
    const moduleAt = (key: unknown): Pair[2] => {
      const path = module && [...module, key as string]
      return path && source.hasModule(path) ? path : undefined
    }
    const keys = new Set<unknown>()
    for (const [{ key }, each] of slotsOf(node)) {
      keys.add(key)
      pending.push([each, read(target, 'prop', key), moduleAt(key)])
    }
    if ([...keys].some(isMasked)) return
    for (const key of keysIn(target, 'prop')) {
      // A module that the file knows nothing of keeps its state, or its components would throw.
      if (!keys.has(key) && !moduleAt(key))
        writeLive(tracker, target.raw, { op: 'prop', key, after: ABSENT })
    }
  }
}
