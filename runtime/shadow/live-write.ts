/** Writes to the state as the app would, so that Vue and the recorder both see it. */
import { bytesOf } from '../../model/format/bytes'
import { spliceItems } from '../../model/format/sparse'
import type { Fields } from '../objects'
import { isRef } from '../vue/marks'
import { ABSENT, isAccessor } from './content'
import type { Patch } from './patch'
import type { Reactivity } from '../vue/reactivity'
import type { Graph } from './graph'

/** The app's state: the recorder's copy of it, and the way to the Vue that it belongs to. */
export interface LiveState {
  readonly graph: Graph
  readonly reactivity: Reactivity
}

/** Of a splice's `before`, only the `length` counts. */
export type Write = Pick<Patch, 'op' | 'key' | 'after'> & { before?: unknown }

function writeProp(tracker: LiveState, raw: Fields, key: string, value: unknown): void {
  const proxy = isRef(raw) ? raw : tracker.reactivity.reactive(raw)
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
  tracker: LiveState,
  raw: Fields,
  { op, key, before, after }: Write,
): void {
  const proxy = tracker.reactivity.reactive(raw) as unknown
  if (op === 'prop') writeProp(tracker, raw, key as string, after)
  else if (op === 'length') (proxy as unknown[]).length = after as number
  else if (op === 'splice') {
    const start = Math.min(key as number, (raw as unknown as unknown[]).length)
    const { length } = before as unknown[]
    spliceItems(proxy as unknown[], start, length, after as unknown[], (item) => item === ABSENT)
  } else if (op === 'scalar') {
    if (raw instanceof Date) raw.setTime(after as number)
    else bytesOf(raw as unknown as ArrayBuffer).set(after as Uint8Array)
  } else if (after === ABSENT) (proxy as Set<unknown>).delete(key)
  else if (op === 'member') (proxy as Set<unknown>).add(key)
  else (proxy as Map<unknown, unknown>).set(key, after)

  // Vue sees none of these.
  const target = tracker.graph.get(raw)
  const unseen =
    op === 'scalar' || isAccessor(after) || key === '__proto__' || (proxy === raw && !isRef(raw))
  if (target && unseen) tracker.graph.touch(target, 'clear', undefined)
}
