/** How a value differs from an earlier one. Objects that both hold are not entered. */
import {
  HOLDER,
  identityOf,
  isRef,
  sameValue,
  slotsOf,
  type Node,
  type NodeId,
  type Patch,
  type Slot,
  type Value,
} from '../format/values'
import { nodeOf, unwrap } from '../replica/reading'
import type { StatePath, View } from '../replica/view'
import { extendPath, placeOf, type Change } from './changes'
import { keptInOrder } from './identity/in-order'
import { byId } from './identity/keys'
import { unpaired, type Sides } from '../pairs'
import { scalarOf } from '../replica/matching/slots'
import { pairItems, stretchOf, type Stretch } from './identity/lists'
import { isPlainCopy, pairAlike } from './identity/alike'

/** A path is copied at each level, so the comparison of two copies stops here. */
const MAX_DEPTH = 64

/** Undefined between two changes is a moment at which long work may pause. */
export type Changes = Generator<Change | undefined, void, void>

export type Paths = Sides<StatePath | undefined>
type Field = [slots: Sides<Slot>, values: Sides<Value | undefined>]

const nameOf = (slot: Slot): string => slot.in + identityOf(slot.key)

/** The fields of two nodes side by side, those that were removed first. */
function fieldsOf(nodes: Sides<Node>, withItems: boolean): Field[] {
  const [was, now] = nodes.map((node): [Slot, Value][] => {
    const { id, props } = node
    return [...slotsOf(withItems ? node : { id, kind: 'object', props })]
  }) as Sides<[Slot, Value][]>
  const field = (slot: Slot, before?: Value, after?: Value): Field => [
    [
      { ...slot, node: nodes[0].id },
      { ...slot, node: nodes[1].id },
    ],
    [before, after],
  ]
  const inStep = was.length === now.length && was.every(([{ key }], at) => key === now[at]![0].key)
  if (inStep)
    return now.map(([slot, value], at) => [
      [was[at]![0], slot],
      [was[at]![1], value],
    ])
  const earlier = new Map(was.map((each) => [nameOf(each[0]), each]))
  const kept = now.map(([slot, value]) => {
    const before = earlier.get(nameOf(slot))?.[1]
    earlier.delete(nameOf(slot))
    return field(slot, before, value)
  })
  return Array.from(earlier.values(), ([slot, value]) => field(slot, value)).concat(kept)
}

function isReordered(nodes: Sides<Node>): boolean {
  const [was, now] = nodes.map(
    (node) => new Set(Array.from(slotsOf(node), ([slot]) => slot.in !== 'item' && nameOf(slot))),
  ) as Sides<Set<string | false>>
  const kept = [...was].filter((name) => now.has(name))
  return [...now].filter((name) => was.has(name)).some((name, at) => name !== kept[at])
}

export class Comparison {
  /** Whether two copies differ, for each pair that has been entered. It also ends cycles. */
  private readonly entered = new Map<string, boolean>()
  private steps = 0

  constructor(
    readonly views: Sides<View>,
    /** Spares the comparison of copies at paths that are of no interest. */
    private readonly wanted: (path: StatePath) => boolean = () => true,
  ) {}

  /** One node, before and after these patches of it. */
  *patched(id: NodeId, patches: Patch[], paths: Paths): Changes {
    const { views } = this
    const nodes = (): Sides<Node> => [views[0].node(id)!, views[1].node(id)!]
    const kind = views[1].kindOf(id)
    if (!kind) return
    const stretch = kind === 'array' ? stretchOf(views, [id, id], patches) : undefined
    if (stretch) yield* this.items(stretch, paths, 0)
    else if (['array', 'date', 'bytes'].includes(kind)) return yield* this.nodes(nodes(), paths, 0)

    const slots = new Map<string, Slot>()
    const deleted = new Set<string>()
    for (const patch of patches) {
      if (!('key' in patch)) continue
      const slot = placeOf(patch) as Slot
      slots.set(nameOf(slot), slot)
      if (patch.after === undefined) deleted.add(nameOf(slot))
    }
    const [was, now] = views.map((view) => Array.from(slots.values(), (slot) => view.read(slot)))
    const fields = Array.from(slots.values(), (slot, at): Field => [
      [slot, slot],
      [was![at], now![at]],
    ])
    for (const isGone of [true, false])
      for (const field of fields)
        if ((field[1][1] === undefined) === isGone) yield* this.field(field, paths, 0)
    const cameBack = ([[slot], values]: Field): boolean =>
      !values.includes(undefined) && deleted.has(nameOf(slot))
    if (fields.some(cameBack) && isReordered(nodes())) yield this.whole('moved', nodes(), paths)
  }

  /** What differs between two values, as if the second had been written over the first. */
  values(values: Sides<Value | undefined>): Changes {
    const slot: Slot = { in: 'prop', node: HOLDER, key: '' }
    return this.field([[slot, slot], values], [[], []], 1, false)
  }

  private whole(kind: Change['kind'], [was, now]: Sides<Node>, paths: Paths): Change {
    const at = { in: 'node', node: now.id } as const
    return { kind, path: paths[1], at, before: { ref: was.id }, after: { ref: now.id } }
  }

  private *nodes(nodes: Sides<Node>, paths: Paths, depth: number): Changes {
    const [was, now] = nodes
    if (scalarOf(was) !== scalarOf(now)) yield this.whole('changed', nodes, paths)
    const stretch = now.kind === 'array' ? stretchOf(this.views, [was.id, now.id]) : undefined
    if (stretch) yield* this.items(stretch, paths, depth)
    else if (was.kind === 'array' && now.kind === 'array') {
      const slot: Slot = { in: 'prop', node: now.id, key: 'length' }
      const lengths: Field[1] = [was.length, now.length]
      yield* this.field([[slot, slot], lengths], paths, depth)
    }
    for (const field of fieldsOf(nodes, !stretch))
      if (field[1][0] !== field[1][1]) yield* this.field(field, paths, depth)
    // A server is free to order an object's keys as it likes. A Map's order is part of its value.
    if ((now.kind === 'map' || now.kind === 'set') && isReordered(nodes))
      yield this.whole('moved', nodes, paths)
  }

  /** `depth` counts the copies that have been entered, so it is 0 where the write happened. */
  private *field([slots, values]: Field, bases: Paths, depth: number, byIds = true): Changes {
    const { views, entered } = this
    if (++this.steps % 256 === 0) yield
    const [before, after] = values
    if (sameValue(unwrap(views[0], before), unwrap(views[1], after))) return
    const isEqual = before !== undefined && after !== undefined && isPlainCopy(views, before, after)
    if (isEqual && depth > 0) return
    const paths = views.map((view, side) => extendPath(view, bases[side], slots[side]!)) as Paths
    const side = after === undefined ? 0 : 1
    const change = (kind: Change['kind']): Change => ({
      kind,
      path: paths[side],
      at: slots[side],
      before,
      after,
      ...(depth > 0 && { inCopy: true }),
    })
    if (before === undefined || after === undefined) return yield change(side ? 'added' : 'removed')

    const [was, now] = [nodeOf(views[0], before), nodeOf(views[1], after)]
    const isCopy =
      was &&
      now &&
      paths[1] &&
      depth < MAX_DEPTH &&
      was.kind === now.kind &&
      was.class === now.class &&
      !(byIds && paths[1].length > 0 && this.areTwoThings([was, now], depth))
    // A date that differs is one change, to be named by its slot.
    if (!isCopy || scalarOf(was) !== scalarOf(now)) return yield change('changed')
    if (!this.wanted(paths[1]!)) return

    const pair = `${was.id} ${now.id}`
    if (entered.get(pair)) return yield change('changed')
    let differs = false
    if (!isEqual && !entered.has(pair)) {
      entered.set(pair, false)
      for (const inner of this.nodes([was, now], paths, depth + 1)) {
        differs ||= !!inner
        yield inner
      }
      entered.set(pair, differs)
    }
    // An equal copy is worth a line where the write happened, but not at each level below.
    if (!differs && depth === 0) yield change('replaced')
  }

  /** Comparing the fields of two different things tells nothing. */
  private areTwoThings([was, now]: Sides<Node>, depth: number): boolean {
    const [before, after] = this.views
    if (now.kind !== 'object') return false
    const verdict = byId({ view: before, node: was }, { view: after, node: now })
    if (verdict) return verdict === 'different'
    return depth === 0 && !!before.pathOf(now.id) && !!after.pathOf(was.id)
  }

  private *items(stretch: Stretch, bases: Paths, depth: number): Changes {
    const { lists, start, items } = stretch
    const sources = pairItems(stretch)
    pairAlike(stretch, sources)
    const kept = keptInOrder(sources)
    const slotsAt = (from: number, to: number): Sides<Slot> => [
      { in: 'item', node: lists[0], key: start + from },
      { in: 'item', node: lists[1], key: start + to },
    ]
    for (const offset of unpaired(items, sources)[0])
      yield* this.field([slotsAt(offset, offset), [items[0][offset], undefined]], bases, depth)
    for (const [offset, after] of items[1].entries()) {
      const source = sources[offset]!
      const [slots, before] = [slotsAt(source, offset), items[0][source]]
      if (source >= 0 && !kept.has(offset)) {
        const [movedFrom, path] = bases.map((base, side) => base && [...base, slots[side]!])
        yield { kind: 'moved', path, movedFrom, at: slots[1], before, after }
      }
      if (!isRef(before) || !isRef(after) || before.ref !== after.ref)
        yield* this.field([slots, [before, after]], bases, depth)
    }
  }
}

/** Whether two values have the same contents, given that what both hold has not changed. */
export function sameContents(views: Sides<View>, values: Sides<Value | undefined>): boolean {
  for (const change of new Comparison(views).values(values)) if (change) return false
  return true
}
