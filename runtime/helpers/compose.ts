/* eslint-disable @typescript-eslint/no-explicit-any -- a step is written before its module is known */
import type { ActionMethod, Computed, MutationMethod } from '../types/mappers'
import type { ActionTree, GetterTree, MutationTree } from '../types/modules'
import { mapActions, mapGetters, mapMutations } from './map'
import { refuse, type Group } from './names'

type Assets = Record<string, unknown>

type Composable = { namespace: string; mixin?: { computed?: object; methods?: object } } & {
  [Each in Group]?: object
}

declare const adds: unique symbol

/** Returns a module with more in it. */
type Step<Added> = (<Module extends Composable>(module: Module) => Module & Added) & {
  readonly [adds]?: Added
}

type AddedBy<Steps> = Steps extends [{ readonly [adds]?: infer Added }, ...infer Rest]
  ? Added & AddedBy<Rest>
  : unknown

function step(
  helper: string,
  group: Group,
  assets: Assets,
  map: (namespace: string, names: string[]) => object,
): Step<any> {
  return (module) => {
    if (typeof module?.namespace !== 'string')
      refuse(helper, 'the module has no `namespace`. Start from buildModule().')
    const all = { ...module[group], ...assets }
    const part = group === 'getters' ? 'computed' : 'methods'
    const isRoot = (name: string): boolean => !!(assets[name] as { root?: boolean }).root
    const names = Object.keys(assets)
    const mapped = {
      ...map(
        module.namespace,
        names.filter((name) => !isRoot(name)),
      ),
      ...map('', names.filter(isRoot)),
    }
    const mixin = { ...module.mixin, [part]: { ...module.mixin?.[part], ...mapped } }
    return {
      ...module,
      [group]: all,
      mixin,
      ...(group !== 'mutations' && { [`${group}Keys`]: Object.keys(all) }),
    }
  }
}

/** @example composeActions({ submit: ({ commit }) => commit('busy', true) }) */
export function composeActions<Actions extends ActionTree<any, any>>(
  actions: Actions,
): Step<{
  actions: Actions
  actionsKeys: (keyof Actions)[]
  mixin: { methods: Record<keyof Actions, ActionMethod> }
}> {
  return step('composeActions', 'actions', actions, mapActions)
}

/** @example composeGetters({ idle: (state) => !state.busy }) */
export function composeGetters<Getters extends GetterTree<any, any>>(
  getters: Getters,
): Step<{
  getters: Getters
  gettersKeys: (keyof Getters)[]
  mixin: { computed: Record<keyof Getters, Computed> }
}> {
  return step('composeGetters', 'getters', getters, mapGetters)
}

/** @example composeMutations({ toggle: (state) => (state.busy = !state.busy) }) */
export function composeMutations<Mutations extends MutationTree<any>>(
  mutations: Mutations,
): Step<{ mutations: Mutations; mixin: { methods: Record<keyof Mutations, MutationMethod> } }> {
  // A setter keeps its `setBusy` method, and must not hide the computed `busy` with another.
  return (module) => {
    const taken = module.mixin?.computed ?? {}
    const map = (namespace: string, names: string[]): object =>
      mapMutations(
        namespace,
        names.filter((name) => !(name in taken)),
      )
    return step('composeMutations', 'mutations', mutations, map)(module)
  }
}

/**
 * Applies steps from left to right. The module passed in is left unchanged.
 * @example compose(composeGetters(getters), composeActions(actions))(buildModule('form', state))
 */
export function compose<Steps extends Step<any>[]>(...steps: Steps): Step<AddedBy<Steps>> {
  return (module) => steps.reduce<any>((built, next) => next(built), { ...module })
}
