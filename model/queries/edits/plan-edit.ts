/**
 * The writes that turn a value of the state into what the user typed. Only what differs is written,
 * and in place, so objects keep their class, their refs and whoever else holds them.
 */
import type { Node, Slot, Value } from '../../format/values'
import type { EditStep } from '../../messages/commands'
import { nodeOf } from '../../replica/reading'
import type { StatePath, View } from '../../replica/view'
import { pathText } from '../preview'
import { captureLiteral } from './capture-literal'
import { Editable } from './editable'
import { textOf, typeOf, type Literal } from './literal'
import { pairItems } from './pair-items'
import { parseLiteral } from './parse-literal'

export interface Effect {
  path: StatePath
  /** `1 → 2`, `added` or the like. */
  text: string
  /** Set when the value becomes another type. */
  retyped?: { from: string; to: string }
}

export interface Plan {
  steps: EditStep[]
  /** What the steps do, for the user to read first. */
  effects: Effect[]
  /** An addition would write over what its key holds. */
  replaces?: true
}

type Of<Is> = Literal & { is: Is }

const brief = (literal: Literal): string => textOf(literal).replace(/\s+/g, ' ').slice(0, 60)

const isPlainKey = (key: Literal): key is Of<'leaf'> =>
  key.is === 'leaf' && typeOf(key) !== 'symbol'

class Planner {
  readonly plan: Plan = { steps: [], effects: [] }

  constructor(
    private readonly view: View,
    private readonly old?: Editable,
  ) {}

  merge(old: Literal, next: Literal): void {
    if (textOf(old) === textOf(next)) return
    const { path, node } = this.old!.origins.get(old)!
    if (!node || node.frozen || old.is !== next.is) return this.replace(old, next)
    const within = (slot: Omit<Slot, 'node'>): StatePath => [
      ...path,
      { ...slot, node: node.id } as Slot,
    ]
    if (old.is === 'array') this.mergeItems(old, next as Of<'array'>, within)
    else if (old.is === 'set') this.mergeMembers(old, next as Of<'set'>, within)
    else if (old.is === 'map') this.mergeEntries(old, next as Of<'map'>, within)
    else if (old.is === 'object' && ((next as Of<'object'>).class ?? old.class) === old.class) {
      const olds = new Map(old.props)
      for (const [key, value] of (next as Of<'object'>).props) {
        if (olds.has(key)) this.merge(olds.get(key)!, value)
        else this.add(within({ in: 'prop', key }), value)
        olds.delete(key)
      }
      olds.forEach((value) => this.remove(value))
    } else this.replace(old, next)
  }

  add(path: StatePath, next: Literal): void {
    this.plan.steps.push({ path, value: captureLiteral(next, { view: this.view, old: this.old }) })
    const shown = path.at(-1)!.in === 'member' ? path.slice(0, -1) : path
    this.plan.effects.push({ path: shown, text: `gains ${brief(next)}` })
  }

  private remove(old: Literal): void {
    const { path, held } = this.old!.origins.get(old)!
    this.plan.steps.push({ path, was: held })
    this.plan.effects.push({ path, text: 'is removed' })
  }

  private replace(old: Literal, next: Literal): void {
    const { path, held } = this.old!.origins.get(old)!
    const value = captureLiteral(next, { view: this.view, old: this.old }, old)
    if (path.at(-1)?.in === 'member') this.plan.steps.push({ path, was: held }, { path, value })
    else this.plan.steps.push({ path, was: held, value })
    const [from, to] = [typeOf(old), typeOf(next)]
    const keepsClass = old.is === 'object' && next.is === 'object' && !next.class
    this.plan.effects.push({
      path,
      text: `${brief(old)} → ${brief(next)}`,
      ...(from && to && from !== to && !keepsClass && { retyped: { from, to } }),
    })
  }

  private mergeItems(old: Of<'array'>, next: Of<'array'>, within: Within): void {
    const pairs = pairItems(old.items, next.items)
    const taken = new Set(pairs.values())
    const isStill = (item: Literal, at: number): boolean =>
      pairs.has(item) ? pairs.get(item) === old.items[at] : !taken.has(old.items[at]!)
    const hasHoles = [...old.items, ...next.items].some((item) => textOf(item) === '')
    if (old.items.length === next.items.length && !hasHoles && next.items.every(isStill)) {
      return next.items.forEach((item, at) => {
        const was = old.items[at]!
        // Typing another record over one that is also held elsewhere must not change it there.
        if (pairs.has(item) || !this.isShared(was)) this.merge(was, item)
        else this.replace(was, item)
      })
    }
    let [start, oldEnd, nextEnd] = [0, old.items.length, next.items.length]
    const stays = (from: number, to: number): boolean =>
      pairs.get(next.items[to]!) === old.items[from]
    while (start < Math.min(oldEnd, nextEnd) && stays(start, start)) start++
    while (start < Math.min(oldEnd, nextEnd) && stays(oldEnd - 1, nextEnd - 1)) {
      oldEnd--
      nextEnd--
    }
    const items = next.items.slice(start, nextEnd)
    const path = within({ in: 'item', key: start })
    const context = { view: this.view, old: this.old, moved: pairs }
    this.plan.steps.push({
      path,
      was: this.old!.origins.get(old.items[start]!)?.held,
      count: oldEnd - start,
      value: captureLiteral({ is: 'array', items }, context),
    })
    const added = items.filter((item) => !pairs.has(item)).map((item) => `gains ${brief(item)}`)
    const lost = old.items.filter((item) => !taken.has(item)).map((item) => `loses ${brief(item)}`)
    for (const text of added.length + lost.length ? [...lost, ...added] : ['is put in a new order'])
      this.plan.effects.push({ path: path.slice(0, -1), text })
    pairs.forEach((was, item) => this.merge(was, item))
  }

  private mergeMembers(old: Of<'set'>, next: Of<'set'>, within: Within): void {
    const pairs = pairItems(old.members, next.members)
    const taken = new Set(pairs.values())
    for (const member of old.members) if (!taken.has(member)) this.remove(member)
    for (const member of next.members) {
      if (pairs.has(member)) this.merge(pairs.get(member)!, member)
      else this.add(within({ in: 'member', key: null }), member)
    }
  }

  private mergeEntries(old: Of<'map'>, next: Of<'map'>, within: Within): void {
    const olds = new Map(old.entries.map(([key, value]) => [textOf(key), value]))
    // A path cannot name a key that is a new object.
    if (next.entries.some(([key]) => !olds.has(textOf(key)) && !isPlainKey(key)))
      return this.replace(old, next)
    for (const [key, value] of next.entries) {
      const was = olds.get(textOf(key))
      if (was) this.merge(was, value)
      else this.add(within({ in: 'entry', key: (key as Of<'leaf'>).value }), value)
      olds.delete(textOf(key))
    }
    olds.forEach((value) => this.remove(value))
  }

  private isShared(old: Literal): boolean {
    const { node } = this.old!.origins.get(old)!
    return !!node && this.view.pathsOf(node.id, 2).length > 1
  }
}

type Within = (slot: Omit<Slot, 'node'>) => StatePath

/** Throws, with a message fit to show, if the text asks for what cannot be made. */
export function planEdit(old: Editable, next: Literal): Plan {
  const planner = new Planner(old.view, old)
  planner.merge(old.literal, next)
  return planner.plan
}

/** A Map's new key is text if all its keys are, and otherwise whatever value the text spells. */
function mapKeyOf(node: Node & { kind: 'map' }, text: string): Value {
  const parsed = parseLiteral(text)
  if (parsed.is !== 'value' || !isPlainKey(parsed.literal)) return text
  const { value } = parsed.literal
  const isOfText = node.entries.length > 0 && node.entries.every(([key]) => typeof key === 'string')
  return isOfText && typeof value !== 'string' ? text : value
}

/** Adds to the object, array, Map or Set that `held` is. An array and a Set take no key. */
export function planAddition(
  view: View,
  path: StatePath,
  held: Value,
  key: string,
  next: Literal,
): Plan {
  const node = nodeOf(view, held)!
  const planner = new Planner(view)
  if (node.kind === 'array') {
    const at: StatePath = [...path, { in: 'item', node: node.id, key: node.length }]
    const value = captureLiteral({ is: 'array', items: [next] }, { view })
    return {
      steps: [{ path: at, count: 0, value }],
      effects: [{ path, text: `gains ${brief(next)}` }],
    }
  }
  const slot: Slot =
    node.kind === 'set'
      ? { in: 'member', node: node.id, key: isPlainKey(next) ? next.value : null }
      : node.kind === 'map'
        ? { in: 'entry', node: node.id, key: mapKeyOf(node, key) }
        : { in: 'prop', node: node.id, key }
  const existing = slot.in === 'member' && !isPlainKey(next) ? undefined : view.read(slot)
  if (existing === undefined) {
    planner.add([...path, slot], next)
    return planner.plan
  }
  if (slot.in === 'member') return planner.plan
  return { ...planEdit(new Editable(view, [...path, slot], existing), next), replaces: true }
}

/** Another path to the object that an effect changes, if the state holds it in two places. */
export function alsoAt(view: View, { path }: Effect): string | undefined {
  const last = path.at(-1)
  if (!last) return undefined
  const own = pathText(view, path)
  const others = view.pathsOf(last.node, 2).map((each) => pathText(view, [...each, last]))
  return others.find((each) => each !== own)
}
