/** Empty objects to rebuild a snapshot in. */
import { differs } from '../../shadow/compare'
import { Tracked } from '../../shadow/patch'
import { rawOf } from '../../vue/marks'
import { isPropertyRef, newRefLike } from '../../vue/refs'
import { eachHeld } from '../../shadow/content'
import type { Copy } from '../history/snapshot'

type Maker = new (...args: unknown[]) => object

const PLAIN = [
  null,
  Object.prototype,
  Array.prototype,
  Map.prototype,
  Set.prototype,
  Date.prototype,
]

export const isPlain = (raw: object): boolean => PLAIN.includes(Object.getPrototypeOf(raw))

/** Undefined for what cannot be made again. Bytes come filled. */
export function shellOf({ raw, kind, body }: Copy): object | undefined {
  const prototype = Object.getPrototypeOf(raw)
  switch (kind) {
    case 'object':
      return Object.create(prototype)
    case 'array':
      return Object.setPrototypeOf(
        Object.assign([], { length: (body as unknown[]).length }),
        prototype,
      )
    case 'map':
      return new Map()
    case 'set':
      return new Set()
    case 'date':
      return new Date(body as number)
    case 'ref':
      return isPropertyRef(raw) ? undefined : newRefLike(raw)
    case 'bytes': {
      const bytes = (body as Uint8Array).slice()
      if (raw instanceof Uint8Array) return Object.setPrototypeOf(bytes, prototype)
      return raw instanceof ArrayBuffer
        ? bytes.buffer
        : new (raw.constructor as Maker)(bytes.buffer)
    }
  }
}

/** An instance may have private fields, which no copy could have, so it is used itself if it can be. */
export function isIntactInstance(
  top: Copy,
  copies: ReadonlyMap<unknown, Copy> | undefined,
): boolean {
  if (isPlain(top.raw)) return false
  const all = new Set([top])
  for (const copy of all) {
    if (differs(new Tracked(0, copy.raw, copy.kind, copy))) return false
    eachHeld(copy, (value) => all.add(copies?.get(rawOf(value)) ?? top))
  }
  return true
}
