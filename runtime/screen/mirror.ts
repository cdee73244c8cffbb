/** Remembers what was last recorded of each node, and gathers what differs now. */
import { ROOT, type NodeChange, type NodeFacts } from '../../model/format/screen'
import {
  attributesOf,
  changesUnheard,
  childrenOf,
  factsOf,
  isField,
  namespaceOf,
  tagOf,
  type Source,
} from './read-node'

interface Known {
  readonly id: number
  readonly tag: string
  /** A node that moves has two for a while, and an adopted sheet may have many. */
  parents: number
  children: Source[]
  attributes: Record<string, string> | undefined
  facts: NodeFacts | undefined
}

/** An id is never used again, so a node that comes back is a new one. */
let lastId = ROOT

/** An empty fact says the same as none. */
function isSame(was: unknown, now: unknown): boolean {
  if (!Array.isArray(now)) return (was || '') === (now || '')
  if (!Array.isArray(was)) return !now.some(Boolean)
  return was.length === now.length && now.every((item, at) => item === was[at])
}

export class Mirror {
  /** Those that can change with no mutation record. */
  readonly unheard = new Set<Source>()
  readonly fields = new Set<Source>()
  readonly sheets = new Set<Source>()
  private readonly known = new Map<Source, Known>()
  private changes = new Map<Source, NodeChange>()
  private removed: Source[] = []

  constructor(private readonly onNew: (source: Source, tag: string) => void) {}

  has(source: Source): boolean {
    return this.known.has(source)
  }

  idOf(source: Source | null | undefined): number | undefined {
    return source ? this.known.get(source)?.id : undefined
  }

  all(): Source[] {
    return [...this.known.keys()]
  }

  /** Gives its id. A new node is read whole, with all that it holds. */
  add(source: Source): number {
    const met = this.known.get(source)
    if (met) return (met.parents++, met.id)
    const id = source === document ? ROOT : ++lastId
    const tag = tagOf(source)
    const ns = namespaceOf(source)
    this.known.set(source, {
      id,
      tag,
      parents: 1,
      children: [],
      attributes: undefined,
      facts: undefined,
    })
    this.changes.set(source, ns ? { id, tag, ns } : { id, tag })
    if (isField(tag)) this.fields.add(source)
    if (tag === '#sheet') this.sheets.add(source)
    this.read(source)
    this.readChildren(source)
    this.onNew(source, tag)
    return id
  }

  /** Reads a node's attributes and facts again. */
  read(source: Source): void {
    const known = this.known.get(source)
    if (!known) return
    if (known.tag !== '#sheet' && changesUnheard(source, known.tag)) this.unheard.add(source)
    this.readFacts(source)
    const [was, now] = [known.attributes, attributesOf(source, known.tag)]
    known.attributes = now
    if (!was) return void (now && (this.changeOf(source).attributes = now))
    for (const name in { ...was, ...now }) {
      if (was[name] === now?.[name]) continue
      const change = this.changeOf(source)
      change.attributes = { ...change.attributes, [name]: now?.[name] ?? null }
    }
  }

  readFacts(source: Source): void {
    const known = this.known.get(source)
    const facts = known && factsOf(source, known.tag)
    if (facts) this.set(source, facts)
  }

  readChildren(source: Source): void {
    const known = this.known.get(source)
    if (!known) return
    const [was, now] = [known.children, childrenOf(source, known.tag)]
    const shorter = Math.min(was.length, now.length)
    let [start, end] = [0, 0]
    while (start < shorter && was[start] === now[start]) start++
    while (start + end < shorter && was.at(-1 - end) === now.at(-1 - end)) end++
    if (start === was.length && start === now.length) return
    known.children = now
    const gone = was.slice(start, was.length - end)
    for (const child of gone) this.removed.push(child)
    const added = now.slice(start, now.length - end).map((child) => this.add(child))
    this.changeOf(source).children = [start, gone.length, ...added]
  }

  set(source: Source, facts: NodeFacts): void {
    const known = this.known.get(source)
    if (!known) return
    for (const name in facts) {
      const fact = name as keyof NodeFacts
      if (isSame(known.facts?.[fact], facts[fact])) continue
      const differing = { [fact]: facts[fact] }
      Object.assign((known.facts ??= {}), differing)
      Object.assign(this.changeOf(source), differing)
    }
  }

  /** What has changed since the last call, by node. */
  take(): Map<Source, NodeChange> {
    const { changes, removed } = this
    for (let source; (source = removed.pop());) {
      const known = this.known.get(source)!
      if (--known.parents) continue
      for (const each of [this.known, this.unheard, this.fields, this.sheets, changes])
        each.delete(source)
      for (const child of known.children) removed.push(child)
    }
    this.changes = new Map()
    return changes
  }

  private changeOf(source: Source): NodeChange {
    let change = this.changes.get(source)
    if (!change) this.changes.set(source, (change = { id: this.known.get(source)!.id }))
    return change
  }
}
