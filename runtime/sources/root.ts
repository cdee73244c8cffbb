import { rawOf } from '../vue/marks'

/** Replaces the root that a reactive `{ data }` holds, even if that is a ref, and tells Vue. */
export function setData(holder: { data: unknown }, state: unknown): void {
  rawOf(holder).data = undefined
  holder.data = state
}
