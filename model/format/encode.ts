import type { Value } from './values'

/** Any primitive but a symbol. */
export function encodePrimitive(value: unknown): Value {
  if (value === undefined) return { is: 'undefined' }
  if (typeof value === 'bigint') return { is: 'bigint', text: String(value) }
  if (Object.is(value, -0)) return { is: '-0' }
  if (typeof value === 'number' && !Number.isFinite(value)) return { is: String(value) as 'NaN' }
  return value as Value
}

const ISO_TIME =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/

/** NaN unless it is an ISO time. `Date.parse` would guess at `01/02/2024`, and take 30 February. */
export function parseTime(text: unknown): number {
  const day = typeof text === 'string' && ISO_TIME.exec(text)?.[1]
  return day && new Date(day).toJSON()?.startsWith(day) ? Date.parse(text) : NaN
}
