/** A copy of a few dozen plain objects in one flat list, at a fraction of the cost of a copy of each. */
import { dataAt, hasOwn, lookUpGetter, type Fields } from '../../objects'
import { write, type Content } from '../content'
import { keepInRow, spareOfArray, spareOfObject } from '../sizes'

/** The keys of an object, or the length of an array. */
export type Shape = readonly string[] | number

type Values = readonly unknown[]

const sizeOf = (shape: Shape): number => (typeof shape === 'number' ? shape : shape.length)

/** With its pack, its stamp and their places in tables. */
const TAPE_BYTES = 400
/** An object without its values: its header and its stamp. */
const OBJECT_BYTES = 64
const ARRAY_BYTES = 88
/** A value has a slot in the object and one in the tape. */
const SLOT_BYTES = 8

interface Weight {
  /** What a tape keeps alive, with the objects themselves, and without its `others`. */
  bytes: number
  /** The same without the objects. */
  bare: number
  /** The most that V8 may spend on the objects beyond `bytes`. */
  spare: number
}

export class Tape {
  /** The entry whose payload has paid for it. */
  paidBy: number | undefined = undefined
  /** The number of its objects. */
  readonly count: number
  private weighed: Weight | undefined = undefined

  constructor(
    /** Each root, and after it the values of its objects, outermost first. */
    readonly values: readonly unknown[],
    /**
     * Two codes for each object. Where it is in `values`, doubled, plus one for a root. Then its
     * place in `shapes`, doubled; or for an array its length, doubled, plus one.
     */
    readonly layout: string,
    readonly shapes: readonly (readonly string[])[],
    /** The objects and functions among the values that are not on the tape. */
    readonly others: readonly unknown[] | undefined,
    /** What its shapes cost, where no earlier tape has the same. */
    private readonly shapeBytes: number,
  ) {
    this.count = layout.length >> 1
  }

  /** Worked out once, as short texts are charged to the first tape that has them. */
  get weight(): Weight {
    if (this.weighed) return this.weighed
    const { values, count } = this
    let bare = TAPE_BYTES + this.shapeBytes + values.length * SLOT_BYTES + 4 * count
    for (let at = 0; at < values.length; at++) bare += keepInRow(values[at])
    let objects = values.length * SLOT_BYTES
    let spare = 0
    for (let index = 0; index < count; index++) {
      const shape = this.shapeOf(index)
      objects += typeof shape === 'number' ? ARRAY_BYTES : OBJECT_BYTES
      spare += typeof shape === 'number' ? spareOfArray(shape) : spareOfObject(shape.length)
    }
    return (this.weighed = { bytes: bare + objects, bare, spare })
  }

  kindOf(index: number): 'array' | 'object' {
    return this.layout.charCodeAt(2 * index + 1) & 1 ? 'array' : 'object'
  }

  rows(): Fields[] {
    const rows: Fields[] = []
    for (let index = 0; index < this.count; index++)
      if (this.isRoot(index)) rows.push(this.raw(index))
    return rows
  }

  /** The number of its rows, if a list has them all, in order, from a place on. Otherwise 0. */
  rowsAt(items: readonly unknown[], from: number): number {
    let at = from
    for (let index = 0; index < this.count; index++)
      if (this.isRoot(index) && items[at++] !== this.raw(index)) return 0
    return at - from
  }

  /** A tape like it, with something else for each of its objects, and for each of its `others`. */
  swapped(own: (index: number) => unknown, other: (value: unknown) => unknown): Tape {
    const { layout, count, others } = this
    const values = this.values.slice()
    const swaps = new Map(others?.map((value) => [value, other(value)]))
    if (others) values.forEach((value, at) => swaps.has(value) && (values[at] = swaps.get(value)))
    for (let index = 0; index < count; index++)
      values[layout.charCodeAt(2 * index) >> 1] = own(index)
    const swapped = others?.map((value) => swaps.get(value))
    return new Tape(values, layout, this.shapes, swapped, this.shapeBytes)
  }

  /** Whether any of its objects passes a test. */
  some(passes: (raw: Fields) => boolean): boolean {
    for (let index = 0; index < this.count; index++) if (passes(this.raw(index))) return true
    return false
  }

  raw(index: number): Fields {
    return this.values[this.layout.charCodeAt(2 * index) >> 1] as Fields
  }

  /** A root is held from outside. Each other object is held by one object of the tape. */
  isRoot(index: number): boolean {
    return (this.layout.charCodeAt(2 * index) & 1) === 1
  }

  /** The object must be on the tape. It is found soonest if it comes just after `from`. */
  indexOf(raw: object, from = 0): number {
    const { count } = this
    for (let index = from; index < count; index++) if (this.raw(index) === raw) return index
    for (let index = 0; index < from; index++) if (this.raw(index) === raw) return index
    throw new Error('An object is not on the tape that its stamp names.')
  }

  /** The content of each object, as `readContent` would have given it. */
  contents(): Content[] {
    const contents: Content[] = []
    this.every((_, shape, start) => {
      const content: Content = { props: undefined, body: undefined }
      if (typeof shape === 'number') content.body = this.values.slice(start, start + shape)
      else shape.forEach((key, at) => write(content, 'prop', key, this.values[start + at]))
      return contents.push(content) > 0
    })
    return contents
  }

  /** True if no object has changed. False only says that one may have. */
  isIntact(): boolean {
    try {
      return this.every(isAsOnTape)
    } catch {
      return false
    }
  }

  private shapeOf(index: number): Shape {
    const code = this.layout.charCodeAt(2 * index + 1)
    return code & 1 ? code >> 1 : this.shapes[code >> 1]!
  }

  private every(
    test: (raw: Fields, shape: Shape, start: number, values: Values) => boolean,
  ): boolean {
    for (let index = 0, start = 0; index < this.count; index++) {
      const shape = this.shapeOf(index)
      if (this.isRoot(index)) start++
      if (!test(this.raw(index), shape, start, this.values)) return false
      start += sizeOf(shape)
    }
    return true
  }
}

/** A setter with no getter reads as undefined too. */
export const holdsUndefined = (raw: Fields, key: PropertyKey): boolean =>
  'value' in (Object.getOwnPropertyDescriptor(raw, key) ?? {})

/** For an array with no holes: whether it has no key but its indices. */
export const isBare = (items: unknown[]): boolean => Object.keys(items).length === items.length

const isSame = (raw: Fields, key: PropertyKey, now: unknown, was: unknown): boolean =>
  Object.is(now, was) && (now !== undefined || holdsUndefined(raw, key))

function isAsOnTape(raw: Fields, shape: Shape, start: number, values: Values): boolean {
  if (Object.getOwnPropertySymbols(raw).length) return false
  let at = 0
  if (typeof shape === 'number') {
    if (raw.length !== shape || !isBare(raw as unknown as unknown[])) return false
    while (at < shape && isSame(raw, at, dataAt(raw, at), values[start + at])) at++
    return at === shape
  }
  for (const key in raw) {
    if (key !== shape[at] || !hasOwn.call(raw, key) || lookUpGetter.call(raw, key)) return false
    if (!isSame(raw, key, raw[key], values[start + at++])) return false
  }
  return at === shape.length
}
