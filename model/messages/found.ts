import type { StoreKind } from '../format/stores'

/** What a look into a page finds. */
export interface Found {
  /** Of the stores that have no recorder, as in a production build. */
  kinds: StoreKind[]
  /** Whether attaching has yet to try one of them. */
  untried: boolean
  vue2: boolean
  /** How long the page took to look. */
  ms: number
}

/** A look walks the whole document, so a large page is asked less often: 1% of its time at most. */
export const lookAgainIn = (ms = 0): number => Math.max(1000, ms * 100)
