/** Copies the plain rows of a list onto tapes, and stamps them. Runs none of the app's code. */
import { isIndex } from '../../../model/format/values'
import { hasOwn, isObject, lookUpGetter, type Fields } from '../../objects'
import { setStamp, Stamp, stampOf } from '../../stamps'
import { hasVueMark } from '../../vue/marks'
import { eachHeld, type Content } from '../content'
import { kindOf } from '../kinds'
import { keyBytes } from '../sizes'
import { holdsUndefined, isBare, Tape } from './tape'

/** Fewer rows are as cheap one by one. An object must have many keys to be taken for a table. */
export const FEWEST = { items: 4, keys: 32 }
/** A tape takes no new row past `rows` objects, and a row's inner objects only up to `objects`. */
const MOST = { rows: 96, objects: 256, values: 64, shapes: 64 }

/** Whether what a container holds is worth packing. */
export function isTable({ props, body }: Content): boolean {
  if (Array.isArray(body)) return body.length >= FEWEST.items
  if (body instanceof Map || body instanceof Set) return body.size >= FEWEST.keys
  return !!props && Object.keys(props).length >= FEWEST.keys
}

export interface PackerClient {
  /** Goes on each stamp. */
  readonly owner: object | undefined
  /** Whether the client has this object in another way. */
  isTaken(raw: object): boolean
  /** The tape of a payload that had this stamp. */
  earlier(stamp: Stamp): Tape | undefined
  take(tape: Tape, stamp: Stamp): void
  /** Given each value that is not packed, whether of the list or of its rows. */
  other(value: unknown): void
}

function isStartOf(shape: string[], keys: string[], count: number): boolean {
  if (shape.length !== count) return false
  for (let at = 0; at < count; at++) if (shape[at] !== keys[at]) return false
  return true
}

let rounds = 0

export class Packer {
  private readonly round = ++rounds
  private stamp: Stamp | undefined
  private values: unknown[] = []
  private codes: number[] = []
  private others: unknown[] | undefined
  private shapes: string[][] = []
  private shapeBytes = 0
  private readonly keys: string[] = []
  /** Told to the client only between tapes, so that it never meets a stamp without its tape. */
  private left: unknown[] = []

  constructor(private readonly client: PackerClient) {}

  /** Whether it has packed this object. */
  has(raw: object): boolean {
    return stampOf(raw)?.round === this.round
  }

  pack(table: Content): void {
    const rows: Fields[] = []
    eachHeld(table, (value) => (isObject(value) ? rows.push(value) : this.client.other(value)))
    for (let at = 0; at < rows.length;) {
      const stamp = stampOf(rows[at]!)
      const reused = stamp && !stamp.owner ? this.reuse(stamp, rows, at) : 0
      if (reused) at += reused
      else this.addRow(rows[at++]!)
    }
    this.flush()
  }

  /** Takes a payload's tape, if the rows from `from` on are still just what it has. Returns their number. */
  private reuse(stamp: Stamp, rows: Fields[], from: number): number {
    const { client } = this
    const tape = stamp.round === this.round || stamp.hasLostAny ? undefined : client.earlier(stamp)
    if (!tape) return 0
    const count = tape.rowsAt(rows, from)
    // An object may have been frozen or marked raw since, which no value shows.
    if (!count || tape.some((raw) => !this.isPlain(raw)) || !tape.isIntact()) return 0
    stamp.owner = client.owner
    stamp.round = this.round
    client.take(tape, stamp)
    if (tape.others) this.left.push(...tape.others)
    this.flush()
    return count
  }

  private addRow(row: Fields): void {
    const { values } = this
    let at = values.length
    values.push(row)
    if (!this.add(row, at, 1)) {
      values.pop()
      this.left.push(row)
      return
    }
    while (++at < values.length) {
      const value = values[at]
      if (isObject(value) ? !this.add(value, at, 0) : typeof value === 'function')
        (this.others ??= []).push(value)
    }
    if (this.codes.length >= 2 * MOST.rows) this.flush()
  }

  /** Puts an object's values at the end of the tape, unless it cannot be packed. */
  private add(raw: Fields, at: number, isRoot: 0 | 1): boolean {
    const stamp = stampOf(raw)
    if (stamp && (stamp.owner || stamp.round === this.round)) return false
    if (this.codes.length >= 2 * MOST.objects) return false
    const { length } = this.values
    let shape = -1
    try {
      if (this.isPlain(raw) && Object.getOwnPropertySymbols(raw).length === 0)
        shape = Array.isArray(raw) ? this.addItems(raw) : this.addProps(raw)
    } catch {
      // A proxy of the app's own.
    }
    if (shape < 0) return ((this.values.length = length), false)
    if (stamp) stamp.hasLostAny = true
    setStamp(raw, (this.stamp ??= new Stamp(this.client.owner, this.round)))
    this.codes.push(2 * at + isRoot, shape)
    return true
  }

  private isPlain(raw: Fields): boolean {
    try {
      return (
        Object.getPrototypeOf(raw) === (Array.isArray(raw) ? Array.prototype : Object.prototype) &&
        !hasVueMark(raw) &&
        !this.client.isTaken(raw) &&
        Object.isExtensible(raw)
      )
    } catch {
      return false
    }
  }

  private addItems(items: unknown[]): number {
    const { length } = items
    if (length > MOST.values || !isBare(items)) return -1
    for (let at = 0; at < length; at++) {
      if (lookUpGetter.call(items, at)) return -1
      if (!this.addValue(items as unknown as Fields, at, items[at])) return -1
    }
    return 2 * length + 1
  }

  private addProps(raw: Fields): number {
    const { keys, shapes } = this
    let count = 0
    for (const key in raw) {
      if (count === MOST.values || !hasOwn.call(raw, key) || lookUpGetter.call(raw, key)) return -1
      if (!this.addValue(raw, key, raw[key])) return -1
      keys[count++] = key
    }
    // The tape would lack a key that is not enumerable. V8 is quick to tell only before the stamp.
    if (Object.getOwnPropertyNames(raw).length > count) return -1
    for (let at = shapes.length - 1; at >= 0; at--)
      if (isStartOf(shapes[at]!, keys, count)) return 2 * at
    // V8 keeps numbered keys as an array's, gaps and all, which a tape's size leaves out.
    if (kindOf(raw) !== 'object' || (count > 0 && isIndex(keys[0]))) return -1
    const shape = keys.slice(0, count)
    this.shapeBytes += shape.reduce((sum, key) => sum + 8 + keyBytes(key), 64)
    return 2 * (shapes.push(shape) - 1)
  }

  private addValue(raw: Fields, key: PropertyKey, value: unknown): boolean {
    this.values.push(value)
    return value !== undefined || holdsUndefined(raw, key)
  }

  private flush(): void {
    const { stamp, values, shapes, others, left, client } = this
    if (stamp) {
      const layout = String.fromCharCode(...this.codes)
      // A slice has no room to spare.
      client.take(new Tape(values.slice(), layout, shapes, others?.slice(), this.shapeBytes), stamp)
      values.length = this.codes.length = this.shapeBytes = 0
      this.stamp = this.others = undefined
      if (shapes.length > MOST.shapes) this.shapes = []
    }
    if (left.length) this.left = []
    for (const value of others ?? []) client.other(value)
    for (const value of left) client.other(value)
  }
}
