import { rawOf } from '../vue/marks'

/** Replaces the root that a reactive `{ data }` holds. The function returned tells Vue. */
export function setData(holder: { data: unknown }, state: unknown): () => void {
  const raw = rawOf(holder)
  raw.data = state
  return () => {
    raw.data = undefined
    holder.data = state
  }
}
