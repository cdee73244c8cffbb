/** Gives each argument of a call the name of its parameter, so that rules for keys apply to it. */
import { ARGUMENTS_CLASS } from '../../../../model/format/values'
import { rawOf } from '../../../vue/marks'
import { classOf } from '../../../shadow/kinds'
import type { LiveEntry } from '../../history/entry'
import { isSnapshot } from '../../history/snapshot'
import type { Stores } from '../../stores/stores'
import { parametersOf, type Parameter } from './parameters'

/** For each handler of a type, its parameters, or undefined where their names are lost. */
type Signatures = (Parameter[] | undefined)[]
type Visit = (value: unknown, name: string | undefined) => void

interface Known {
  kind: LiveEntry['kind']
  store: string | undefined
  signatures: Signatures
}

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
  private readonly known = new Map<string, Known[]>()

  /** A handler is passed over if none of its names `matters`. */
  constructor(
    private readonly stores: Stores,
    private readonly matters: (name: string | undefined) => boolean,
  ) {}

  forget(): void {
    this.known.clear()
  }

  /** `name` is undefined where it is lost. An argument that no parameter names is left out. */
  each(entry: LiveEntry, visit: (entry: LiveEntry, ...argument: Parameters<Visit>) => void): void {
    const { kind, row, payload } = entry
    if (kind === 'module') this.forget()
    if (payload === undefined || (kind !== 'mutation' && kind !== 'action')) return
    const signatures = this.signatures(kind, row)
    if (!signatures.length) return
    const isObject = typeof payload === 'object' && isSnapshot(payload)
    const list = isObject ? payload.loose.get(payload.value) : undefined
    // Not `isArguments`, which throws on a proxy that has been revoked since the call.
    const values =
      list?.kind === 'array' && classOf(list.raw) === ARGUMENTS_CLASS
        ? (list.body as unknown[])
        : [isObject ? payload.value : payload]
    for (const names of signatures) pair(payload, values, names, visit.bind(undefined, entry))
  }

  private signatures(kind: 'mutation' | 'action', row: LiveEntry['row']): Signatures {
    // Not `from[0]` alone: V8 is slow to read past the end of a frozen list.
    const store = row.from?.length ? row.from[0] : undefined
    const known = this.known.get(row.type!) ?? []
    for (const each of known) if (each.kind === kind && each.store === store) return each.signatures
    const source = this.stores.at(row.from)?.source
    const found = (source?.handlersOf?.(kind, row.type!) ?? []).map((handler) => {
      if (!parsed.has(handler)) parsed.set(handler, parametersOf(handler))
      return parsed.get(handler)?.slice(source!.firstArgument)
    })
    if (!found.length) return [undefined]
    const signatures = found.filter(this.hasAnyThatMatters)
    this.known.set(row.type!, [...known, { kind, store, signatures }])
    return signatures
  }

  private readonly hasAnyThatMatters = (names: Signatures[0] | Parameter): boolean => {
    if (Array.isArray(names)) return names.some(this.hasAnyThatMatters)
    return this.matters(names === '...' ? undefined : names)
  }
}
