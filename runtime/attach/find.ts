/** Finds the stores of the Vue apps in a page, whether or not it is a production build. */
import { kindOfStore } from '../sources/kind'
import { appContextOf, type AppContext } from '../vue/apps'

function storesOf({ provides, config }: AppContext): object[] {
  const { $store, $pinia } = config.globalProperties
  const provided = Reflect.ownKeys(provides).map((key) => provides[key])
  return [...new Set([$store, $pinia, ...provided])].filter(
    (each): each is object => !!kindOfStore(each),
  )
}

export function findStores(): object[] {
  const apps = [...document.querySelectorAll('*')].flatMap((element) => appContextOf(element) ?? [])
  return [...new Set(apps.flatMap(storesOf))]
}
