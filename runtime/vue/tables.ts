/** What Vue keeps for an object that has been rendered: its proxy, and who depends on its keys. */
import { whileReplaced, type Method } from '../replace'

type Table = WeakMap<object, unknown>

const PROXY_BYTES = 100
const DEPENDENCIES_BYTES = 260
/** Before Vue 3.4, each key that was ever read keeps a Set. */
const LASTING_KEY_BYTES = 270

/** The tables in which Vue looks up `key` during `work`. It exports none of them. */
export function tablesAsked(key: object, work: () => unknown): Table[] {
  const asked: Table[] = []
  const note = (get: Method): Method =>
    function (each) {
      if (each === key) asked.push(this as Table)
      return get.call(this, each)
    }
  whileReplaced(WeakMap.prototype, 'get', note, work)
  return asked
}

/** Where the table of proxies cannot be found, every object is taken to have been rendered. */
export function vueBytesWith(
  reactive: (raw: object) => object,
  dependencies: Table,
): (raw: object) => number {
  const probe = {}
  const proxies = tablesAsked(probe, () => reactive(probe)).find((table) => table.has(probe))
  if (!proxies) return () => PROXY_BYTES + DEPENDENCIES_BYTES
  return (raw) => {
    const keys = dependencies.get(raw)
    if (!(keys instanceof Map)) return proxies.has(raw) ? PROXY_BYTES : 0
    const lasts = keys.values().next().value instanceof Set
    return PROXY_BYTES + DEPENDENCIES_BYTES + (lasts ? keys.size * LASTING_KEY_BYTES : 0)
  }
}
