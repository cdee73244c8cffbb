/** Gives each argument of a call the name of its parameter, so that rules for keys apply to it. */
import { looksSecret } from '../../../../model/redaction/secret-text'
import type { Suspect } from '../../../../model/redaction/survey'
import { rawOf } from '../../../vue/marks'
import { classOf } from '../../../shadow/kinds'
import type { LiveEntry } from '../../history/entry'
import { isSnapshot } from '../../history/snapshot'
import type { Stores } from '../../stores/stores'
import type { OutboundParts } from '../parts'
import { parametersOf, type Parameter } from './parameters'

export type Handlers = Pick<Stores, 'handlersOf'>

const parsed = new WeakMap<object, Parameter[] | undefined>()

/** Finding a type's handlers may cost a walk of all the modules. `forget` when they change. */
export function rememberHandlers(source: Handlers): Handlers & { forget(): void } {
  const known = new Map<string, ReturnType<Handlers['handlersOf']>>()
  return {
    handlersOf(kind, row) {
      const key = `${kind} ${row.from?.[0]} ${row.type}`
      if (!known.get(key)?.functions.length) known.set(key, source.handlersOf(kind, row))
      return known.get(key)!
    },
    forget: () => known.clear(),
  }
}

/** `name` is undefined where it is lost. An argument that no parameter names is left out. */
export function eachArgument(
  source: Handlers,
  { kind, row, payload }: LiveEntry,
  visit: (value: unknown, name: string | undefined) => void,
): void {
  if (payload === undefined || (kind !== 'mutation' && kind !== 'action')) return
  const [value, copies] = isSnapshot(payload) ? [payload.value, payload.copies] : [payload]
  const itemsOf = (list: unknown): unknown[] => {
    const body = copies?.get(rawOf(list))?.body
    return Array.isArray(body) ? body : []
  }
  function pair(values: unknown[], names: Parameter[] | undefined): void {
    const rest = names ? names.indexOf('...') : 0
    values.forEach((each, at) => {
      const name = names?.[at]
      if (rest >= 0 && at >= rest) visit(each, undefined)
      else if (Array.isArray(name)) pair(itemsOf(each), name)
      else if (name) visit(each, name)
    })
  }
  const values =
    copies?.has(value) && classOf(value as object) === 'Arguments' ? itemsOf(value) : [value]
  const { functions: handlers, firstArgument } = source.handlersOf(kind, row)
  if (handlers.length === 0) pair(values, undefined)
  for (const handler of handlers) {
    if (!parsed.has(handler)) parsed.set(handler, parametersOf(handler))
    pair(values, parsed.get(handler)?.slice(firstArgument))
  }
}

/** Parameters that are named as secrets are, and whose arguments would leave the page. */
export function suspectArguments({
  source,
  history,
  redaction,
}: OutboundParts & { source: Handlers }): Suspect[] {
  const suspects = new Map<string, Suspect>()
  const handlers = rememberHandlers(source)
  for (const entry of history.entries) {
    eachArgument(handlers, entry, (value, key) => {
      if (!key || suspects.has(key) || !value || value === true || !looksSecret(key)) return
      if (!redaction?.hides(undefined, undefined, value, entry))
        suspects.set(key, { key, where: `argument of ${entry.row.type}` })
    })
  }
  return [...suspects.values()]
}
