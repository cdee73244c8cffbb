/** Tracks the state that Nuxt keeps for `useState` and `useAsyncData`. */
import type { Fields } from '../objects'
import { addState } from '../track'
import { vue } from '../vue-api'
import { safely, type Stores } from './stores'

export interface NuxtApp {
  vueApp: object
  isHydrating?: boolean
  payload: { state: object }
  /** By key, the refs that `useAsyncData` and `useFetch` return. */
  _asyncData: Record<string, Fields | undefined>
  hook(name: string, run: () => void): unknown
}

const refsOf = ({ data, status, error }: Fields): Fields => ({ data, status, error })

function addNuxtState({ payload, _asyncData: calls }: NuxtApp): void {
  const { effectScope, reactive, watch } = vue()
  const shown: Record<string, Fields> = {}
  const useAsyncData = reactive(shown)
  const follow = (): void => {
    for (const key of Object.keys(shown)) if (!calls[key]) delete useAsyncData[key]
    for (const [key, call] of Object.entries(calls))
      if (call && shown[key]?.data !== call.data) useAsyncData[key] = refsOf(call)
  }
  // Detached, so that it does not end with whatever is running now.
  effectScope(true).run(() =>
    watch(() => ({ ...calls }), follow, { flush: 'sync', immediate: true }),
  )
  addState({ path: ['nuxt'], state: { useState: payload.state, useAsyncData } })
}

export function followNuxt(app: NuxtApp, stores: Stores): void {
  app.hook('app:beforeMount', () => void safely(() => stores.lookIn(app.vueApp)))
  let added = false
  const add = (): void => {
    if (!added) safely(() => addNuxtState(app))
    added = true
  }
  // What the server sent is put in place piece by piece. Added at the end of that, it is one entry.
  if (app.isHydrating) ['app:suspense:resolve', 'app:error'].forEach((name) => app.hook(name, add))
  else add()
}
