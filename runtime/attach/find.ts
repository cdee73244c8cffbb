/** Finds the stores of the Vue apps in a page, whether or not it is a production build. */
import { kindOfStore } from '../sources/kind'
import { appContextOf, isVue2Root, type AppContext } from '../vue/apps'

export function storesOf({ provides, config }: AppContext): object[] {
  const { $store, $pinia } = config.globalProperties
  const provided = Reflect.ownKeys(provides).map((key) => provides[key])
  return [$store, $pinia, ...provided].filter((each): each is object => !!kindOfStore(each))
}

export interface Searched {
  window: Window
  stores: Set<object>
  vue2: boolean
}

/** A document with its open shadow roots, and then each frame of the same origin within it. */
export function search(document: Document): Searched[] {
  const own: Searched = { window: document.defaultView!, stores: new Set(), vue2: false }
  const frames: Document[] = []
  const roots: (Document | ShadowRoot)[] = [document]
  function look(node: Node): void {
    const context = appContextOf(node)
    if (context) storesOf(context).forEach((store) => own.stores.add(store))
    own.vue2 ||= isVue2Root(node)
  }
  for (const root of roots) {
    look(root)
    for (const element of root.querySelectorAll('*')) {
      look(element)
      if (element.shadowRoot) roots.push(element.shadowRoot)
      const { contentDocument } = element as HTMLIFrameElement
      if (contentDocument?.defaultView) frames.push(contentDocument)
    }
  }
  return [own, ...frames.flatMap(search)]
}
