/** Writes what the user typed in the panel into the live state, as one entry. */
import { isRef as isNode, sameValue, type Value } from '../../model/format/values'
import type { EditStep, NewValue } from '../../model/messages/commands'
import { Decoder } from '../../model/replica/decode'
import { NodeTable } from '../../model/replica/node-table'
import type { StatePath } from '../../model/replica/view'
import { isObject, type Fields } from '../objects'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { writeLive, type Write } from '../writes/live-write'
import { isRef, isShallow } from '../vue/marks'
import { ABSENT, isAccessor, keysIn, read } from '../writes/content'
import { classOf } from '../writes/kinds'
import { spotsOn, GONE, unwrapLive, type Spot } from './live-path'

const MOVED = 'The app has moved or replaced that value meanwhile, so nothing was changed.'

/** Gives the state's own objects for the ids that stand for them. */
class KeepingDecoder extends Decoder {
  readonly kept = new Map<number, unknown>()

  protected override valueOf(value: Value): unknown {
    return isNode(value) && this.kept.has(value.ref)
      ? this.kept.get(value.ref)
      : super.valueOf(value)
  }
}

class Edit {
  private readonly writes: [raw: Fields, write: Write][] = []
  /** Ways to a change that Vue does not watch, such as one inside a `shallowRef`. */
  private readonly ways: Spot[][] = []

  /** With `exact`, each path must still lead through the very objects that it names. */
  constructor(
    private readonly recorder: Recorder,
    private readonly reader: Reader,
    private readonly exact: boolean,
  ) {}

  /** Writes nothing yet, so that every path is read in the state that the user saw. */
  add({ path, value, count, was }: EditStep): void {
    const { graph, source } = this.recorder
    const way = this.follow(path)
    const spot = way.at(-1)!
    const { target, slot, key, value: old } = spot
    if (Object.isFrozen(target.raw))
      throw new Error('That object is frozen, so it cannot be edited.')
    if (was !== undefined) this.checkUnmoved(spot, was, !value || count !== undefined)
    const after = value ? this.decode(value) : ABSENT
    this.ways.push(way)
    if (count !== undefined) {
      const list = after as unknown[]
      const items = Array.from(list, (item, at) => (at in list ? item : ABSENT))
      // An addition goes to the end, even if the list has grown meanwhile.
      const start = count === 0 && was === undefined ? Infinity : key
      return void this.writes.push([target.raw, { op: 'splice', key: start, count, after: items }])
    }
    const ref = graph.get(old)?.kind === 'ref' ? graph.get(old) : undefined
    if (!ref && isRef(old)) throw new Error('That is a computed ref, so it cannot be edited.')
    if (value && isAccessor(old) && !old.field.set)
      throw new Error('That is a getter, so it cannot be edited.')

    const keys = path.map((each) => String(each.key))
    if (graph.get(old)?.kind === 'object' && isObject(after) && source.hasModule(keys))
      return this.fillModule(old, after)
    // Whoever holds the ref itself, as a setup store does, must see the change too.
    if (ref && (value || slot.in === 'prop')) {
      this.writes.push([ref.raw, { op: 'prop', key: 'value', after: value && after }])
      if (value) return
    }
    let write: Write = { op: slot.in as 'prop', key, after }
    if (slot.in === 'item') write = { op: 'splice', key, count: 1, after: value ? [after] : [] }
    else if (slot.in === 'member' && value) write = { op: 'member', key: after, after: true }
    this.writes.push([target.raw, write])
  }

  apply(): void {
    const { source, journal, tracker } = this.recorder
    journal.change({ kind: 'edit' }, () =>
      source.allowWrites(() =>
        tracker.reactivity.batch(() => {
          for (const [raw, write] of this.writes) writeLive(tracker, raw, write)
          this.ways.forEach((way) => this.announce(way))
        }),
      ),
    )
  }

  /** A store keeps hold of its state object, so another in its place would not reach the app. */
  private fillModule(old: unknown, after: Fields): void {
    const { graph } = this.recorder
    const target = graph.get(old)!
    for (const key of new Set([...keysIn(target, 'prop'), ...Object.keys(after)] as string[])) {
      const held = graph.get(read(target, 'prop', key))
      const stays = Object.hasOwn(after, key)
      if (!stays && held?.kind === 'ref')
        this.writes.push([held.raw, { op: 'prop', key: 'value', after: undefined }])
      this.writes.push([target.raw, { op: 'prop', key, after: stays ? after[key] : ABSENT }])
    }
  }

  private follow(path: StatePath): Spot[] {
    const way = spotsOn(this.recorder.graph, this.reader, path)
    const { target, slot } = way.at(-1)!
    if (this.exact && target.id !== slot.node) throw new Error(MOVED)
    return way
  }

  /** An index says little once a list has shifted, so the item must be the one that was shown. */
  private checkUnmoved({ target, slot, key, value }: Spot, was: Value, removes: boolean): void {
    if (value === ABSENT) throw new Error(GONE)
    if (slot.in !== 'item' || !(removes || isNode(was))) return
    if (!sameValue(this.reader.encoder.value(value, target.raw, key), was)) throw new Error(MOVED)
  }

  private decode(value: NewValue): unknown {
    const { graph } = this.recorder
    const prototypes = new Map(
      value.classes?.map((path) => {
        const instance = graph.get(unwrapLive(graph, this.follow(path).at(-1)!.value))?.raw
        if (!instance) throw new Error(MOVED)
        return [classOf(instance)!, Object.getPrototypeOf(instance)]
      }),
    )
    const decoder = new KeepingDecoder(new NodeTable().view(0, value), prototypes)
    for (const { id, path, isKey } of value.kept ?? []) {
      const spot = this.follow(path).at(-1)!
      if (spot.value === ABSENT) throw new Error(MOVED)
      if (isAccessor(spot.value)) throw new Error('A getter cannot be moved to another object.')
      decoder.kept.set(id, isKey ? spot.key : spot.value)
    }
    return decoder.decode(value.value)
  }

  private announce(way: Spot[]): void {
    const { graph, tracker } = this.recorder
    for (const { target, slot, key, value } of way.slice(0, -1)) {
      const inner = graph.get(value)
      if (inner?.kind === 'ref' && isShallow(inner.raw))
        tracker.vue.dependencies.triggerRef(inner.raw)
      const held = graph.get(unwrapLive(graph, value))?.raw
      if (!held || tracker.reactivity.reactive(held) !== held) continue
      if (inner?.kind === 'ref') tracker.vue.dependencies.triggerRef(inner.raw)
      else if (slot.in === 'prop' || slot.in === 'item')
        tracker.reactivity.announceProp(target.raw, key as string)
      else tracker.reactivity.announceEntry(target.raw as unknown as Set<unknown>, key)
    }
  }
}

/** If any step cannot be made, none is. */
export function edit(recorder: Recorder, reader: Reader, steps: EditStep[], exact: boolean): void {
  recorder.journal.flush()
  const whole = new Edit(recorder, reader, exact)
  steps.forEach((step) => whole.add(step))
  whole.apply()
}
