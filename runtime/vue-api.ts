/** Vue's public functions, for code that comes with the app and is never injected beside it. */
import {
  effectScope,
  getCurrentInstance,
  getCurrentScope,
  inject,
  isReactive,
  isRef,
  onBeforeMount,
  onScopeDispose,
  reactive,
  ref,
  shallowReactive,
  ssrContextKey,
  toRaw,
  toRef,
  watch,
} from 'vue'

const api = {
  effectScope,
  getCurrentInstance,
  getCurrentScope,
  inject,
  isReactive,
  isRef,
  onBeforeMount,
  onScopeDispose,
  reactive,
  ref,
  shallowReactive,
  ssrContextKey,
  toRaw,
  toRef,
  watch,
}

export type Vue = typeof api

/** A function, so that Node's build can put off loading Vue. */
export const vue = (): Vue => api
