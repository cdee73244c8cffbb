/** Finds the app's class of a given name. A file holds only the name. */
import type { Node } from '../../../../model/format/values'
import { shellOf } from '../../../../model/replica/decode'
import { dataAt, type Fields } from '../../../objects'
import type { Graph } from '../../../shadow/graph'
import { classOf, kindOf } from '../../../shadow/kinds'
import type { History } from '../../history/history'
import { everHeld } from '../ever-held'

export type Class = abstract new (...args: never[]) => object

const sourceOf = (maker: unknown): string =>
  typeof maker === 'function' ? Function.prototype.toString.call(maker) : ''

/** As written, and as esbuild, TypeScript, Babel and SWC compile it for older browsers. */
const PRIVATE_FIELD = /\bthis\.#[\w$]|_(?:private(?:Add|Get|Set)|class_?Private_?Field)\w*\(this\b/i

/** Prototypes that have a class's name and nothing else. */
const named = new WeakSet<object>()

export class Classes {
  /** Null where two classes have the name, as in a minified build. */
  private seen: Map<string, object | null> | undefined
  private readonly standIns = new Map<string, object>()
  private readonly secretive = new Map<object, boolean>()

  constructor(
    private readonly graph: Graph,
    private readonly history: History,
    private readonly given: readonly Class[],
  ) {}

  /** Among those given, those that the state holds or has held, and the page's globals. */
  find(name: string, kind: Node['kind']): object | undefined {
    const given = this.given.find((each) => each.name === name)
    if (given) return given.prototype
    const seen = (this.seen ??= this.collect()).get(`${kind} ${name}`)
    if (seen !== undefined) return seen ?? undefined
    const global = dataAt(globalThis as Fields, name)
    if (typeof global !== 'function' || global.name !== name || !global.prototype) return undefined
    // The browser has a `Comment` and a `Request` too, which are not the app's.
    const isOwn =
      kind === 'error' ? name !== 'DOMException' : !sourceOf(global).includes('[native code]')
    const fits =
      kind === 'array'
        ? global.prototype instanceof Array
        : kindOf(Object.create(global.prototype)) === kind
    return isOwn && fits ? global.prototype : undefined
  }

  /** No file holds such fields, and only the constructor can give an object them. */
  hasPrivateFields(prototype: object | null): boolean {
    if (!prototype) return false
    if (!this.secretive.has(prototype)) {
      const source = sourceOf(dataAt(prototype as Fields, 'constructor'))
      const has = PRIVATE_FIELD.test(source)
      this.secretive.set(prototype, has || this.hasPrivateFields(Object.getPrototypeOf(prototype)))
    }
    return this.secretive.get(prototype)!
  }

  /** An empty object for a payload's node. It keeps its class's name even if that is not found. */
  shellWithName(node: Node): object {
    const shell = shellOf(node)
    if (!node.class || node.kind === 'bytes' || classOf(shell) === node.class) return shell
    const key = `${node.kind} ${node.class}`
    if (!this.standIns.has(key)) {
      const constructor = Object.defineProperty(function () {}, 'name', { value: node.class })
      // An array's methods make their results with `constructor[Symbol.species]`, or else `Array`.
      const standIn = Object.create(Object.getPrototypeOf(shell), {
        constructor: { value: constructor },
      })
      named.add(standIn)
      this.standIns.set(key, this.find(node.class, node.kind) ?? standIn)
    }
    return Object.setPrototypeOf(shell, this.standIns.get(key)!)
  }

  private collect(): Map<string, object | null> {
    const seen = new Map<string, object | null>()
    for (const { raw, kind } of everHeld(this.graph, this.history)) {
      const prototype = Object.getPrototypeOf(raw)
      if (!prototype || prototype === Object.prototype || named.has(prototype)) continue
      const key = `${kind} ${classOf(raw)}`
      seen.set(key, seen.has(key) && seen.get(key) !== prototype ? null : prototype)
    }
    return seen
  }
}
