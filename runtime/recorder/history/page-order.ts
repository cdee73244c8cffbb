/** Numbers the entries of all the recorders in a page, as a browser's clock is too coarse to order them. */
export const randomId = (): string => Math.random().toString(36).slice(2, 12)

/** Global, as the extension may bring a second copy of this code to the page. */
const KEY = Symbol.for('vuex-treeline.order.1')

export interface PageOrder {
  /** Names this load of the page. */
  readonly page: string
  last: number
}

type Host = { [KEY]?: PageOrder }

let own: PageOrder | undefined

export function pageOrder(): PageOrder {
  return (own = (globalThis as Host)[KEY] ??= own ?? { page: randomId(), last: 0 })
}

/** Leaves no mark on the page, once no recorder is left to share the count. */
export function removePageOrder(): void {
  delete (globalThis as Host)[KEY]
}
