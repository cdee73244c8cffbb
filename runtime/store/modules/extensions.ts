/** `mergeInContext` and `mergeInModule`. */
import type { LocalContext } from '../../types/modules'
import { checkDefinition, newAssetsOf, refuse, reportClash } from './build'
import { contextOf } from '../calls/context'
import type { Core } from '../core'
import { hasOwn, isObject, type ModuleNode } from './module'
import { addAssets } from './mount'

export interface Extension {
  method: 'mergeInContext' | 'mergeInModule'
  provide(path: string[], context: LocalContext): object | undefined | null | false | void
}

const CONTEXT_KEYS = ['state', 'getters', 'commit', 'dispatch', 'rootState', 'rootGetters']

function addToContext(module: ModuleNode, provided: object): void {
  const extras = (module.extras ??= {})
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(provided))) {
    if (CONTEXT_KEYS.includes(key) || hasOwn(extras, key)) {
      reportClash('mergeInContext', module, `"${key}" in its context`)
    } else Object.defineProperty(extras, key, field)
  }
}

/** Asks about every module before changing any, so that a failure changes nothing. */
export function extendModules(core: Core, modules: ModuleNode[], extensions: Extension[]): void {
  for (const { method, provide } of extensions) {
    const answers = modules.map((module) => {
      const provided = provide([...module.path], contextOf(module))
      if (!provided) return undefined
      if (!isObject(provided))
        refuse(module.path, `got no object from ${method}. Return one, or nothing.`)
      if (method === 'mergeInContext') return { provided }
      checkDefinition(module, provided)
      return { provided, assets: newAssetsOf(module, provided) }
    })
    modules.forEach((module, index) => {
      const { provided, assets } = answers[index] ?? {}
      if (!provided) return
      if (!assets) return addToContext(module, provided)
      ;(module.merged ??= []).push(provided)
      module.assets = [...module.assets, ...assets]
      addAssets(core, assets)
    })
  }
}
