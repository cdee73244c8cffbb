/** Random edits to a graph of state, and an exact picture of one. */
import fc from 'fast-check'
import { toRaw } from 'vue'

/** For `beforeEach`. Vue takes a key of NaN for a proxy, as it differs from itself, and warns. */
export function allowNaNKeys() {
  const { warn } = console
  console.warn = (...parts) => /both the raw and reactive/.test(parts[0]) || warn(...parts)
  return () => (console.warn = warn)
}

export class Point {
  x = 0
}

export function startState() {
  const shared = { n: 1 }
  return {
    object: { a: 1, b: 2, c: shared },
    list: [1, shared, 3, 4],
    map: new Map([
      ['a', 1],
      ['b', shared],
      ['c', 3],
    ]),
    set: new Set([1, 2, shared]),
    point: new Point(),
  }
}

const small = fc.nat(11)
export const edit = fc.record({ target: fc.nat(30), op: small, key: small, value: fc.nat(30) })

const KEYS = ['a', 'b', 'c', 'd', '0', '7', '', 'x.y', 'constructor', 'n', 'e', 'f']
const MAKERS = [
  () => ({ n: 0 }),
  () => [1, 2],
  () => new Map([[1, 1]]),
  () => new Set([1]),
  () => new Point(),
  () => new Date(5),
  () => Object.freeze({ a: 1 }),
]
const PRIMITIVES = [0, -0, NaN, undefined, null, 'text', 2n ** 70n, true, 1, 2]

const isObject = (value) => typeof value === 'object' && value !== null

function childrenOf(object) {
  if (object instanceof Map) return [...object].flat()
  return object instanceof Set ? [...object] : Object.values(object)
}

/** Applies an edit through the proxies. `seen` keeps objects that have left the state within reach. */
export function applyEdit(state, { target, op, key, value }, seen = new Set()) {
  const all = new Set([state])
  for (const each of all) childrenOf(each).forEach((child) => isObject(child) && all.add(child))
  all.forEach((each) => seen.add(each))
  const containers = [...seen].filter((each) => !(each instanceof Date) && !Object.isFrozen(each))
  const object = containers[target % containers.length]
  const pick = (n) =>
    n < 10
      ? PRIMITIVES[n]
      : n < 22
        ? MAKERS[n % MAKERS.length]()
        : containers[(n + key) % containers.length]
  const next = pick(value)
  const member =
    key < 9 ? [1, 2, 3, 'a', 'b', 'c', NaN, 'd', 0][key] : containers[key % containers.length]

  if (Array.isArray(object)) {
    const at = key % (object.length + 1)
    const ops = [
      () => object.push(next),
      () => object.pop(),
      () => object.shift(),
      () => object.unshift(next),
      () => object.splice(at, 1),
      () => object.splice(at, 1, next, 9),
      () => object.reverse(),
      () => object.sort((a, b) => (typeof a).localeCompare(typeof b)),
      () => (object[key] = next),
      () => (object.length = key),
      () => delete object[at],
      () => (object.note = next),
    ]
    ops[op]()
  } else if (object instanceof Map || object instanceof Set) {
    if (op === 0) object.clear()
    else if (op < 6) object.delete(member)
    else if (object instanceof Map) object.set(member, next)
    else object.add(member)
  } else if (op < 4) delete object[KEYS[key]]
  else object[KEYS[key]] = next
}

/** Values, key order, holes and sharing. With `ids`, the identity of each object too. */
export function picture(root, ids = undefined, raw = toRaw) {
  const places = new Map()
  function name(value) {
    if (!isObject(value)) return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`
    if (!places.has(raw(value))) places.set(raw(value), { index: places.size, value })
    return `#${places.get(raw(value)).index}`
  }
  const lines = [name(root)]
  for (const [object, { value }] of places) {
    if (ids && !ids.has(object)) ids.set(object, ids.size)
    const body =
      value instanceof Map
        ? [...value].flat().map(name)
        : value instanceof Set
          ? [...value].map(name)
          : value instanceof Date
            ? +value
            : Array.isArray(value)
              ? value.length
              : ''
    // Vue tracks an array's holes and named keys only if they are read.
    if (Array.isArray(value)) [...Array(value.length).keys(), 'note'].forEach((key) => key in value)
    const props = Object.keys(value).map((key) => `${key}=${name(value[key])}`)
    lines.push(
      `${ids?.get(object) ?? ''} ${Object.prototype.toString.call(value)} ${body} {${props}}`,
    )
  }
  return lines.join('\n')
}

/** Vue itself tells nobody when a hole is filled with undefined. */
export const withoutHoles = (text) => text.replace(/(\d+|note)=undefined undefined|,/g, '')
