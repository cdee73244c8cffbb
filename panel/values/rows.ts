/** A value as rows, made on demand, so that a long array costs what is on screen. */
import { keyText } from '../../model/queries/preview'
import { nodeOf } from '../../model/replica/reading'
import { identityOf, slotsOf, type Node, type Slot, type Value } from '../../model/format/values'
import type { StatePath, View } from '../../model/replica/view'
import { lazily, type Rows, type TreeRow } from '../ui/tree'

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

type Field = [Slot, Value]

function fieldsOf(node: Node): Rows<Field> {
  const { id, props = [] } = node
  if (node.kind === 'object')
    return lazily(props, ([key, value]) => [{ in: 'prop', node: id, key }, value])
  if (props.length) return [...slotsOf(node)]
  if (node.kind === 'map')
    return lazily(node.entries, ([key, value]) => [{ in: 'entry', node: id, key }, value])
  if (node.kind === 'set')
    return lazily(node.members, (key) => [{ in: 'member', node: id, key }, key])
  if (node.kind !== 'array' || node.runs.length !== 1) return [...slotsOf(node)]
  const [start, items] = node.runs[0]!
  return lazily(items, (value, index) => [{ in: 'item', node: id, key: start + index }, value])
}

const hasFields = (node: Node | undefined): node is Node => !!node && !slotsOf(node).next().done

export class ValueRows implements Rows<ValueRow> {
  readonly length: number
  private readonly fields: Rows<Field>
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
