/** Finds the stores of the Vue apps in a page, whether or not it is a production build. */
import { kindOfStore } from '../sources/kind'

interface AppContext {
  provides: Record<PropertyKey, unknown>
  config: { globalProperties: Record<string, unknown> }
}

function storesOf({ provides, config }: AppContext): object[] {
  const { $store, $pinia } = config.globalProperties
  const provided = Reflect.ownKeys(provides).map((key) => provides[key])
  return [...new Set([$store, $pinia, ...provided])].filter(
    (each): each is object => !!kindOfStore(each),
  )
}

export function findStores(): object[] {
  const apps = [...document.querySelectorAll('*')].flatMap(
    (element) => (element as { __vue_app__?: { _context: AppContext } }).__vue_app__ ?? [],
  )
  return [...new Set(apps.flatMap((app) => storesOf(app._context)))]
}
