/** Finds how a live container differs from its copy: at the keys that were written, or anywhere. */
import { bytesOf } from '../../model/format/bytes'
import { eachIndex, isSparse } from '../../model/format/sparse'
import { isIndex } from '../../model/format/values'
import { dataAt } from '../objects'
import {
  ABSENT,
  itemOf,
  keysIn,
  keysOf,
  liveItem,
  liveProp,
  read,
  readContent,
  same,
  type Content,
  type KeyKind,
} from './content'
import { newPatch, type Patch, type Tracked } from './patch'
import { isPinned, reportOther } from './pins'

/** Among the keys written, one that was deleted; or the length that an array was cut to. */
export class Deleted {
  constructor(readonly key: unknown) {}
}

export type Emit = (patch: Patch) => void

const placeOf = ({ kind }: Tracked): KeyKind =>
  kind === 'map' ? 'entry' : kind === 'set' ? 'member' : 'prop'

function compareKey(
  target: Tracked,
  place: KeyKind,
  key: unknown,
  moved: boolean,
  emit: Emit,
): void {
  let before = read(target, place, key)
  const after =
    place === 'prop'
      ? liveProp(target.raw, target.kind, key as string)
      : read({ props: undefined, body: target.raw }, place, key)
  if (isPinned(target, key)) return void (same(before, after) || reportOther(target, key))
  if (moved && before !== ABSENT && after !== ABSENT) {
    emit(newPatch(target, place, key, before, ABSENT))
    before = ABSENT
  }
  if (!same(before, after)) emit(newPatch(target, place, key, before, after))
}

/** Comparing so many, even one twice, costs less than a Map of them. */
const FEW_KEYS = 8

function compareKeys(target: Tracked, place: KeyKind, touched: unknown[], emit: Emit): void {
  if (touched.length <= FEW_KEYS && !touched.some(isDeleted)) {
    for (const key of touched) compareKey(target, place, key, false, emit)
    return
  }
  // In the order in which keys last arrived, which is their order in the live object.
  const keys = new Map<unknown, 'kept' | 'deleted' | 'back'>()
  for (const mark of touched) {
    if (isDeleted(mark)) keys.set(mark.key, 'deleted')
    else if (keys.get(mark) === 'deleted') {
      keys.delete(mark)
      keys.set(mark, 'back')
    } else if (!keys.has(mark)) keys.set(mark, 'kept')
  }
  keys.forEach((fate, key) =>
    compareKey(target, place, key, fate === 'back' && !(place === 'prop' && isIndex(key)), emit),
  )
}

const deletions = new WeakSet<object>()
const isDeleted = (mark: unknown): mark is Deleted =>
  typeof mark === 'object' && deletions.has(mark!)

export function deleted(key: unknown): Deleted {
  const mark = new Deleted(key)
  deletions.add(mark)
  return mark
}

function scanKeys(target: Tracked, place: KeyKind, live: Content, emit: Emit): void {
  const places = new Map<unknown, number>()
  for (const key of keysIn(target, place)) {
    if (read(live, place, key) === ABSENT) compareKey(target, place, key, false, emit)
    else places.set(key, places.size)
  }
  // A key keeps its place while the old order holds; from the first that breaks it, all have moved.
  let last = -1
  let inSymbols = false
  for (const key of keysIn(live, place)) {
    if (place === 'prop' && typeof key === 'symbol' && !inSymbols) [last, inSymbols] = [-1, true]
    const ordered = !(place === 'prop' && isIndex(key)) && target.kind !== 'error'
    const at = places.get(key) ?? Infinity
    const moved = ordered && at < last
    if (ordered) last = moved ? Infinity : at
    if (moved || !same(read(target, place, key), read(live, place, key)))
      compareKey(target, place, key, moved, emit)
  }
}

function compareItem(target: Tracked, index: number, emit: Emit): void {
  const before = itemOf(target.body as unknown[], index)
  const after = liveItem(target.raw as unknown as unknown[], index)
  if (!same(before, after)) emit(newPatch(target, 'splice', index, [before], [after]))
}

/** All that differs from `from` on, as one splice. Nothing past `until` differs. */
function compareTail(target: Tracked, from: number, until: number, emit: Emit): void {
  const old = target.body as unknown[]
  const live = target.raw as unknown as unknown[]
  if (until - from > 1024 && (isSparse(old, from) || isSparse(live, from))) {
    if (live.length > old.length) emit(newPatch(target, 'length', 0, old.length, live.length))
    const indices = new Set<number>()
    for (const items of [old, live]) eachIndex(items, from, (index) => indices.add(index))
    indices.forEach((index) => compareItem(target, index, emit))
    if (live.length < old.length) emit(newPatch(target, 'length', 0, old.length, live.length))
    return
  }
  let oldEnd = Math.min(old.length, until)
  let liveEnd = Math.min(live.length, until)
  while (from < oldEnd && from < liveEnd && same(itemOf(old, from), liveItem(live, from))) from++
  while (
    from < oldEnd &&
    from < liveEnd &&
    same(itemOf(old, oldEnd - 1), liveItem(live, liveEnd - 1))
  ) {
    oldEnd--
    liveEnd--
  }
  if (from >= oldEnd && from >= liveEnd) return
  const removed = new Array(oldEnd - from)
  const added = new Array(liveEnd - from)
  for (let index = from; index < oldEnd; index++) removed[index - from] = itemOf(old, index)
  for (let index = from; index < liveEnd; index++) added[index - from] = liveItem(live, index)
  emit(newPatch(target, 'splice', from, removed, added))
}

/** In an array's marks, a number is an index, and `-1 - n` says that its length was set to n. */
function compareArray(target: Tracked, touched: unknown[], emit: Emit): void {
  const { length } = target.body as unknown[]
  const liveLength = (target.raw as unknown as unknown[]).length
  let floor = Math.min(length, liveLength)
  let named: unknown[] | undefined
  for (const mark of touched) {
    if (typeof mark !== 'number') (named ??= []).push(mark)
    else if (mark < 0) floor = Math.min(floor, -1 - mark)
  }
  let [count, low, high] = [0, floor, -1]
  const isInner = (mark: unknown): mark is number =>
    typeof mark === 'number' && mark >= 0 && mark < floor
  for (const mark of touched) {
    if (!isInner(mark)) continue
    count++
    low = Math.min(low, mark)
    high = Math.max(high, mark)
  }
  const resized = floor < Math.max(length, liveLength)
  const end = resized ? Math.max(length, liveLength) : high + 1
  // A few writes far apart are cheaper one by one than as a splice of all between them.
  if (count * 4 < (resized ? floor : end) - low) {
    for (const mark of touched) if (isInner(mark)) compareItem(target, mark, emit)
    low = floor
  }
  if (low < end) compareTail(target, low, end, emit)
  if (named) compareKeys(target, 'prop', named, emit)
}

/** Most objects have not changed, and this tells so without copying them. */
function isUnchanged({ raw, props }: Tracked): boolean {
  const keys = keysOf(raw)
  let count = 0
  for (const key in props) {
    if (
      keys[count++] !== key ||
      props[key] === undefined ||
      !Object.is(props[key], dataAt(raw, key))
    )
      return false
  }
  return count === keys.length
}

function scan(target: Tracked, emit: Emit): void {
  if (target.kind === 'object' && isUnchanged(target)) return
  const { kind, raw, body } = target
  const live: Content = { props: undefined, body: undefined }
  if (kind === 'bytes') {
    const [old, bytes] = [body as Uint8Array, bytesOf(raw as unknown as ArrayBuffer)]
    const differs = old.length !== bytes.length || old.some((byte, index) => byte !== bytes[index])
    if (differs) emit(newPatch(target, 'scalar', 0, old, bytes.slice()))
    return
  }
  if (!readContent(raw, kind, live)) return
  if (kind === 'array') compareTail(target, 0, Infinity, emit)
  else if (kind === 'map' || kind === 'set') scanKeys(target, placeOf(target), live, emit)
  else if (!Object.is(body, live.body)) emit(newPatch(target, 'scalar', 0, body, live.body))
  if (live.props || target.props) scanKeys(target, 'prop', live, emit)
}

/** Whether a container differs from its copy, which is left as it is. */
export function differs(target: Tracked): boolean {
  if (target.isMuted) return false
  let found = false
  try {
    scan(target, () => (found = true))
  } catch {
    return true
  }
  return found
}

/** `emit` must apply each patch to the copy at once. */
export function compare(target: Tracked, touched: unknown[] | true, emit: Emit): void {
  if (touched === true) scan(target, emit)
  else if (target.kind === 'array') compareArray(target, touched, emit)
  else compareKeys(target, placeOf(target), touched, emit)
}
