/** A copy that later writes do not reach, with no proxies, refs or classes. */
export function plain(value, within = []) {
  if (typeof value === 'function') return '[function]'
  if (typeof value !== 'object' || value === null) return value
  if (value.__v_isRef) return plain(value.value, within)
  if (within.includes(value)) return '[circular]'
  const copy = (inner) => plain(inner, [...within, value])
  if (value instanceof Date) return new Date(value)
  if (value instanceof Map) return new Map(Array.from(value, copy))
  if (value instanceof Set) return new Set(Array.from(value, copy))
  if (Array.isArray(value)) return Array.from(value, copy)
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)]))
}
