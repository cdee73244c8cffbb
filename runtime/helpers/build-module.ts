import { unref } from 'vue'
import { freshCopy } from './fresh-copy'
import { isObject } from '../store/modules/module'
import type { Commit } from '../types/calls'
import { mapMutations, mapState } from './map'
import { mapValues, refuse } from './names'

type Keys<State> = keyof State & string

export interface BuiltModule<Namespace extends string, State> {
  namespaced: true
  namespace: Namespace
  state: () => State
  mutations: { [Key in Keys<State>]: (state: State, value: State[Key]) => void }
  stateKeys: Keys<State>[]
  defaultState: State
  types: { readonly [Key in Keys<State>]: Key }
  qualifiedTypes: { readonly [Key in Keys<State>]: `${Namespace}/${Key}` }
  mutationSettersMap: { [Key in Keys<State> as `set${Capitalize<Key>}`]: Key }
  /** Commits fresh copies of the defaults, through the module's own `commit`. */
  resetState(commit: Commit): void
  mixin: {
    computed: { [Key in Keys<State>]: () => State[Key] }
    methods: { [Key in Keys<State> as `set${Capitalize<Key>}`]: (value: State[Key]) => void }
  }
}

/** What promises, JSON, Vue and test runners ask of any object. */
const PROBES =
  /^(then|toJSON|nodeType|tagName|asymmetricMatch|hasAttribute|_isMockFunction|\$\$typeof|@@.*|__.*|_isVue)$/

function guarded(namespace: string, types: Record<string, string>): object {
  return new Proxy(Object.freeze(types), {
    get(target, key) {
      if (typeof key === 'symbol' || key in target || PROBES.test(key))
        return Reflect.get(target, key)
      refuse(
        'buildModule',
        `"${namespace}" has no state key "${key}". It has: ${Object.keys(types).join(', ')}.`,
      )
    },
  })
}

/**
 * A namespaced module with one setter mutation for each key of the state.
 * @example const form = buildModule('form', { busy: false, name: '' })
 */
export function buildModule<Namespace extends string, State extends object>(
  namespace: Namespace,
  state: State | (() => State),
): BuiltModule<Namespace, State> {
  if (typeof namespace !== 'string' || !namespace)
    refuse('buildModule', 'its first argument must be the namespace.')
  const saved = typeof state === 'function' ? undefined : freshCopy(state)
  const fresh = (): Record<string, unknown> =>
    (typeof state === 'function' ? state() : freshCopy(saved)) as Record<string, unknown>
  const defaults = fresh()
  if (!isObject(defaults)) refuse('buildModule', `the state of "${namespace}" must be an object.`)
  const stateKeys = Object.keys(defaults)
  const setters: Record<string, string> = Object.fromEntries(
    stateKeys.map((key) => [`set${key.charAt(0).toUpperCase()}${key.slice(1)}`, key]),
  )
  const module = {
    namespaced: true,
    namespace,
    state: fresh,
    mutations: mapValues(
      defaults,
      (_, key) => (own: typeof defaults, value: unknown) => void (own[key] = value),
    ),
    stateKeys,
    defaultState: freshCopy(defaults),
    types: guarded(
      namespace,
      mapValues(defaults, (_, key) => key),
    ),
    qualifiedTypes: guarded(
      namespace,
      mapValues(defaults, (_, key) => `${namespace}/${key}`),
    ),
    mutationSettersMap: setters,
    resetState: (commit: Commit) =>
      Object.entries(fresh()).forEach(([key, value]) => commit(key, unref(value))),
    mixin: { computed: mapState(namespace, stateKeys), methods: mapMutations(namespace, setters) },
  }
  return module as unknown as BuiltModule<Namespace, State>
}
