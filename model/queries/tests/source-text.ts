/** Values as JavaScript. Text from the page only ever appears inside a quoted string. */
import { unwrap } from '../../replica/reading'
import {
  eachValue,
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type PropertyName,
  type Slot,
  type Value,
} from '../../format/values'
import type { View } from '../../replica/view'

/** Deeper objects get a name of their own, so that neither this nor a parser runs out of stack. */
const MAX_DEPTH = 40
const LINE = 80

/** Test runners and bundlers look for `@` and `#` directives and `import.meta` even inside strings. */
export function quote(text: string): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(
    /[\u2028\u2029\u202a-\u202e\u2066-\u2069]|<(?=[/!])|@(?=vitest|jest|module)|\.(?=meta|env)|=(?<=URL=)/g,
    escape,
  )
}

export const isPlainName = (key: string): boolean =>
  /^[A-Za-z_$][\w$]*$/.test(key) && key !== '__proto__'

export interface SourceOptions {
  /** The code for an object that exists already. */
  known?(id: NodeId): string | undefined
  /** Other code for a value that is no object. By default, what a recording cannot carry is its label. */
  leaf?(value: Value): string | undefined
  /** Other code for an object, given its plain literal. */
  wrap?(node: Node, literal: string): string
}

class Writer {
  readonly shells: string[] = []
  readonly fills: string[] = []
  private readonly names = new Map<NodeId, string>()
  private readonly uses = new Map<NodeId, number>()
  private readonly pending: Node[] = []

  constructor(
    private readonly view: View,
    private readonly options: SourceOptions,
  ) {}

  write(root: Value): string {
    const count = (held: Value): void => {
      const value = unwrap(this.view, held)
      if (isRef(value) && !this.options.known?.(value.ref))
        this.uses.set(value.ref, (this.uses.get(value.ref) ?? 0) + 1)
    }
    count(root)
    for (const id of this.uses.keys()) {
      const node = this.view.node(id)
      if (node) eachValue(node, count)
    }
    const text = this.value(root, 0)
    for (const node of this.pending) {
      for (const [slot, held] of slotsOf(node)) {
        const [value, key] = [this.value(held, 0), this.value(slot.key, 0)]
        this.fills.push(writeCode(this.names.get(node.id)!, slot, key, value))
      }
    }
    return text
  }

  private value(held: Value, depth: number): string {
    const value = unwrap(this.view, held) ?? null
    const own = isRef(value) ? undefined : this.options.leaf?.(value)
    if (own !== undefined) return own
    if (typeof value === 'string') return quote(value)
    if (typeof value !== 'object' || value === null) return String(value)
    if (isRef(value))
      return (
        this.options.known?.(value.ref) ??
        this.names.get(value.ref) ??
        this.object(this.view.node(value.ref), depth)
      )
    if (value.is === 'bigint') return `${value.text}n`
    if (value.is === 'symbol') return `Symbol.for(${quote(value.text)})`
    if (value.is === 'hole') return 'undefined'
    if (value.is === 'opaque' || value.is === 'redacted' || value.is === 'accessor') {
      return quote(`[${'label' in value ? value.label : value.is}]`)
    }
    return value.is
  }

  private object(node: Node | undefined, depth: number): string {
    if (!node) return 'undefined'
    const odd =
      node.kind === 'array'
        ? node.props?.length || (node.runs[0]?.[1].length ?? 0) !== node.length
        : node.kind !== 'object' && node.kind !== 'error' && node.props?.length
    if (this.uses.get(node.id) === 1 && depth < MAX_DEPTH && !odd) return this.literal(node, depth)
    const name = `object${this.names.size + 1}`
    this.names.set(node.id, name)
    const empty = { ...node, runs: [], entries: [], members: [], props: [] } as unknown as Node
    this.shells.push(
      `const ${name} = ${node.kind === 'array' ? `new Array(${node.length})` : this.literal(empty, 0)}`,
    )
    this.pending.push(node)
    return name
  }

  private literal(node: Node, depth: number): string {
    const inner = (value: Value): string => this.value(value, depth + 1)
    const props = (): string =>
      list(
        '{',
        (node.props ?? []).map(([key, value]) => `${this.key(key)}: ${inner(value)}`),
        '}',
      )
    switch (node.kind) {
      case 'array':
        return list('[', (node.runs[0]?.[1] ?? []).map(inner), ']')
      case 'map':
        return `new Map(${list(
          '[',
          node.entries.map((pair) => list('[', pair.map(inner), ']')),
          ']',
        )})`
      case 'set':
        return `new Set(${list('[', node.members.map(inner), ']')})`
      case 'date':
        return `new Date(${node.time === null ? 'NaN' : quote(new Date(node.time).toISOString())})`
      case 'regexp':
        return `new RegExp(${quote(node.source)}, ${quote(node.flags)})`
      case 'bytes': {
        const buffer = `Uint8Array.from(atob(${quote(node.base64)}), (byte) => byte.charCodeAt(0)).buffer`
        return /^(DataView|(Big)?(Int|Uint|Float)\d\d?(Clamped)?Array)$/.test(node.class ?? '')
          ? `new ${node.class}(${buffer})`
          : buffer
      }
      case 'error':
        return `Object.assign(new Error(), ${props()})`
      default:
        return this.options.wrap?.(node, props()) ?? props()
    }
  }

  private key(key: PropertyName): string {
    if (typeof key === 'string' && key !== '__proto__') return isPlainName(key) ? key : quote(key)
    return `[${this.value(key, 0)}]`
  }
}

export const memberOf = (key: string): string => (isPlainName(key) ? `.${key}` : `[${quote(key)}]`)

/** Puts a value in a slot. All but the slot are code. */
export function writeCode(holder: string, slot: Slot, key: string, value: string): string {
  if (slot.in === 'member') return `${holder}.add(${value})`
  if (slot.in === 'entry') return `${holder}.set(${key}, ${value})`
  if (slot.key === '__proto__')
    return `Object.defineProperty(${holder}, ${key}, { value: ${value}, enumerable: true, writable: true, configurable: true })`
  return `${holder}${typeof slot.key === 'string' ? memberOf(slot.key) : `[${key}]`} = ${value}`
}

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ')

export function list(open: string, items: string[], close: string): string {
  const line = items.join(', ')
  if (line.length > LINE || line.includes('\n'))
    return `${open}\n${indent(items.join(',\n'))},\n${close}`
  return open === '{' && line ? `{ ${line} }` : open + line + close
}

/** One expression. Shared objects and cycles make it a function that builds the value. */
export function sourceOf(view: View, value: Value, options: SourceOptions = {}): string {
  const writer = new Writer(view, options)
  const text = writer.write(value)
  return writer.shells.length
    ? `(() => {\n${indent([...writer.shells, ...writer.fills, `return ${text}`].join('\n'))}\n})()`
    : text
}
