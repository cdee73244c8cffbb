/** The app's state in the form that a file has, so that the two can be compared. It stays in the page. */
import { toBase64 } from '../../../../model/format/bytes'
import { encodePrimitive } from '../../../../model/format/encode'
import { toRuns } from '../../../../model/format/sparse'
import {
  ROOT_KEY,
  type Node,
  type NodeId,
  type PropertyName,
  type Value,
} from '../../../../model/format/values'
import type { Job } from '../../../../model/job'
import { tableOfState } from '../../../../model/replica/state-view'
import type { View } from '../../../../model/replica/view'
import { isObject } from '../../../objects'
import { isShallow, rawOf } from '../../../vue/marks'
import { isAccessor, keysIn, read } from '../../../writes/content'
import type { Graph } from '../../../writes/graph'
import { classOf, labelOf } from '../../../writes/kinds'
import type { Tracked } from '../../../writes/patch'

/** What redaction hides from the panel. A file that was edited is matched against what it showed. */
export interface Hiding {
  hides(holder: object | undefined, key: unknown, value: unknown): boolean
  key(key: string): string
}

export type RealField = [key: unknown, value: unknown]

const PLAIN = ['Object', 'Array', 'Map', 'Set', 'Date', 'RegExp', 'Error']

export class AppState {
  view!: View
  readonly targets = new Map<NodeId, Tracked>()
  /** What each node's object really holds, in the order of `slotsOf`. */
  readonly fields = new Map<NodeId, RealField[]>()
  /** Shallow refs and shallow reactive objects. Vue does not look inside what they hold. */
  readonly shallow = new Set<NodeId>()
  readonly symbols = new Map<string, symbol>()

  constructor(
    private readonly graph: Graph,
    private readonly hiding?: Hiding,
  ) {}

  *read(): Job<void> {
    const value = this.encode(read(this.graph.holder, 'prop', ROOT_KEY))
    const table = tableOfState(value)
    for (const target of this.targets.values()) {
      table.add(this.nodeOf(target))
      if (table.size % 500 === 0) yield { done: table.size, total: this.targets.size }
    }
    this.view = table.view(0)
  }

  private encode(value: unknown): Value {
    if (isAccessor(value)) return { is: 'accessor' }
    if (typeof value === 'symbol') {
      const text = value.description ?? ''
      this.symbols.set(text, value)
      return { is: 'symbol', text, id: this.symbols.size }
    }
    if (!isObject(value) && typeof value !== 'function') return encodePrimitive(value)
    const target = this.graph.get(value)
    if (!target) return { is: 'opaque', label: labelOf(rawOf(value)), id: 0 }
    this.targets.set(target.id, target)
    if ((target.kind === 'ref' || target.raw !== value) && isShallow(value))
      this.shallow.add(target.id)
    return { ref: target.id }
  }

  private nodeOf(target: Tracked): Node {
    const { id, raw, kind, props, body } = target
    const { hiding } = this
    const fields: RealField[] = []
    const field = (key: unknown, value: unknown): Value => {
      fields.push([key, value])
      const isHidden = !isAccessor(value) && hiding?.hides(raw, key, value)
      return isHidden ? { is: 'redacted', id: 0 } : this.encode(value)
    }
    const name = (key: unknown): Value =>
      typeof key === 'string' && hiding ? hiding.key(key) : this.encode(key)

    const node = { id, kind } as Node & Record<string, unknown>
    const className = kind === 'ref' ? undefined : classOf(raw)
    if (className && !PLAIN.includes(className)) node.class = className
    if (Array.isArray(body))
      Object.assign(node, {
        length: body.length,
        runs: toRuns(body, (item, at) => field(at, item)),
      })
    else if (body instanceof Map)
      node.entries = Array.from(body, ([key, value]) => [name(key), field(key, value)])
    else if (body instanceof Set) node.members = Array.from(body, (member) => field(member, member))
    else if (kind === 'date') node.time = Number.isNaN(body) ? null : body
    else if (kind === 'bytes') node.base64 = toBase64(body as Uint8Array)
    else if (raw instanceof RegExp) Object.assign(node, { source: raw.source, flags: raw.flags })
    node.props = keysIn(target, 'prop').map((key) => [
      name(key) as PropertyName,
      field(key, props![key as string]),
    ])
    this.fields.set(id, fields)
    return node
  }
}
