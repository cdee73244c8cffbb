/** Writes what the user typed in the panel into the live state, as one entry. */
import { isRef as isNode, sameValue, type Value } from '../../model/format/values'
import type { EditStep, NewValue } from '../../model/messages/commands'
import { decodeCaptured } from '../../model/replica/decode'
import type { StatePath } from '../../model/replica/view'
import type { Fields } from '../objects'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { writeLive, type Write } from '../shadow/live-write'
import { unwrapLive } from '../shadow/lookup'
import { isRef, rawOf } from '../vue/marks'
import { ABSENT, isAccessor } from '../shadow/content'
import { classOf } from '../shadow/kinds'
import { isPinned } from '../shadow/pins'
import { spotsOn, GONE, type Spot } from './live-path'
import { showUnwatched } from './unwatched'

const MOVED = 'The app has moved or replaced that value meanwhile, so nothing was changed.'

class Edit {
  private readonly writes: [raw: Fields, write: Write][] = []
  /** Ways to a change that Vue does not watch, such as one inside a `shallowRef`. */
  private readonly ways: Spot[][] = []

  constructor(
    private readonly recorder: Recorder,
    private readonly reader: Reader,
  ) {}

  /** Writes nothing yet, so that every path is read in the state that the user saw. */
  add({ path, value, count, was }: EditStep): void {
    const { graph } = this.recorder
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
      const before = { length: count }
      return void this.writes.push([target.raw, { op: 'splice', key: start, before, after: items }])
    }
    const ref = graph.get(old)?.kind === 'ref' ? graph.get(old) : undefined
    if (!ref && isRef(old)) throw new Error('That is a computed ref, so it cannot be edited.')
    if (value && isAccessor(old) && !old.field.set)
      throw new Error('That is a getter, so it cannot be edited.')

    // Whoever holds the ref itself, as a setup store does, must see the change too.
    if (ref && value) return void this.writes.push([ref.raw, { op: 'prop', key: 'value', after }])
    if (this.isHeldByStore(path, spot))
      throw new Error(
        `The store holds this itself, and would go on using it, so it cannot be ${value ? 'replaced' : 'deleted'}. Edit what it holds instead.`,
      )
    if (ref && slot.in === 'prop')
      this.writes.push([ref.raw, { op: 'prop', key: 'value', after: undefined }])
    let write: Write = { op: slot.in as 'prop', key, after }
    if (slot.in === 'item')
      write = { op: 'splice', key, before: [old], after: value ? [after] : [] }
    else if (slot.in === 'member' && value) write = { op: 'member', key: after, after: true }
    this.writes.push([target.raw, write])
  }

  apply(): void {
    const { stores, journal, tracker } = this.recorder
    journal.change({ kind: 'edit' }, () =>
      stores.allowWrites(() =>
        tracker.reactivity.batch(() => {
          for (const [raw, write] of this.writes) writeLive(tracker, raw, write)
          showUnwatched(tracker, this.ways)
        }),
      ),
    )
  }

  /** Whether a store reaches the value directly, not through its place in the state. */
  private isHeldByStore(path: StatePath, { target, key, value }: Spot): boolean {
    const { stores, graph } = this.recorder
    const keys = path.map((slot) => String(slot.key))
    const isField = stores.hasModule(keys.slice(0, -1))
    if (isPinned(target, key) || (isField && graph.get(value)?.kind === 'ref')) return true
    return isField && stores.bound().some((object) => rawOf(object) === rawOf(value))
  }

  private follow(path: StatePath): Spot[] {
    const way = spotsOn(this.recorder.graph, this.reader, path)
    const { target, slot } = way.at(-1)!
    if (target.id !== slot.node) throw new Error(MOVED)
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
    const known = new Map<number, unknown>()
    for (const { id, path, isKey } of value.kept ?? []) {
      const spot = this.follow(path).at(-1)!
      if (spot.value === ABSENT) throw new Error(MOVED)
      if (isAccessor(spot.value)) throw new Error('A getter cannot be moved to another object.')
      known.set(id, isKey ? spot.key : spot.value)
    }
    return decodeCaptured(value, {
      known,
      shell: ({ kind, class: name = '' }) =>
        kind === 'object' && prototypes.has(name) ? Object.create(prototypes.get(name)) : undefined,
    })
  }
}

/** If any step cannot be made, none is. */
export function edit(recorder: Recorder, reader: Reader, steps: EditStep[]): void {
  recorder.journal.flush()
  const whole = new Edit(recorder, reader)
  steps.forEach((step) => whole.add(step))
  whole.apply()
}
