/** The refs that edited code declares, and the calls of the functions that write them. */
import type { Fields } from '../objects'
import { startCarrying, type Carried } from '../recorder/context/carried'
import type { OnEnd } from '../recorder/source'
import type { PlainModule } from '../sources/refs/modules'
import { addState } from '../track'
import { vue } from '../vue-api'
import { isInScope } from '../vue/scopes'
import { Call } from './calls'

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

export function beginAction(
  module: PlainModule,
  name: string,
  payload: unknown,
  isAsync: boolean,
): Call {
  let carried: Carried
  let onEnd: OnEnd | undefined
  // The function's body is not ours to call, so this promise stands for it.
  const body = (end?: OnEnd): Promise<unknown> => {
    carried = startCarrying().current
    return new Promise<void>((resolve) => {
      onEnd = (status, value) => {
        end?.(status, value)
        resolve()
      }
    })
  }
  const followed = module.action(name, payload, body) as Promise<unknown>
  // The recorder follows an action's promise once its caller listens.
  followed.catch(() => {})
  const call = new Call(carried, onEnd, isAsync)
  call.resume()
  return call
}
