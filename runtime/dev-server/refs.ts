/** The refs that edited code declares, and the calls of the functions that write them. */
import type { Fields } from '../objects'
import { startCarrying, type Carried } from '../recorder/context/carried'
import type { PlainModule } from '../sources/plain/modules'
import { addState } from '../track'
import { vue } from '../vue-api'
import { isInScope } from '../vue/scopes'
import { Call, type OnEnd } from './calls'

/** `stores` tell a composable that runs in a setup store, whose refs are Pinia's state. */
export function addRefs(
  path: string[],
  declared: Fields,
  actions: string[],
  stores: object[],
): PlainModule | undefined {
  const { getCurrentScope, isReactive, isRef, onScopeDispose } = vue()
  // A function of the app's own may be called `ref`.
  const refs = Object.entries(declared).filter(([, value]) => isRef(value) || isReactive(value))
  if (refs.length === 0) return undefined
  const state = Object.fromEntries(refs)
  if (path.length === 1) return addState({ path, state, actions, isFile: true })
  const scope = getCurrentScope()
  if (stores.some((store) => '_e' in store && isInScope(scope, store._e))) return undefined
  const module = addState({ path, state, actions, owner: scope ? 'scope' : 'unknown' })
  if (scope) onScopeDispose(() => module.loseOwner())
  return module
}

export function beginAction(module: PlainModule, name: string, payload: unknown): Call {
  let carried: Carried
  let onEnd: OnEnd | undefined
  // The function's body is not ours to call, so this promise stands for it.
  const body = (end?: OnEnd): Promise<unknown> => {
    carried = startCarrying().current
    return new Promise((resolve, reject) => {
      onEnd = (status, value) => {
        // Resolving with a thing that has a `then` would call that.
        const result = status === 'fulfilled' && isThenable(value) ? undefined : value
        end?.(status, result)
        if (status === 'rejected') reject(result)
        else resolve(result)
      }
    })
  }
  const followed = module.action(name, payload, body) as Promise<unknown>
  // The app has the function's own promise, and handles its rejection or does not.
  followed.catch(() => {})
  const call = new Call(carried, onEnd)
  call.resume()
  return call
}

const isThenable = (value: unknown): boolean => 'then' in Object(value)
