/** Turns the JSON of a state file into nodes. */
import { encodePrimitive, parseTime } from '../format/encode'
import { isFields, isNode, isValue, type Fields } from '../format/guards'
import { isRef, type Captured, type Node, type Value } from '../format/values'
import { ROOT_NAME, tagOf, VERSION, withinDepth } from './snapshot-tags'

const shown = (data: unknown): string => String(JSON.stringify(data)).slice(0, 60)

class SnapshotReader {
  readonly nodes: Node[] = []
  private readonly links = new Map<string, Node>()
  /** The keys that lead to what is being read. */
  private path: (string | number)[] = []

  constructor(
    private readonly version: number,
    private readonly shared: Fields,
  ) {}

  read(state: Fields): Value {
    const root = this.newNode()
    this.links.set(ROOT_NAME, root)
    this.fill(root, state)
    // One after another, so that a long chain of links does not deepen the stack.
    for (const [name, node] of this.links) {
      this.path = ['$shared', name]
      if (node !== root) this.fill(node, this.shared[name])
    }
    return { ref: root.id }
  }

  private fail(what: string): never {
    const place = this.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    const where = place.join('').replace(/^\./, '').slice(-200) || 'its top'
    throw new Error(`The state file has a mistake at ${where}: ${what}.`)
  }

  private newNode(): Node {
    const node = { id: -1 - this.nodes.length } as Node
    this.nodes.push(node)
    return node
  }

  private at(key: string | number, data: unknown): Value {
    this.path.push(key)
    const value = this.convert(data)
    this.path.pop()
    return value
  }

  private convert(data: unknown): Value {
    // What `openRecording` and the panel's Copy give for a hidden value.
    if (data === '[redacted]') return { is: 'redacted', id: 0 }
    if (typeof data !== 'object' || data === null) return encodePrimitive(data)
    const tag = isFields(data) ? tagOf(Object.keys(data), this.version) : undefined
    const inner = tag && (data as Fields)[tag]
    if (tag === '$link') return { ref: this.linked(inner).id }
    if (tag === '$value')
      return isValue(inner) && !isRef(inner) ? inner : this.fail('this $value cannot be read')
    if (tag === '$same') {
      const node = Number.isInteger(inner) && this.nodes[inner as number]
      return node
        ? { ref: node.id }
        : this.fail(`the $same ${shown(inner)} names no earlier object`)
    }
    const node = this.newNode()
    this.fill(node, data)
    return { ref: node.id }
  }

  private linked(name: unknown): Node {
    if (typeof name !== 'string' || !(this.links.has(name) || Object.hasOwn(this.shared, name)))
      this.fail(`the $link ${shown(name)} names nothing in $shared`)
    if (!this.links.has(name)) this.links.set(name, this.newNode())
    return this.links.get(name)!
  }

  private fill(node: Node, data: unknown): void {
    if (typeof data !== 'object' || data === null) this.fail(`${shown(data)} is not an object`)
    let body = data as Fields
    if (this.version > 1 && isFields(data)) {
      if (Object.hasOwn(data, '$link'))
        this.fail(`a $link stands alone. Make the change to ${shown(data.$link)} in $shared`)
      const { $class, ...rest } = data
      if ($class !== undefined) [node.class, body] = [$class as string, rest]
    }
    const tag = Array.isArray(body) ? undefined : tagOf(Object.keys(body), this.version)
    Object.assign(node, this.bodyOf(tag, tag ? body[tag] : body))
    if (!isNode(node)) this.fail(`this ${tag ?? '$class'} cannot be read`)
  }

  private bodyOf(tag: string | undefined, data: unknown): object {
    const unreadable = (): never => this.fail(`this ${tag} cannot be read`)
    const list = (items: unknown): unknown[] => (Array.isArray(items) ? items : unreadable())
    const values = (items: unknown): Value[] => list(items).map((item, at) => this.at(at, item))
    switch (tag) {
      case '$map':
        return {
          kind: 'map',
          entries: list(data).map((pair, at) => list(pair).map((each) => this.at(at, each))),
        }
      case '$set':
        return { kind: 'set', members: values(data) }
      case '$date': {
        const time = data === null ? null : parseTime(data)
        if (Number.isNaN(time))
          this.fail(`the $date ${shown(data)} is no ISO time, such as "2024-01-31T09:30:00Z"`)
        return { kind: 'date', time }
      }
      case '$regexp':
        return { kind: 'regexp', source: list(data)[0], flags: list(data)[1] }
      case '$bytes':
        return { kind: 'bytes', class: list(data)[0], base64: list(data)[1] }
      case '$sparse':
        return {
          kind: 'array',
          length: list(data)[0],
          runs: list(list(data)[1]).map((run) => [list(run)[0], values(list(run)[1])]),
        }
    }
    if (!tag && Array.isArray(data))
      return { kind: 'array', length: data.length, runs: data.length ? [[0, values(data)]] : [] }
    return {
      kind: tag === '$error' ? 'error' : 'object',
      props: Object.entries(isFields(data) ? data : unreadable()).map(([key, inner]) => [
        key,
        this.at(key, inner),
      ]),
    }
  }
}

export function readSnapshot(json: unknown): Captured {
  if (!isFields(json))
    throw new Error('The file is JSON, but not a state: it must hold one object.')
  if (json.format === 'treeline-recording')
    throw new Error('That is a recording, not a snapshot of the state. Open it as a recording.')
  const { $format, $shared = {}, ...state } = json
  if (typeof $format === 'number' && $format > VERSION)
    throw new Error(`The file is from a newer version of Treeline (format ${$format}). Update it.`)
  if (!isFields($shared) && $format === VERSION)
    throw new Error('The state file has a mistake at $shared: it must be an object.')
  // A file that a person wrote, or trimmed, may have links and no version.
  const hasLinks =
    isFields(json.$shared) && withinDepth(() => JSON.stringify(state)).includes('{"$link":')
  const isSecond = $format === VERSION || ($format === undefined && hasLinks)
  const reader = new SnapshotReader(isSecond ? VERSION : 1, $shared as Fields)
  return withinDepth(() => ({ value: reader.read(isSecond ? state : json), nodes: reader.nodes }))
}
