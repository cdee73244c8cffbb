/**
 * Estimates of what V8 spends, for the history's budget. They are for Node, whose pointers are twice
 * the size of Chrome's, and the suite checks them against the heap: `runtime/suite/budget`.
 *
 * The budget counts payloads, results, patches, and each object as it leaves the state, with Vue's
 * proxy and dependencies for it and all that a `markRaw` instance holds. A removed store or module is
 * charged by its number of getters and actions. The estimates lean high. These are not measured:
 *
 * - The shallow copy of the state, and a second copy of a large container that held entries wrote.
 * - What a function in the state closes over, what an element or a component there holds, and private
 *   fields. A rewind needs them all.
 * - What V8 adds to an object from which a key was deleted, as no code can see that.
 * - A `markRaw` instance past its first 100,000 objects.
 * - The content of a `File`, and the rest of a buffer or of a text over 65,536 characters from which a
 *   part was cut.
 * - Objects in a cycle as they leave the state. They are counted as they come in.
 * - Entries loaded from a file, which are charged a flat sum for each object and each key.
 * - The neighbours of a fetched row that the app keeps outside the store: up to 256 objects a row.
 * - What the app adds to a payload after passing it.
 * - The fingerprint of each secret, kept for good, and the last 2,000 keystrokes in password fields.
 */
import { isIndex } from '../../model/format/values'
import type { Content } from './content'

/** `object` and `slot` give a quick figure for what comes into the state, where nothing is held yet. */
export const BYTES = { object: 220, slot: 16, patch: 90 }

/** V8 may keep any text at two bytes a character, so only a very long one is worth a look. */
const LONG_TEXT = 4_000_000

export function textBytes(value: unknown): number {
  if (typeof value !== 'string') return ArrayBuffer.isView(value) ? value.byteLength : 0
  const isLatin = value.length > LONG_TEXT && !/[^\0-\xff]/.test(value)
  return 24 + value.length * (isLatin ? 1 : 2)
}

const NO_KEYS = Object.create(null) as object
/** V8 copies a shorter slice by itself. A longer one would cost the app too much to copy. */
const SLICED = { from: 13, to: 65_536 }

/** What keeping a primitive costs beyond its slot. */
export function keepPrimitive(value: unknown): number {
  if (typeof value === 'number') return (value | 0) === value ? 0 : 16
  if (typeof value === 'bigint') return 24 + value.toString(16).length / 2
  if (typeof value !== 'string') return typeof value === 'symbol' ? 64 : 0
  // A slice keeps the whole text that it was cut from. Used as a key, it gets characters of its own.
  if (value.length >= SLICED.from && value.length <= SLICED.to) Reflect.has(NO_KEYS, value)
  return textBytes(value)
}

const MOST_COMMON_TEXTS = 1000
const commonTexts = new Set<string>()

/** As `keepPrimitive`, for a value of a row. Short texts, such as a status, mostly recur. */
export function keepInRow(value: unknown): number {
  // The row and its copy each have a box for a decimal.
  if (typeof value === 'number') return 2 * keepPrimitive(value)
  if (typeof value !== 'string' || value.length >= SLICED.from) return keepPrimitive(value)
  // Used as a key, it shares its characters with every equal text.
  Reflect.has(NO_KEYS, value)
  if (commonTexts.has(value)) return 0
  if (commonTexts.size === MOST_COMMON_TEXTS) commonTexts.clear()
  commonTexts.add(value)
  return textBytes(value)
}

/** A hash table is a power of two in size, and at most two thirds full. */
const tableSlots = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(4, count * 1.5)))

/** Past so many keys, V8 may make an object a hash table. */
const MOST_FIELDS = 16
const MOST_COMMON_KEYS = 2000
/** Objects that are alike share their keys, and a description of their layout. */
const commonKeys = new Set<string>()

export function keyBytes(key: string): number {
  if (commonKeys.has(key)) return 0
  if (commonKeys.size === MOST_COMMON_KEYS) commonKeys.clear()
  if (key.length < 100) commonKeys.add(key)
  return 150 + key.length
}

function propBytes(props: Record<string, unknown>): number {
  let count = 0
  let bytes = 0
  let indices = 0
  let lowest = Infinity
  let highest = 0
  for (const key in props) {
    const value = props[key]
    // Each copy of an object has a box of its own for a fraction.
    if (typeof value === 'number' && (value | 0) !== value) bytes += 8
    if (isIndex(key)) {
      // These come first, and in order.
      highest = +key
      if (indices++ === 0) lowest = highest
    } else {
      count++
      bytes += keyBytes(key)
    }
  }
  // Keys that are small numbers are kept as an array's are, gaps and all.
  const spread = lowest < 1024 ? Math.min(highest, indices * 1024) * 12 + 150 : 0
  if (indices) bytes += Math.max(spread, 24 * tableSlots(indices))
  return bytes + 56 + (count > MOST_FIELDS ? 24 * tableSlots(count) : 10 * count)
}

/** One container, or one copy of it, without what it holds. */
export function containerBytes({ props, body }: Content): number {
  const bytes = props ? propBytes(props) : body === undefined ? 56 : 0
  if (Array.isArray(body))
    return bytes + 100 + (body.length < 1e7 ? 10 * body.length : 60 * Object.keys(body).length)
  if (body instanceof Map) return bytes + 100 + 28 * tableSlots(body.size)
  if (body instanceof Set) return bytes + 100 + 20 * tableSlots(body.size)
  return bytes + (ArrayBuffer.isView(body) ? 200 + body.byteLength : body === undefined ? 0 : 100)
}
