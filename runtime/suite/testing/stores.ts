/**
 * Turns one description of a store into each kind. Whatever the kind, a case uses it as it would a
 * Pinia store: `cart.lines`, `cart.total`, `cart.add(line)`.
 */
import { defineStore } from 'pinia'
import { computed, reactive, ref } from 'vue'

export interface Description {
  state?: () => Record<string, any>
  getters?: Record<string, (state: any, getters: any) => any>
  /** On Pinia these are actions too. */
  mutations?: Record<string, (state: any, payload?: any) => any>
  actions?: Record<string, (store: any, payload?: any) => any>
  /** Runs once, when the store is made: the place for its watchers. */
  setup?: (store: any) => void
}

const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]))

export function optionStore(id: string, { state, getters, mutations, actions }: Description) {
  return defineStore(id, {
    state,
    getters: mapValues(
      getters,
      (getter) =>
        function (own) {
          return getter(own, this)
        },
    ),
    actions: mapValues(
      { ...mutations, ...actions },
      (action) =>
        function (...args) {
          return action(this, ...args)
        },
    ),
  })
}

/** Its functions call each other directly, as those of a setup store do, so Pinia does not hear. */
export function setupStore(id: string, description: Description) {
  const { state, getters, mutations, actions, setup } = description
  return defineStore(id, () => {
    const parts = {
      ...mapValues(state?.(), (value) => ref(value)),
      ...mapValues(getters, (getter) => computed(() => getter(own, own))),
      ...mapValues(
        { ...mutations, ...actions },
        (action) =>
          (...args) =>
            action(own, ...args),
      ),
    }
    const own = reactive({ ...parts })
    setup?.(own)
    return parts
  })
}

/** `context` gives an action's context, or the same four things for a caller outside the module. */
function likePinia({ getters = {}, mutations = {}, actions = {} }: Description, context) {
  return new Proxy({} as any, {
    get(_, name: string) {
      if (Object.hasOwn(mutations, name)) return (payload) => context().commit(name, payload)
      if (Object.hasOwn(actions, name)) return (payload) => context().dispatch(name, payload)
      if (Object.hasOwn(getters, name)) return context().getter(name)
      return name === '$state' ? context().state : context().state[name]
    },
    set: (_, name, value) => Reflect.set(context().state, name, value),
  })
}

export function vuexModule(description: Description) {
  const { state = () => ({}), getters, mutations, actions } = description
  const inside = (context) =>
    likePinia(description, () => ({
      commit: context.commit,
      dispatch: context.dispatch,
      state: context.state,
      getter: (name) => context.getters[name],
    }))
  return {
    namespaced: true,
    state,
    getters,
    mutations,
    actions: mapValues(actions, (action) => (context, payload) => action(inside(context), payload)),
  }
}

export function moduleFromOutside(id: string, description: Description, root: () => any) {
  return likePinia(description, () => ({
    commit: (name, payload) => root().commit(`${id}/${name}`, payload),
    dispatch: (name, payload) => root().dispatch(`${id}/${name}`, payload),
    state: root().state[id],
    getter: (name) => root().getters[`${id}/${name}`],
  }))
}
