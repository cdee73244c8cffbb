/** Writes to the state as the app would, so that Vue and the recorder both see it. */
import { bytesOf } from '../../../model/format/bytes'
import { spliceItems } from '../../../model/format/sparse'
import { ABSENT, isAccessor } from '../../writes/content'
import { isObject, type Fields } from '../../writes/kinds'
import type { Patch } from '../../writes/patch'
import type { WriteTracker } from '../capture/write-tracker'

export interface Write extends Pick<Patch, 'op' | 'key' | 'after'> {
  /** For a splice, how many items it takes out. */
  count?: number
}

const isRefObject = (value: unknown): boolean => isObject(value) && value.__v_isRef === true

function writeProp(tracker: WriteTracker, raw: Fields, key: string, value: unknown): void {
  const proxy = raw.__v_isRef ? raw : tracker.reactivity.reactive(raw)
  if (value === ABSENT) return void Reflect.deleteProperty(proxy, key)
  if (isAccessor(value)) return void Reflect.defineProperty(raw, key, value.field)
  // Assigning `__proto__` would set the prototype.
  if (key === '__proto__' && !Object.hasOwn(raw, key)) {
    Reflect.defineProperty(raw, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
    return tracker.reactivity.announceKeys(raw)
  }
  Reflect.set(proxy, key, value)
}

export function writeLive(
  tracker: WriteTracker,
  raw: Fields,
  { op, key, after, count = 0 }: Write,
): void {
  const proxy = tracker.reactivity.reactive(raw) as unknown
  if (op === 'prop') writeProp(tracker, raw, key as string, after)
  else if (op === 'length') (proxy as unknown[]).length = after as number
  else if (op === 'splice') {
    const start = Math.min(key as number, (raw as unknown as unknown[]).length)
    spliceItems(proxy as unknown[], start, count, after as unknown[], (item) => item === ABSENT)
  } else if (op === 'scalar') {
    if (raw instanceof Date) raw.setTime(after as number)
    else bytesOf(raw as unknown as ArrayBuffer).set(after as Uint8Array)
  } else if (after === ABSENT) (proxy as Set<unknown>).delete(key)
  else if (op === 'member') (proxy as Set<unknown>).add(key)
  else (proxy as Map<unknown, unknown>).set(key, after)

  // Vue sees none of these.
  const target = tracker.graph.get(raw)
  const unseen =
    op === 'scalar' ||
    isAccessor(after) ||
    key === '__proto__' ||
    (proxy === raw && !isRefObject(raw))
  if (target && unseen) tracker.graph.touch(target, 'clear', undefined)
}
