import { shallowRef, type Ref } from 'vue'

const kept = new Map<string, Ref<unknown>>()

/**
 * A ref that outlives its component, for as long as the panel is open. Panes are made anew for each
 * subject and each load of the page, and the user should find them as they were left.
 */
export function useKept<Value>(name: string, first: Value): Ref<Value> {
  if (!kept.has(name)) kept.set(name, shallowRef(first))
  return kept.get(name) as Ref<Value>
}
