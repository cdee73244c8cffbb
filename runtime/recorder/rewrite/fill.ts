/** Gives an object the content of a draft. */
import { eachIndex } from '../../../model/format/sparse'
import { isIndex } from '../../../model/format/values'
import type { Fields } from '../../objects'
import { isMarkedRaw, markRaw } from '../../vue/marks'
import { isPropertyRef, propertyOf, writeRef } from '../../vue/refs'
import {
  ABSENT,
  itemOf,
  keysIn,
  read,
  same,
  type Content,
  type KeyKind,
} from '../../shadow/content'
import { fillObject, isListed } from '../../shadow/fill-object'
import type { Kind } from '../../shadow/kinds'
import type { Tracked } from '../../shadow/patch'
import { isPinned } from '../../shadow/pins'
import type { LiveState, Write } from '../../shadow/live-write'

/** For an object that the app has not seen yet, so Vue need not hear. */
export function putContent(
  { reactivity }: LiveState,
  raw: Fields,
  kind: Kind,
  content: Content,
): void {
  if (kind === 'ref') {
    const value = content.props?.value
    if (!isPropertyRef(raw)) return writeRef(raw, value, (object) => reactivity.reactive(object))
    const [holder, key] = propertyOf(raw)
    return void (holder[key] = value)
  }
  const wasRaw = isMarkedRaw(raw)
  for (const key of kind === 'bytes' ? [] : Reflect.ownKeys(raw))
    if (kind !== 'regexp' && isListed(kind, key)) Reflect.deleteProperty(raw, key)
  if (wasRaw) markRaw(raw)
  if (kind === 'map') Map.prototype.clear.call(raw)
  if (kind === 'set') Set.prototype.clear.call(raw)
  fillObject(raw, kind, content)
}

function keyWrites(target: Tracked, content: Content, op: KeyKind, inOrder: boolean): Write[] {
  const writes: Write[] = []
  const hasPlace = (key: unknown): boolean =>
    inOrder && !(op === 'prop' && (isIndex(key) || typeof key === 'symbol'))
  const staying: unknown[] = []
  // A pinned key is in the copy alone.
  const keysOf = (side: Content): unknown[] =>
    keysIn(side, op).filter((key) => !isPinned(target, key))
  for (const key of keysOf(target)) {
    if (read(content, op, key) === ABSENT) writes.push({ op, key, after: ABSENT })
    else if (hasPlace(key)) staying.push(key)
  }
  // A key that is put in goes to the end, so all that follow a new or moved one must be put in again.
  let next = 0
  for (const key of keysOf(content)) {
    const [before, after] = [read(target, op, key), read(content, op, key)]
    const isMisplaced = hasPlace(key) && (next === Infinity || !Object.is(staying[next++], key))
    if (isMisplaced) next = Infinity
    if (isMisplaced && before !== ABSENT) writes.push({ op, key, after: ABSENT })
    if (isMisplaced || !same(before, after)) writes.push({ op, key, after })
  }
  return writes
}

function itemWrites(before: unknown[], after: unknown[]): Write[] {
  const writes: Write[] = []
  eachIndex(before, 0, (key) => {
    if (key < after.length && !(key in after)) writes.push({ op: 'prop', key, after: ABSENT })
  })
  eachIndex(after, 0, (key) => {
    if (!same(itemOf(before, key), after[key])) writes.push({ op: 'prop', key, after: after[key] })
  })
  if (before.length !== after.length) writes.push({ op: 'length', key: 0, after: after.length })
  return writes
}

/** What to write to one of the app's objects, and to which: a `toRef` keeps its value in another. */
export function writesFor(
  target: Tracked,
  content: Content,
  propsInOrder: boolean,
): [Fields, Write[]] {
  const { raw, kind, body } = target
  const writes = keyWrites(target, content, 'prop', propsInOrder && kind !== 'error')
  if (kind === 'ref' && isPropertyRef(raw)) {
    const [holder, key] = propertyOf(raw)
    return [holder, writes.map((write) => ({ ...write, key }))]
  }
  if (kind === 'array')
    return [raw, itemWrites(body as unknown[], content.body as unknown[]).concat(writes)]
  if (kind !== 'map' && kind !== 'set') return [raw, writes]
  return [raw, keyWrites(target, content, kind === 'map' ? 'entry' : 'member', true).concat(writes)]
}
