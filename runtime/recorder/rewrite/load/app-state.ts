/** The app's state in the form that a file has, so that the two can be compared. It stays in the page. */
import { eachIndex } from '../../../../model/format/sparse'
import { ROOT_KEY, type NodeId } from '../../../../model/format/values'
import type { Job } from '../../../../model/job'
import { tableOfState } from '../../../../model/replica/state-view'
import type { View } from '../../../../model/replica/view'
import { isShallow } from '../../../vue/marks'
import { isPropertyRef } from '../../../vue/refs'
import { keysIn, read } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import type { Tracked } from '../../../shadow/patch'
import { Encoder } from '../../outbound/encoder'
import type { Redaction } from '../../outbound/redaction/redaction'

export type RealField = [key: unknown, value: unknown]

function fieldsOf(target: Tracked): RealField[] {
  const { body } = target
  const fields: RealField[] = body instanceof Map || body instanceof Set ? [...body.entries()] : []
  if (Array.isArray(body)) eachIndex(body, 0, (index) => fields.push([index, body[index]]))
  for (const key of keysIn(target, 'prop')) fields.push([key, read(target, 'prop', key)])
  return fields
}

export class AppState {
  view!: View
  /** Holders come before what they hold. */
  readonly targets = new Map<NodeId, Tracked>()
  /** The object through which each was first reached. */
  readonly holders = new Map<NodeId, Tracked | undefined>()
  /** What each node's object really holds, in the order of `slotsOf`. */
  readonly fields = new Map<NodeId, RealField[]>()
  /** Shallow refs and shallow reactive objects. Vue does not look inside what they hold. */
  readonly shallow = new Set<NodeId>()
  readonly symbols = new Map<string, symbol>()

  /** A file that was edited is matched against what the panel showed, so it needs the `redaction`. */
  constructor(
    private readonly graph: Graph,
    private readonly redaction?: Redaction,
  ) {}

  *read(): Job<void> {
    const { graph, targets } = this
    let holder: Tracked | undefined
    const encoder = new Encoder(graph, this.redaction, (target) => {
      if (!targets.has(target.id)) this.holders.set(target.id, holder)
      targets.set(target.id, target)
    })
    const table = tableOfState(encoder.value(read(graph.holder, 'prop', ROOT_KEY)))
    for (holder of targets.values()) {
      const fields = fieldsOf(holder)
      table.add(encoder.node(holder.id, holder))
      this.fields.set(holder.id, fields)
      for (const field of fields) field.forEach((value) => this.note(value))
      if (table.size % 500 === 0) yield { done: table.size, total: targets.size }
    }
    this.view = table.view(0)
  }

  private note(value: unknown): void {
    if (typeof value === 'symbol') this.symbols.set(value.description ?? '', value)
    const target = this.graph.get(value)
    // A `toRef` may call itself shallow, and still gives what its object holds.
    const isVues = target?.kind === 'ref' ? !isPropertyRef(target.raw) : target?.raw !== value
    if (target && isVues && isShallow(value as object)) this.shallow.add(target.id)
  }
}
