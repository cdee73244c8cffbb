import { mapValues } from './names'

type Namespaced<Modules> = {
  [Key in keyof Modules]: Omit<Modules[Key], 'namespaced'> & { namespaced: true }
}

/**
 * The modules with `namespaced: true`. Those passed in are left unchanged.
 * @example modules: namespace({ cart, products })
 */
export function namespace<Modules extends Record<string, object>>(
  modules: Modules,
): Namespaced<Modules> {
  // A class keeps its statics, inherited ones too, on its prototype chain.
  const copy = (module: object): object =>
    typeof module === 'function' ? Object.create(module) : { ...module }
  return mapValues(modules, (module) =>
    Object.assign(copy(module), { namespaced: true }),
  ) as Namespaced<Modules>
}
