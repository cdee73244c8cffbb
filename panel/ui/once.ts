import { shallowRef, type Ref } from 'vue'

/** Work that is not started again while it runs, so that a double click or a held key acts once. */
export function useOnce<Args extends unknown[]>(
  work: (...args: Args) => Promise<unknown>,
): { busy: Readonly<Ref<boolean>>; run(...args: Args): Promise<void> } {
  const busy = shallowRef(false)
  return {
    busy,
    async run(...args) {
      if (busy.value) return
      busy.value = true
      try {
        await work(...args)
      } finally {
        busy.value = false
      }
    },
  }
}
