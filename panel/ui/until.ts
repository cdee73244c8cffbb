import { effectScope, watch } from 'vue'

/** Waits, whatever becomes of the calling component, for `read` to give something truthy. */
export function until<Found>(read: () => Found | undefined, signal?: AbortSignal): Promise<Found> {
  const scope = effectScope(true)
  return new Promise<Found>((resolve, reject) => {
    scope.run(() => watch(read, (found) => found && resolve(found), { immediate: true }))
    signal?.addEventListener('abort', () => reject(signal.reason))
  }).finally(() => scope.stop())
}
