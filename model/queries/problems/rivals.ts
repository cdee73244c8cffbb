/** Which entries may have lost their writes to another, because they came while its action ran. */
import type { Entry } from '../../format/entries'
import {
  eachPatchValue,
  identityOf,
  isRef,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../../format/values'
import { countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'
import { placeOf } from '../changes'
import { Contents } from '../contents'
import { storeOf } from '../entries/stores'
import { affects, slotsOnTheWay } from '../identity/follower'

type Action = Entry & { kind: 'action' }

/** These bound what one entry costs. */
const MOST_DEPTH = 12
const MOST_RIVALS = 20
const MOST_PATCHES = 200
const MOST_WRITES_OF_A_NODE = 5000
const MOST_SLOTS = 10_000
const FEW_ENTRIES = 32

export interface Rival {
  entry: Entry
  /** The action that was running all the while, and then made the later write. */
  action: Action
  /** The later call of that same action to which the rival belongs, if it does. */
  laterCall: Action | undefined
}

/** An action, and the seq before which it may have read what it now writes. */
interface Wait {
  action: Action
  until: number
}

const isSameAction = (recording: Recording, one: Action, other: Action): boolean =>
  one.type === other.type && storeOf(recording, one) === storeOf(recording, other)

/** The actions above an entry, nearest first. One that calls itself again counts once. */
function waitsAbove(recording: Recording, entry: Entry): Wait[] {
  const waits: Wait[] = []
  let above = recording.entry(entry.cause ?? 0)
  for (let depth = 0; above && depth < MOST_DEPTH; depth++) {
    const action = above
    above = recording.entry(action.cause ?? 0)
    if (action.kind !== 'action') continue
    if (waits.some((wait) => isSameAction(recording, wait.action, action))) break
    // One that has ended may still have a callback to run. If it goes on after that, it is a
    // subscription, whose messages were not waited for.
    const effects = recording.caused(action.seq)
    const ended = action.outcome?.after ?? Infinity
    const late = effects[countWhile(effects, ({ seq }) => seq <= ended)]
    waits.push({ action, until: Math.min(entry.seq, late?.seq ?? Infinity) })
  }
  return waits
}

function asRival(recording: Recording, waits: Wait[], entry: Entry): Rival | undefined {
  if (!entry.patches?.length || !['mutation', 'continuation', 'write'].includes(entry.kind)) return
  const theirs = waitsAbove(recording, entry).map(({ action }) => action)
  const shared = waits.findIndex(({ action }) => theirs.includes(action))
  // What an action writes itself is no rival to the actions that it calls.
  if (shared >= 0 && waits[shared]!.action === theirs[0]) return undefined
  const running = waits
    .slice(0, shared < 0 ? undefined : shared)
    .filter(({ action, until }) => action.seq < entry.seq && entry.seq < until)
  for (const { action } of running) {
    const call = theirs.find((each) => isSameAction(recording, each, action))
    // A later call's answer is meant to replace an earlier call's.
    if (call) return call.seq > action.seq ? { entry, action, laterCall: call } : undefined
  }
  return running[0] && { entry, action: running[0].action, laterCall: undefined }
}

/** For each slot, its newest write up to some seq. It spares a search of a busy object for each entry. */
const searched = new WeakMap<Recording, Map<string, { upTo: number; last: number }>>()

/** The seq of a slot's newest write up to a seq, or 0. */
function lastWrite(recording: Recording, slot: Slot, upTo: number): number {
  if ((searched.get(recording)?.size ?? Infinity) > MOST_SLOTS) searched.set(recording, new Map())
  const slots = searched.get(recording)!
  const name = `${slot.node} ${slot.in} ${identityOf(slot.key)}`
  const known = slots.get(name)
  let [last, seen] = [0, 0]
  for (const [seq, patch] of recording.nodes.patchesUpTo(slot.node, upTo)) {
    if (known && known.upTo <= upTo && seq <= known.upTo) last = known.last
    else if (affects(patch, slot)) last = seq
    else if (++seen < MOST_WRITES_OF_A_NODE) continue
    break
  }
  slots.set(name, { upTo, last })
  return last
}

/** The other writers of what an entry's patches replaced, newest first. */
export function rivalsOf(recording: Recording, entry: Entry): Rival[] {
  const waits = entry.patches ? waitsAbove(recording, entry) : []
  const start = Math.max(recording.oldest, waits.at(-1)?.action.seq ?? Infinity)
  if (start >= entry.seq - 1) return []
  const judged = new Map<number, Rival | undefined>()
  const judge = (seq: number): Rival | undefined => {
    if (!judged.has(seq)) judged.set(seq, asRival(recording, waits, recording.entry(seq)!))
    return judged.get(seq)
  }
  if (entry.seq - start < FEW_ENTRIES) {
    const seqs = Array.from({ length: entry.seq - start - 1 }, (_, at) => start + 1 + at)
    if (!seqs.some(judge)) return []
  }

  const rivals = new Set<Rival>()
  function add(seq: number): void {
    const rival = seq > start && judge(seq)
    if (rival) rivals.add(rival)
  }
  function addWriters(node: NodeId, slot?: Slot): void {
    let [seen, found] = [0, 0]
    for (const [seq, patch] of recording.nodes.patchesUpTo(node, entry.seq - 1)) {
      if (seq <= start || ++seen > MOST_WRITES_OF_A_NODE) return
      if (slot && !affects(patch, slot)) continue
      add(seq)
      if (++found >= MOST_RIVALS) return
    }
  }

  const before = recording.at(entry.seq - 1)
  const replaced = new Contents()
  for (const patch of entry.patches!.slice(0, MOST_PATCHES)) {
    const old = oldValuesOf(patch)
    const at = placeOf(patch)
    const slot = at.in === 'node' || at.in === 'item' ? undefined : at
    // Of a plain value only the last write is left to erase. An object may hold those of many.
    if (slot && !old.some(isRef)) add(lastWrite(recording, slot, entry.seq - 1))
    else if (old.length || patch.op !== 'splice') addWriters(patch.node, slot)
    for (const value of old) replaced.swap(before, undefined, value)
    // A rival may have written this value as part of a new copy of something above it.
    for (const above of old.length ? slotsOnTheWay(before, before.pathOf(patch.node) ?? []) : [])
      add(lastWrite(recording, above, entry.seq - 1))
  }
  for (const id of replaced.ids()) addWriters(id)
  return [...rivals].sort((a, b) => b.entry.seq - a.entry.seq).slice(0, MOST_RIVALS)
}

function oldValuesOf(patch: Patch): Value[] {
  const values: Value[] = []
  eachPatchValue(patch, 'before', (value) => values.push(value))
  return values
}
