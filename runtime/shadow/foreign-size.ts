/** Weighs an object that the recorder does not follow, such as an instance marked with `markRaw`. */
import { dataAt, isObject, type Fields } from '../objects'
import { rawOf, vueLabel } from '../vue/marks'
import type { Content } from './content'
import { containerBytes, keepPrimitive, spareBytes } from './sizes'

/** A function without what it closes over, or an object that cannot be looked into. */
const OPAQUE_BYTES = 150
/** Bounds the time of one walk. */
const MOST_OBJECTS = 100_000
/** What instances share lies near their top. A weak table of all their objects would outweigh them. */
const MOST_SHARED = 200

/** The page holds these whatever the history does, and through them all else. */
const belongsToPage = (raw: Fields): boolean =>
  raw === (globalThis as unknown) ||
  (typeof Node === 'function' && raw instanceof Node) ||
  !!vueLabel(raw)

/** Runs no getter. */
function contentOf(raw: Fields): Content {
  if (ArrayBuffer.isView(raw)) return { props: undefined, body: raw }
  if (raw instanceof ArrayBuffer) return { props: undefined, body: new Uint8Array(raw) }
  if (Array.isArray(raw)) return { props: undefined, body: raw }
  const props = Object.create(null) as Fields
  for (const key of Reflect.ownKeys(raw)) props[key] = dataAt(raw, key)
  return { props, body: raw instanceof Map || raw instanceof Set ? raw : undefined }
}

function eachIn({ props, body }: Content, visit: (value: unknown) => void): void {
  if (props) for (const key of Reflect.ownKeys(props)) visit(props[key])
  if (body instanceof Map)
    Map.prototype.forEach.call(body, (value, key) => (visit(key), visit(value)))
  else if (body instanceof Set) Set.prototype.forEach.call(body, (member) => visit(member))
  else if (Array.isArray(body))
    for (const key of Object.keys(body)) visit(dataAt(body as unknown as Fields, key))
}

export class ForeignSizes {
  /** What several instances share is charged to the first. */
  private readonly weighed = new WeakSet<object>()

  /** `isCounted` says that an object has an account of its own. */
  constructor(private readonly isCounted: (raw: object) => boolean) {}

  bytesOf(top: object): number {
    let bytes = 0
    const pending = new Set([top])
    let count = 0
    const visit = (value: unknown): void => {
      if (typeof value === 'function') bytes += OPAQUE_BYTES
      else if (!isObject(value)) bytes += keepPrimitive(value)
      else if (pending.size < MOST_OBJECTS && !this.isCounted(rawOf(value)))
        pending.add(rawOf(value))
    }
    for (const raw of pending) {
      if (this.weighed.has(raw)) continue
      if (count++ < MOST_SHARED) {
        this.weighed.add(raw)
        // Its place in `weighed`.
        bytes += 50
      }
      try {
        if (typeof raw === 'function' || belongsToPage(raw as Fields)) bytes += OPAQUE_BYTES
        else {
          const content = contentOf(raw as Fields)
          bytes += containerBytes(content) + spareBytes(content)
          eachIn(content, visit)
        }
      } catch {
        // A revoked proxy, or another origin's window.
      }
    }
    return bytes
  }
}
