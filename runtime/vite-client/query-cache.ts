/** Shows TanStack Query's cache. It is not Vue's state, so what is recorded is a copy that follows it. */
import { isObject, type Fields } from '../objects'
import { addState } from '../track'
import { vue } from '../vue-api'

interface Query {
  queryKey: unknown
  queryHash: string
  state: Fields
}

interface CacheEvent {
  type: string
  query: Query
  action?: { type: string }
}

interface QueryClient {
  getQueryCache(): {
    getAll(): Query[]
    subscribe(listener: (event: CacheEvent) => void): unknown
  }
}

const FIELDS = ['status', 'data', 'error', 'fetchStatus', 'isInvalidated']
const CHANGES = ['added', 'updated', 'removed']

export const isQueryClient = (value: unknown): value is QueryClient =>
  isObject(value) && typeof Object.getPrototypeOf(value)?.getQueryCache === 'function'

const shown = ({ queryKey, state }: Query): Fields => ({
  key: queryKey,
  ...Object.fromEntries(FIELDS.map((name) => [name, state[name]])),
})

export function showQueries(client: QueryClient): void {
  const { reactive } = vue()
  const cache = client.getQueryCache()
  const queries = Object.fromEntries(cache.getAll().map((query) => [query.queryHash, shown(query)]))
  // Written and never read, so that no component comes to depend on the copy.
  const copy = reactive(queries)
  const module = addState({
    path: ['queries'],
    state: copy,
    staysInPresent: true,
  })
  cache.subscribe(({ type, query, action }) => {
    if (!CHANGES.includes(type)) return
    module.patch(action?.type ?? type, query.queryKey, () => {
      const known = queries[query.queryHash]
      if (type === 'removed') delete copy[query.queryHash]
      else if (known) Object.assign(reactive(known), shown(query))
      else copy[query.queryHash] = shown(query)
    })
  })
}
