/**
 * What V8 spends, for the history's budget. The figures are for Node, whose pointers are twice the
 * size of Chrome's, and `runtime/suite/budget.test.ts` checks them against the heap.
 *
 * The layout of the recorder's own copies is known. That of an app's object is not, so it has a usual
 * size and a `spare` one, the most that V8 may add. `recorder/history/archiver.ts` sees that an entry
 * either lets go of such an object or pays both. These are not counted:
 *
 * - The shallow copy of the state, and a second copy of a large container that held entries wrote.
 * - What a function in the state closes over, what an element or a component there holds, and private
 *   fields. A rewind needs them all.
 * - A `markRaw` instance past its first 100,000 objects.
 * - The content of a `File`, and the rest of a buffer or of a text over 65,536 characters from which a
 *   part was cut.
 * - Objects in a cycle as they leave the state. They are counted as they come in, and at their usual
 *   size if a later entry closed the cycle.
 * - Entries loaded from a file, which are charged a flat sum for each object and each key.
 * - The neighbours of a fetched row that the app keeps outside the store: up to 256 objects a row.
 * - What the app adds to a payload after passing it.
 * - The fingerprint of each secret, kept for good, and the last 2,000 keystrokes in password fields.
 */
import { isIndex } from '../../model/format/values'
import { bytesOfText } from '../../model/text-bytes'
import { eachHeld, type Content } from './content'

export const BYTES = {
  /** These two give a quick figure for what comes into the state, where nothing is held yet. */
  object: 220,
  slot: 16,
  patch: 90,
  /** A `Tracked`, with its places in the weak tables of the graph, the tap and a reader. */
  tracked: 280,
  /** What an archived unit has in place of its objects. */
  record: 150,
  pointer: 48,
  /** A weak reference to an object of a payload, with its kind. */
  weak: 56,
}

/** V8 may keep any text at two bytes a character, so only a very long one is worth a look. */
const LONG_TEXT = 4_000_000

export function textBytes(value: unknown): number {
  if (typeof value !== 'string') return ArrayBuffer.isView(value) ? value.byteLength : 0
  return 24 + (value.length > LONG_TEXT ? bytesOfText(value) : 2 * value.length)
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
  if (typeof value === 'number') return (value | 0) === value ? 0 : 32
  if (typeof value === 'object') return 0
  if (typeof value !== 'string' || value.length >= SLICED.from) return keepPrimitive(value)
  // Used as a key, it shares its characters with every equal text.
  Reflect.has(NO_KEYS, value)
  if (commonTexts.has(value)) return 0
  if (commonTexts.size === MOST_COMMON_TEXTS) commonTexts.clear()
  commonTexts.add(value)
  return textBytes(value)
}

/** A hash table is a power of two in size, and at most two thirds full. */
const tableSlots = (count: number): number => 1 << (32 - Math.clz32(Math.max(3, count * 1.5)))

/** Past so many keys, V8 may make an object a hash table. */
const MOST_FIELDS = 16
const MOST_COMMON_KEYS = 2000
/** One object and its copies are weighed fewer times than this. */
const COMMON_FROM = 12
/** How often each key has been weighed. Objects that are alike share their keys, and a description of their layout. */
const keyCounts = new Map<string, number>()

export function keyBytes(key: string): number {
  const count = keyCounts.get(key) ?? 0
  if (count === COMMON_FROM) return 0
  if (keyCounts.size === MOST_COMMON_KEYS) keyCounts.clear()
  if (key.length < 100) keyCounts.set(key, count + 1)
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

/** The values of a copy that the history alone may hold. */
export function heldBytes(content: Content, isPointer: (value: unknown) => boolean): number {
  let bytes = 0
  eachHeld(content, (value) => (bytes += isPointer(value) ? BYTES.pointer : keepPrimitive(value)))
  return bytes
}

/** An object from which keys were deleted is a hash table. That shrinks at a quarter full, to 16 slots. */
export const spareOfObject = (keys: number): number => 24 * Math.max(16, tableSlots(2 * keys))

/** An array grows by half and 16 more, and shrinks at half full. */
export const spareOfArray = (length: number): number => 8 * (length + 17)

/** The most that V8 may spend on the app's own container beyond `containerBytes`. */
export function spareBytes({ props, body }: Content): number {
  if (Array.isArray(body)) return spareOfArray(Math.min(body.length, 1e7))
  if (body instanceof Map || body instanceof Set) return 28 * tableSlots(body.size)
  return body === undefined ? spareOfObject(props ? Object.keys(props).length : 0) : 0
}
