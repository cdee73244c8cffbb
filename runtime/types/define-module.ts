import type { ModuleDefiner, ParentNeeds } from './inferred/module'

/**
 * Returns its module, with every type inferred. Called with no module, it takes what a reusable
 * one needs of its parent.
 * @example const cart = defineModule({ namespaced: true, state: () => ({ total: 0 }) })
 * @example const paging = defineModule<{ actions: { find(): void } }>()({ … })
 */
export const defineModule = ((module?: object): object =>
  module ?? defineModule) as ModuleDefiner<unknown> &
  (<Needs extends ParentNeeds>() => ModuleDefiner<Needs>)
