/** The fields by which a copy of a record is known for the same record. */
import { identityOf, isRef, type Node, type Value } from '../../format/values'
import { unwrap } from '../../replica/reading'
import type { View } from '../../replica/view'

/** These name a record wherever it lies. The others do so only in a list. */
const IDS = ['id', '_id', 'uuid']
/** Most trusted first. After them come the fields that end in `Id`. */
const KEYS = [...IDS, 'key', 'slug']

/** A node, with the view in which to read what it holds. */
export interface Held {
  view: View
  node: Node
}

export interface ListRecord extends Held {
  offset: number
}

function keyOf({ view, node }: Held, name: string): string | undefined {
  const value: Value | undefined = unwrap(view, node.props?.find(([key]) => key === name)?.[1])
  if (value === undefined || value === null || value === '' || isRef(value)) return undefined
  const isBlank = typeof value === 'object' && ['undefined', 'accessor'].includes(value.is)
  return isBlank ? undefined : identityOf(value)
}

function verdict(a: Held, b: Held, names: string[]): 'same' | 'different' | undefined {
  for (const name of names) {
    const [first, second] = [keyOf(a, name), keyOf(b, name)]
    if (first !== undefined && second !== undefined) return first === second ? 'same' : 'different'
  }
}

/** What their ids say of two objects outside a list. Undefined if they have none in common. */
export const byId = (a: Held, b: Held): ReturnType<typeof verdict> => verdict(a, b, IDS)

/** The same, by any key that is a record's own. */
export const byKey = (a: Held, b: Held): ReturnType<typeof verdict> => verdict(a, b, KEYS)

const endsInId = (name: unknown): name is string => typeof name === 'string' && name.endsWith('Id')

/** False where something that looks like a key tells two records apart. */
export function mayBeSame(a: Held, b: Held): boolean {
  const others = (a.node.props ?? []).map(([name]) => name).filter(endsInId)
  return verdict(a, b, [...KEYS, ...others]) !== 'different'
}

function isUnique(list: Held[], name: string): boolean {
  const keys = list.map((record) => keyOf(record, name)).filter((key) => key !== undefined)
  return new Set(keys).size === keys.length
}

type Pair = [before: ListRecord, after: ListRecord]

function pairsBy(before: ListRecord[], after: ListRecord[], names: string[]): Pair[] {
  const keyIn = (record: Held): string | undefined => {
    const keys = names.map((name) => keyOf(record, name))
    return keys.length === 1 ? keys[0] : keys.some(Boolean) ? JSON.stringify(keys) : undefined
  }
  const earlier = new Map(before.map((record) => [keyIn(record), record]))
  earlier.delete(undefined)
  const moreTrusted = KEYS.includes(names[0]!) ? KEYS.slice(0, KEYS.indexOf(names[0]!)) : KEYS
  const pairs: Pair[] = []
  for (const record of after) {
    const other = earlier.get(keyIn(record))
    if (other && verdict(other, record, moreTrusted) !== 'different') pairs.push([other, record])
  }
  return pairs
}

/**
 * Pairs records that left a list with those that came, by a key that is unique in the list on both
 * sides. `wholeLists` gives all the records of each side, which is dear, so it is asked last.
 */
export function* pairByKey(
  before: ListRecord[],
  after: ListRecord[],
  wholeLists: () => Held[][],
): Generator<Pair> {
  let lists: Held[][] | undefined
  const isKey = (name: string): boolean =>
    (lists ??= wholeLists()).every((list) => isUnique(list, name))

  for (const name of KEYS) {
    if (!before.length || !after.length) return
    const pairs = pairsBy(before, after, [name])
    if (pairs.length && !isKey(name)) continue
    yield* pairs
    const paired = new Set(pairs.flat())
    before = before.filter((record) => !paired.has(record))
    after = after.filter((record) => !paired.has(record))
    if ([before, after].every((side) => side.every((record) => keyOf(record, name)))) return
  }
  // Any of these may name another record, such as an owner, so all that are unique must agree.
  const names = new Set<string>()
  for (const { node } of after)
    for (const [name] of node.props ?? []) if (endsInId(name)) names.add(name)
  const shared = [...names].filter(
    (name) => before.some((each) => keyOf(each, name)) && isKey(name),
  )
  if (shared.length) yield* pairsBy(before, after, shared)
}
