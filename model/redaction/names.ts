/** Their values are words of the format, which a secret may happen to equal. */
const FIXED_FIELDS = new Set(['kind', 'change', 'wanted', 'status'])

/** A copy of plain data in which every string is a name, such as a type or a module's key. */
export function mapNames<Data>(data: Data, change: (name: string) => string): Data {
  if (typeof data === 'string') return change(data) as Data
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) return data.map((each) => mapNames(each, change)) as Data
  const copy = { ...data }
  for (const field in copy)
    if (!FIXED_FIELDS.has(field)) copy[field] = mapNames(copy[field], change)
  return copy
}
