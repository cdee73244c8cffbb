/**
 * Pinia Colada keeps its queries and its mutations in two stores, among timers, options and the
 * components that use them. What is recorded is each one's key, state and status.
 */
import { isObject, type Fields } from '../../objects'
import type { Hooks } from '../../recorder/source'
import type { Undo } from '../../replace'
import { leaveOut } from '../../shadow/kinds'
import { listenTo } from '../../vue/effects'
import { isRef, rawOf } from '../../vue/marks'
import type { PiniaStore } from './store'

type Cache = { value: Map<string | number, Fields> }

function cacheOf(store: PiniaStore): Cache | undefined {
  const { $id, caches } = rawOf(store)
  return /^_pc_(query|mutation)$/.test($id) && isRef(caches) ? (caches as Cache) : undefined
}

/** Call it before the recorder meets the store's state. */
export function hideCache(store: PiniaStore): void {
  const cache = cacheOf(store)
  if (cache) leaveOut(cache, 'Pinia Colada’s cache')
}

/** The refs are the entry's own, so travel moves them. */
const shown = ({ key, vars, state, asyncStatus }: Fields): Fields =>
  vars === undefined ? { key, state, asyncStatus } : { key, vars, state, asyncStatus }

const isPlainPart = (part: unknown): boolean =>
  typeof part === 'string' ? /^[a-z][\w-]*$/i.test(part) : typeof part === 'number'

/** A query's key as `todos/1`, where no other key could read the same. A mutation has a number. */
function nameOf(id: string | number, { key }: Fields): string {
  const isPlain = typeof id === 'string' && Array.isArray(key) && key.every(isPlainPart)
  const name = isPlain && key.join('/')
  return name && !(name in Object.prototype) ? name : String(id)
}

export function followCache(
  store: PiniaStore,
  state: Fields,
  { vue, state: recorded }: Pick<Hooks, 'vue' | 'state'>,
): Undo {
  const cache = cacheOf(store)
  const sample = cache && vue.sampleEffect()
  if (!sample) return () => {}
  const entries: Fields = {}
  const proxy = vue.reactivity.reactive(entries)
  let live!: Cache['value']
  function copy(): void {
    const named = new Map(Array.from(live, ([id, entry]) => [nameOf(id, entry), entry]))
    for (const name of Object.keys(entries)) if (!named.has(name)) delete proxy[name]
    for (const [name, entry] of named)
      if ((entries[name] as Fields | undefined)?.state !== entry.state) proxy[name] = shown(entry)
  }
  const { listen, stop } = listenTo(
    sample,
    () => (live = cache.value),
    () => (listen(), copy()),
  )
  listen()
  copy()
  recorded.pin(state, 'caches', entries)
  return stop
}

/** The rest of its actions are its own bookkeeping, and their writes belong to the caller. */
const TELLING = /^(fetch|mutate|remove|setQuer(y|ies)Data|(invalidate|cancel)Queries)$/

/** The arguments to record for a call of a store's action. Undefined if it is to have no entry. */
export function argumentsToRecord(
  id: string,
  name: string,
  args: unknown[],
): unknown[] | undefined {
  if (!id.startsWith('_pc_')) return args
  if (!TELLING.test(name)) return undefined
  const [first] = args
  if (!isObject(first) || !('asyncStatus' in first)) return args
  return [first.vars === undefined ? first.key : first.vars]
}
