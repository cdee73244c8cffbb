/** Values that a handler took from the clock or from chance, which another run will not repeat. */
import { isRef, slotsOf, type NodeId, type Slot, type Value } from '../../format/values'
import { nodeOf, unwrap } from '../../replica/reading'
import type { View } from '../../replica/view'

/** A plain value or a date, and where it lies. */
export interface Leaf {
  slot: Slot | undefined
  value: Value
  /** Equal for equal values. */
  key: string
  /** The moment that it names, if it could be one. */
  time: number | undefined
}

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/
const MADE_ID = /^(?=.*[a-z])[\w-]{8,}$/i
const ID_KEY = /(^|_)(id|key|uid|uuid)$|Id$/
const TEN_YEARS = 10 * 365 * 24 * 3600_000

export function leafOf(view: View, held: Value, slot?: Slot): Leaf | undefined {
  const value = unwrap(view, held) ?? null
  if (isRef(value)) {
    const node = view.kindOf(value.ref) === 'date' ? view.node(value.ref) : undefined
    const time = node?.kind === 'date' ? node.time : null
    return time === null ? undefined : { slot, value, key: `date ${time}`, time }
  }
  if (typeof value === 'number') return { slot, value, key: String(value), time: value }
  if (typeof value !== 'string') return undefined
  return {
    slot,
    value,
    key: `"${value}`,
    time: ISO_TIME.test(value) ? Date.parse(value) : undefined,
  }
}

export function* leavesOf(view: View, root: Value, at?: Slot): Generator<Leaf> {
  const seen = new Set<NodeId>()
  const pending: [Slot | undefined, Value][] = [[at, root]]
  for (const [slot, value] of pending) {
    const leaf = leafOf(view, value, slot)
    if (leaf) yield leaf
    const node = leaf ? undefined : nodeOf(view, value)
    if (!node || seen.has(node.id)) continue
    seen.add(node.id)
    for (const each of slotsOf(node)) pending.push(each)
  }
}

/** It lies between the start of the recording and some years on, as a time of expiry does. */
export const isFromClock = ({ time }: Leaf, startedAt: number): boolean =>
  time !== undefined && time > startedAt - 1000 && time < startedAt + TEN_YEARS

export function looksRandom({ slot, value }: Leaf): boolean {
  if (typeof value === 'number') return /^0\.\d{11,}$/.test(String(value))
  if (typeof value !== 'string') return false
  return UUID.test(value) || (MADE_ID.test(value) && ID_KEY.test(String(slot?.key)))
}
