/** Gives each argument of a call the name of its parameter, so that rules for keys apply to it. */
import { rawOf } from '../../../vue/marks'
import { classOf } from '../../../shadow/kinds'
import type { LiveEntry } from '../../history/entry'
import { isSnapshot } from '../../history/snapshot'
import type { Stores } from '../../stores/stores'
import { parametersOf, type Parameter } from './parameters'

/** For each handler of a type, its parameters, or undefined where their names are lost. */
type Signatures = (Parameter[] | undefined)[]
type Visit = (value: unknown, name: string | undefined) => void

const parsed = new WeakMap<object, Parameter[] | undefined>()

function itemsOf(payload: unknown, list: unknown): unknown[] {
  const body = isSnapshot(payload) && payload.copies.get(rawOf(list))?.body
  return Array.isArray(body) ? body : []
}

function pair(payload: unknown, values: unknown[], names: Signatures[0], visit: Visit): void {
  const rest = names ? names.indexOf('...') : 0
  values.forEach((each, at) => {
    const name = names?.[at]
    if (rest >= 0 && at >= rest) visit(each, undefined)
    else if (Array.isArray(name)) pair(payload, itemsOf(payload, each), name, visit)
    else if (name) visit(each, name)
  })
}

export class ArgumentNames {
  /** Finding a type's handlers may cost a walk of all the modules, so they are kept until those change. */
  private readonly known = new Map<string, Signatures>()

  constructor(private readonly stores: Stores) {}

  /** `name` is undefined where it is lost. An argument that no parameter names is left out. */
  each({ kind, row, payload }: LiveEntry, visit: Visit): void {
    if (kind === 'module') this.known.clear()
    if (payload === undefined || (kind !== 'mutation' && kind !== 'action')) return
    const isObject = typeof payload === 'object' && isSnapshot(payload)
    const list = isObject ? payload.loose.get(payload.value) : undefined
    const values =
      list?.kind === 'array' && classOf(list.raw) === 'Arguments'
        ? (list.body as unknown[])
        : [isObject ? payload.value : payload]
    for (const names of this.signatures(kind, row)) pair(payload, values, names, visit)
  }

  private signatures(kind: 'mutation' | 'action', row: LiveEntry['row']): Signatures {
    const key = `${kind} ${row.from?.[0]} ${row.type}`
    const known = this.known.get(key)
    if (known) return known
    const source = this.stores.at(row.from)?.source
    const found = (source?.handlersOf?.(kind, row.type!) ?? []).map((handler) => {
      if (!parsed.has(handler)) parsed.set(handler, parametersOf(handler))
      return parsed.get(handler)?.slice(source!.firstArgument)
    })
    if (found.length) this.known.set(key, found)
    return found.length ? found : [undefined]
  }
}
