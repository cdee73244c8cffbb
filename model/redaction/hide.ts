/** Writes a recording's parts again without its secrets. */
import { fromBase64, toBase64 } from '../format/bytes'
import type { Entry, GetterRun } from '../format/entries'
import type { PageEvent, Reading, Render } from '../format/page'
import {
  identityOf,
  isRef,
  type Captured,
  type Node,
  type NodeId,
  type Patch,
  type Value,
} from '../format/values'
import type { Secrets } from './find-secrets'
import { mapNames } from './names'
import { hideInEvent, hideInRender } from './page'
import type { Contents } from './walk'

export class Hider {
  /** How many values it has hidden. */
  count = 0
  private readonly ids = new Map<unknown, number>()
  private own: Map<NodeId, Node> | undefined
  private handled: Set<Value> | undefined

  constructor(
    private readonly contents: Contents,
    private readonly secrets: Secrets,
    private readonly freeId: number,
  ) {}

  names<Data>(data: Data): Data {
    return mapNames(data, (name) => this.key(name))
  }

  /** For what a newer Treeline wrote, in which any string may be a value. */
  texts<Data>(data: Data): Data {
    return mapNames(data, (text) => this.text(text))
  }

  node(node: Node): Node {
    const pair = <Key extends Value>([key, value]: [Key, Value]): [Key, Value] => [
      this.key(key),
      this.value(value, node, key),
    ]
    const copy = { ...node }
    if (node.props) copy.props = node.props.map(pair)
    if (copy.kind === 'array')
      copy.runs = copy.runs.map(([start, items]) => [start, this.items(items, node)])
    else if (copy.kind === 'map') copy.entries = copy.entries.map(pair)
    else if (copy.kind === 'set') copy.members = copy.members.map((each) => this.value(each, node))
    else if (copy.kind === 'regexp') copy.source = this.text(copy.source)
    else if (copy.kind === 'bytes') copy.base64 = this.bytes(copy.base64)
    return copy
  }

  entry(entry: Entry): Entry {
    type Fields = Partial<Entry & { kind: 'mutation' }> &
      Pick<Entry & { kind: 'action' }, 'outcome'>
    const { payload, error, outcome, patches, ...rest } = entry as Fields
    const copy: Fields = this.names(rest)
    this.handled = this.secrets.handled.get(entry.seq)
    if (entry.unknownFields) copy.unknownFields = this.texts(entry.unknownFields)
    if (entry.places)
      copy.places = entry.places.map(({ code, ...place }) => ({
        ...this.names(place),
        code: code && this.text(code),
      }))
    if (payload) copy.payload = this.captured(payload)
    if (error) copy.error = this.captured(error)
    if (outcome)
      copy.outcome = { ...outcome, result: outcome.result && this.captured(outcome.result) }
    this.handled = undefined
    if (patches) copy.patches = patches.flatMap((patch) => this.patch(patch) ?? [])
    if (patches && patches.length > copy.patches!.length) copy.hiddenWrites = true
    return copy as Entry
  }

  getterRun({ value, error, because, ...rest }: GetterRun): GetterRun {
    const reasons = because?.flatMap((reason) => {
      if (!('slot' in reason)) return this.names(reason)
      if (this.isHidden(reason.slot.node)) return []
      return {
        ...reason,
        slot: { ...reason.slot, key: this.key(reason.slot.key) },
      } as typeof reason
    })
    return {
      ...this.names(rest),
      value: value === undefined ? undefined : this.value(value),
      error: error && this.text(error),
      because: because?.length && !reasons!.length ? undefined : reasons,
    }
  }

  /** `isNamed` says whether a rule names a field of a query. */
  pageEvent(event: PageEvent, isNamed: (key: string, value: string) => boolean): PageEvent {
    return hideInEvent(event, {
      text: (text) => this.text(text),
      field: (key, value) => value !== '[redacted]' && isNamed(key, value) && ++this.count > 0,
    })
  }

  render(render: Render): Render {
    const through = render.through?.flatMap((reading): Reading[] => {
      if ('getter' in reading) return [this.names(reading)]
      if (this.isHidden('whole' in reading ? reading.whole : reading.slot.node)) return []
      if ('whole' in reading) return [reading]
      return [{ slot: { ...reading.slot, key: this.key(reading.slot.key) } } as Reading]
    })
    return { ...hideInRender(render, (name) => this.key(name)), through }
  }

  private find(id: NodeId): Node | undefined {
    return this.own?.get(id) ?? this.contents.node(id)
  }

  private isHidden(id: NodeId): boolean {
    return this.secrets.nodes.has(this.find(id)!)
  }

  private idOf(secret: unknown): number {
    this.count++
    if (!this.ids.has(secret)) this.ids.set(secret, this.freeId + this.ids.size)
    return this.ids.get(secret)!
  }

  private text(text: string): string {
    return this.secrets.values.foundIn(text) ? (this.count++, '[redacted]') : text
  }

  private bytes(base64: string): string {
    const { values } = this.secrets
    if (!values.fingerprints.length) return base64
    const bytes = fromBase64(base64)
    if (!values.foundIn(base64) && !values.foundInBytes(bytes)) return base64
    this.count++
    return toBase64(bytes.fill(0))
  }

  private key<Key extends Value>(key: Key): Key {
    if (typeof key !== 'string') return this.value(key) as Key
    // Not numbered as the page numbers the keys that it hides, so that two keys never become one.
    return (this.secrets.values.foundInName(key) ? `[redacted key ${this.idOf(key)}]` : key) as Key
  }

  private value(value: Value, holder?: Node, key: Value = null): Value {
    if (isRef(value))
      return this.isHidden(value.ref)
        ? { is: 'redacted', id: this.idOf(this.find(value.ref)) }
        : value
    const special = typeof value === 'object' ? value : null
    if (special?.is === 'redacted' || special?.is === 'hole') return value
    const isSecret =
      this.secrets.values.foundIn(special?.is === 'bigint' ? special.text : value) ||
      this.handled?.has(value) ||
      (holder && this.secrets.keys(holder, key))
    if (isSecret) return { is: 'redacted', id: this.idOf(identityOf(value)) }
    if (special?.is === 'symbol') return { ...special, text: this.text(special.text) }
    return special?.is === 'opaque' ? { ...special, label: this.text(special.label) } : value
  }

  private items(items: Value[], holder: Node | undefined): Value[] {
    return items.map((item) => this.value(item, holder, 0))
  }

  private captured({ value, nodes }: Captured): Captured {
    this.own = nodes && new Map(nodes.map((node) => [node.id, node]))
    const shown = nodes?.filter((node) => !this.secrets.nodes.has(node))
    const copy = { value: this.value(value), nodes: shown?.map((node) => this.node(node)) }
    this.own = undefined
    return copy
  }

  private patch(patch: Patch): Patch | undefined {
    if (this.isHidden(patch.node)) return undefined
    const holder = this.find(patch.node)
    switch (patch.op) {
      case 'splice': {
        const [removed, added] = [patch.removed, patch.added].map((all) => this.items(all, holder))
        return { ...patch, removed: removed!, added: added! }
      }
      case 'bytes':
        return { ...patch, before: this.bytes(patch.before), after: this.bytes(patch.after) }
      case 'member':
        return { ...patch, key: this.value(patch.key, holder) }
      case 'prop':
      case 'entry': {
        const [before, after] = [patch.before, patch.after].map((side) =>
          side === undefined ? side : this.value(side, holder, patch.key),
        )
        return { ...patch, key: this.key(patch.key), before, after } as Patch
      }
      default:
        return patch
    }
  }
}
