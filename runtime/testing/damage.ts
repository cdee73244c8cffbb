import fc from 'fast-check'

const values = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    -1,
    0,
    1,
    2,
    1.5,
    4294967295,
    1e21,
    '__proto__',
    'length',
    [],
    {},
    { ref: 0 },
    { ref: 1 },
    { ref: 999 },
    { is: 'hole' },
  ),
  fc.jsonValue({ maxDepth: 2 }),
)

export const damage = fc.array(
  fc.record({
    place: fc.nat(),
    value: values,
    rename: fc.constantFrom(undefined, undefined, undefined, '__proto__', 'constructor'),
  }),
  { minLength: 1, maxLength: 3 },
)

/** A copy of some JSON with values replaced, removed or given hostile keys. */
export function damaged(json, changes) {
  const copy = JSON.parse(JSON.stringify(json))
  for (const { place, value, rename } of changes) {
    const places = []
    const visit = (holder) =>
      Object.keys(holder).forEach(
        (key) => (
          places.push([holder, key]),
          typeof holder[key] === 'object' && holder[key] && visit(holder[key])
        ),
      )
    visit(copy)
    const [holder, key] = places[place % places.length]
    Object.defineProperty(holder, rename ?? key, {
      value: structuredClone(value),
      enumerable: true,
      writable: true,
      configurable: true,
    })
  }
  return copy
}
