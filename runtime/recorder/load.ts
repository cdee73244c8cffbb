/** Puts a recording, or a snapshot of a state, into the live app. */
import { fromBase64 } from '../../model/recording/bytes'
import { Decoder } from '../../model/recording/decode'
import type { Entry } from '../../model/recording/entries'
import { NodeTable } from '../../model/recording/node-table'
import { unwrap } from '../../model/recording/reading'
import type { Recording } from '../../model/recording/recording'
import {
  HOLDER,
  isHole,
  isRef,
  slotsOf,
  type Captured,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../../model/recording/values'
import type { View } from '../../model/recording/view'
import { ABSENT, keysIn, read } from '../writes/content'
import { classOf, isObject, type Fields } from '../writes/kinds'
import type { Tracked } from '../writes/patch'
import { LiveEntry } from './entry'
import { writeLive, type Write } from './live-write'
import { reconcileModules } from './reconcile'
import type { Recorder } from './recorder'
import { MISSING } from './snapshot'

const isUncarried = (value: Value | undefined): boolean =>
  isObject(value) && 'is' in value && ['opaque', 'redacted', 'accessor'].includes(value.is)

/** Fills the app's own objects where it has them, so that instances, refs and Pinia's stores go on. */
class Filler extends Decoder {
  private readonly live = new Map<object, NodeId>()
  /** Where each ref node's value goes. */
  private readonly refs = new Map<NodeId, [holder: Fields, key: PropertyKey]>()

  constructor(
    private readonly recorder: Recorder,
    view: View,
  ) {
    const { graph } = recorder.watcher
    const instances = [...graph.reach([graph.holder])].filter(
      ({ kind, raw }) => kind === 'object' && classOf(raw) !== 'Object',
    )
    super(
      view,
      new Map(instances.map(({ raw }) => [classOf(raw) ?? '', Object.getPrototypeOf(raw)])),
    )
  }

  fillRoot(root: Value): void {
    const { adapter, watcher } = this.recorder
    this.pair(root, adapter.root())
    const state = this.decode(unwrap(this.view, root) ?? null)
    if (!isObject(state)) throw new Error('The state in the file is not an object.')
    if (state !== watcher.graph.get(adapter.root())?.raw) adapter.setRoot(state)()
  }

  apply(patch: Patch): void {
    if (patch.node === HOLDER) {
      if (patch.op === 'prop') this.fillRoot(patch.after ?? null)
      return
    }
    const [holder, key] = this.refs.get(patch.node) ?? []
    const raw = holder ?? (this.decode({ ref: patch.node }) as Fields)
    if (patch.op === 'prop' && isUncarried(patch.after) && (patch.key as string) in raw) return
    writeLive(this.recorder.watcher, raw, { ...this.writeOf(patch, raw), ...(holder && { key }) })
  }

  protected override propertyOf(holder: object, key: PropertyKey, value: Value): unknown {
    if (isRef(value) && this.view.kindOf(value.ref) === 'ref')
      this.refs.set(value.ref, [holder as Fields, key])
    return super.propertyOf(holder, key, value)
  }

  protected override put(object: object, slot: Slot, value: Value): void {
    if (!this.live.has(object)) return super.put(object, slot, value)
    const key = this.valueOf(slot.key)
    const write = (op: Write['op'], after: unknown): void =>
      writeLive(this.recorder.watcher, object as Fields, { op, key, after })
    if (slot.in === 'member') write('member', true)
    else if (slot.in === 'entry') write('entry', this.valueOf(value))
    else if (!isUncarried(unwrap(this.view, value)) || !((key as string) in object))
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
    const { adapter, watcher } = this.recorder
    const pending: [Value | undefined, unknown, string[] | undefined][] = [[root, state, []]]
    for (const [value, held, module] of pending) {
      let target: Tracked | undefined = watcher.graph.get(held)
      if (target?.kind === 'ref') target = watcher.graph.get(read(target, 'prop', 'value'))
      const inner = unwrap(this.view, value)
      const node =
        isRef(inner) && !this.objects.has(inner.ref) ? this.view.node(inner.ref) : undefined
      if (
        !target ||
        node?.kind !== target.kind ||
        this.live.has(target.raw) ||
        !Object.isExtensible(target.raw)
      )
        continue
      const { raw, kind } = target
      if (node.frozen || !['object', 'array', 'map', 'set'].includes(kind)) continue
      if (kind === 'object' && node.class && node.class !== classOf(raw)) continue
      this.live.set(raw, node.id)
      this.objects.set(node.id, raw)
      const proxy = watcher.reactivity.reactive(raw) as unknown
      if (node.kind === 'array') {
        ;(proxy as unknown[]).length = 0
        ;(proxy as unknown[]).length = node.length
      } else if (kind !== 'object') (proxy as Set<unknown>).clear()
      else {
        const keys = new Set<unknown>()
        for (const [{ key }, each] of slotsOf(node)) {
          keys.add(key)
          const path = module && [...module, key as string]
          pending.push([
            each,
            read(target, 'prop', key),
            path && adapter.hasModule(path) ? path : undefined,
          ])
        }
        for (const key of keysIn(target, 'prop')) {
          // A module that the file knows nothing of keeps its state, or its components would throw.
          const stays = keys.has(key) || (module && adapter.hasModule([...module, key as string]))
          if (!stays) writeLive(watcher, raw, { op: 'prop', key, after: ABSENT })
        }
      }
    }
  }
}

function inOneBatch({ adapter, watcher }: Recorder, work: () => void): void {
  adapter.quietly(() => watcher.reactivity.batch(work))
}

export function setState(recorder: Recorder, state: Captured): void {
  const view = new NodeTable().view(0, state)
  if (!isRef(state.value) || view.kindOf(state.value.ref) !== 'object')
    throw new Error('A state must be an object.')
  recorder.journal.change({ kind: 'replace' }, () =>
    inOneBatch(recorder, () => new Filler(recorder, view).fillRoot(state.value)),
  )
}

function loadEntry(recorder: Recorder, recording: Recording, filler: Filler, entry: Entry): void {
  const { history, journal, watcher } = recorder
  const {
    seq,
    kind,
    time,
    cause,
    patches,
    type,
    path,
    from,
    payload,
    payloadMissing,
    error,
    outcome: _,
    ...details
  } = entry as Entry & Record<string, never>
  const live = new LiveEntry(seq, kind, time, cause, type, path, from)
  history.add(live)
  const hold = (captured: Captured, at: number): unknown =>
    journal.hold(filler.decodeRoot(recording.captured(captured, at), captured), live)
  if (Object.keys(details).length) live.note(details)
  live.payload = payloadMissing ? MISSING : payload && hold(payload, seq - 1)
  filler.view = recording.at(seq - 1)
  patches?.forEach((patch) => filler.apply(patch))
  live.patches = watcher.collect()
  history.charge(live, watcher.bytes)
  if (error) live.note({ thrown: { error: hold(error, seq) } })
}

export function loadRecording(recorder: Recorder, recording: Recording): void {
  const { history, journal, travel } = recorder
  const { oldest, info } = recording
  if ((info.store === 'pinia') !== (history.info.store === 'pinia')) {
    throw new Error(
      `This recording is of a ${info.store === 'pinia' ? 'Pinia' : 'Vuex'} store, which this app's store is not.`,
    )
  }
  const baseline = recording.at(oldest)
  if (!isRef(unwrap(baseline, baseline.root)))
    throw new Error('The state in the file is not an object.')
  travel.goTo(null)
  inOneBatch(recorder, () => {
    const filler = new Filler(recorder, baseline)
    journal.change({ kind: 'replace' }, () => filler.fillRoot(baseline.root))
    history.rename('load', oldest, info.startedAt)
    history.baseModules = [...recording.modulesAt(oldest)]
    const entries = recording.entries.filter(({ seq }) => seq > oldest)
    const actions = entries.flatMap((entry) =>
      entry.kind === 'action' && entry.outcome ? [{ seq: entry.seq, ...entry.outcome }] : [],
    )
    actions.sort((a, b) => b.after - a.after)
    for (const entry of entries) {
      loadEntry(recorder, recording, filler, entry)
      while (actions.length && actions.at(-1)!.after <= entry.seq) {
        const { seq, status, duration, result, unhandled } = actions.pop()!
        const value = result && filler.decodeRoot(recording.captured(result, entry.seq), result)
        const action = history.entry(seq)
        if (action)
          journal.outcomes.add({ action, status, duration, unhandled, result: journal.hold(value) })
      }
    }
    reconcileModules(recorder, () => restoreModuleStates(recorder))
  })
  history.trim()
}

/** Gives back its state to each live module whose state the loaded entries removed. */
function restoreModuleStates({ adapter, history, watcher }: Recorder): void {
  for (const { details, patches } of [...history.moduleEntries].reverse()) {
    if (details!.change !== 'unregister' || !adapter.hasModule(details!.module!)) continue
    for (const { target, op, key, before } of patches ?? []) {
      if (op === 'prop' && read(target, op, key) === ABSENT)
        writeLive(watcher, target.raw, { op, key, after: before })
    }
  }
}
