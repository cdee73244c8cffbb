/** A value as rows, made on demand, so that a long array costs what is on screen. */
import type { Job } from '../../model/job'
import { keyText, pathText, preview } from '../../model/recording/preview'
import { nodeOf, unwrap } from '../../model/recording/reading'
import {
  identityOf,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type Slot,
  type Value,
} from '../../model/recording/values'
import type { StatePath, View } from '../../model/recording/view'
import type { Rows, TreeRow } from '../ui/tree'

export interface ValueRow extends TreeRow {
  key: string
  label: string
  value: Value
  path: StatePath
  /** Where to note that it is expanded, and under which name. */
  place?: [opened: Opened, id: string]
}

/** The expanded keys of a value, and theirs. */
export class Opened extends Map<string, Opened> {}

const idOf = (slot: Slot): string => `${slot.in[0]}${identityOf(slot.key)}`

function fieldsOf(node: Node): Rows<[Slot, Value]> {
  const items =
    node.kind === 'array' && !node.props?.length && node.runs.length === 1 && node.runs[0]!
  if (!items) return [...slotsOf(node)]
  return {
    length: items[1].length,
    at: (index) => [{ in: 'item', node: node.id, key: items[0] + index }, items[1][index]!],
  }
}

const hasFields = (node: Node | undefined): node is Node => !!node && !slotsOf(node).next().done

export class ValueRows implements Rows<ValueRow> {
  readonly length: number
  private readonly fields: Rows<[Slot, Value]>
  private readonly open: [index: number, rows: ValueRows][] = []

  constructor(
    private readonly view: View,
    node: Node,
    private readonly opened: Opened,
    private readonly path: StatePath,
    private readonly key = '',
    private readonly level = 1,
  ) {
    const fields = (this.fields = fieldsOf(node))
    this.length = fields.length
    for (let index = 0; this.open.length < opened.size && index < fields.length; index++) {
      const [slot, value] = fields.at(index)!
      const inner = opened.get(idOf(slot))
      const child = inner && nodeOf(view, value)
      if (!child) continue
      const rows = new ValueRows(
        view,
        child,
        inner,
        [...path, slot],
        `${key}/${idOf(slot)}`,
        level + 1,
      )
      this.open.push([index, rows])
      this.length += rows.length
    }
  }

  at(wanted: number): ValueRow | undefined {
    let index = wanted
    for (const [at, rows] of this.open) {
      if (index <= at) break
      if (index <= at + rows.length) return rows.at(index - at - 1)
      index -= rows.length
    }
    if (index >= this.fields.length) return undefined
    const [slot, value] = this.fields.at(index)!
    const id = idOf(slot)
    return {
      key: `${this.key}/${id}`,
      level: this.level,
      expanded: hasFields(nodeOf(this.view, value)) ? this.opened.has(id) : undefined,
      label: slot.in === 'member' ? '' : keyText(this.view, slot),
      value,
      path: [...this.path, slot],
      place: [this.opened, id],
    }
  }
}

export const MOST_MATCHES = 500

/** The places whose key or value has the text, nearest first. */
export function* searchValues(
  view: View,
  root: Value,
  base: StatePath,
  wanted: string,
): Job<ValueRow[]> {
  interface Step {
    slot: Slot
    before: Step | undefined
  }
  const text = wanted.toLowerCase()
  const found: ValueRow[] = []
  const seen = new Set<NodeId>()
  const pending: [Value, Step | undefined][] = [[root, undefined]]
  let done = 0
  for (const [held, before] of pending) {
    const node = nodeOf(view, held)
    if (!node || seen.has(node.id)) continue
    seen.add(node.id)
    for (const [slot, value] of slotsOf(node)) {
      const inner = unwrap(view, value)
      const step = { slot, before }
      if (isRef(inner)) pending.push([inner, step])
      const isLeaf = !isRef(inner) || view.kindOf(inner.ref) === 'date'
      const words = `${slot.in === 'item' ? '' : keyText(view, slot)} ${typeof inner === 'string' ? inner : isLeaf ? preview(view, inner) : ''}`
      if (words.toLowerCase().includes(text)) {
        const steps = []
        for (let at: Step | undefined = step; at; at = at.before) steps.push(at.slot)
        steps.reverse()
        if (
          found.push({
            key: `${found.length}`,
            level: 1,
            label: pathText(view, steps),
            value,
            path: [...base, ...steps],
          }) >= MOST_MATCHES
        )
          return found
      }
      if (++done % 512 === 0) yield { done, total: 0 }
    }
  }
  return found
}
