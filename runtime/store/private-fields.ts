/** Vuex's private fields, for the plugins and apps that read them. */
import { contextOf } from './calls/context'
import type { Core } from './core'
import { table, type Definition, type ModuleNode } from './modules/module'
import type { LocalContext } from '../types/modules'
import { coreKey } from './observer'

const facades = new WeakMap<ModuleNode, VuexModule>()

export function facadeOf(module: ModuleNode): VuexModule {
  if (!facades.has(module)) facades.set(module, newFacade(module))
  return facades.get(module)!
}

export interface VuexModule {
  /** Helpers go through this, so an app may replace it. */
  context: LocalContext
  state: unknown
  runtime: boolean
  readonly namespaced: boolean
  readonly _rawModule: Definition
  readonly _children: Record<string, VuexModule>
  getChild(key: string): VuexModule | undefined
  hasChild(key: string): boolean
  forEachChild(visit: (child: VuexModule, key: string) => void): void
}

function newFacade(module: ModuleNode): VuexModule {
  const keys = (): string[] => Object.keys(module.children ?? {})
  const getChild = (key: string): VuexModule | undefined =>
    module.children?.[key] && facadeOf(module.children[key])
  return {
    context: contextOf(module),
    state: module.firstState,
    runtime: module.dynamic,
    get namespaced() {
      return !!module.definition.namespaced
    },
    get _rawModule() {
      return module.definition
    },
    get _children() {
      const children = table<VuexModule>()
      for (const key of keys()) children[key] = getChild(key)!
      return children
    },
    getChild,
    hasChild: (key) => !!getChild(key),
    forEachChild: (visit) => keys().forEach((key) => visit(getChild(key)!, key)),
  }
}

function namespaceMap(core: Core): object {
  return new Proxy(core.namespaces, {
    get(namespaces, key) {
      if (typeof key !== 'string') return undefined
      core.namespaceSignals.track(key)
      const modules = namespaces[key]
      // What is not a list was put there by a test, as a stand-in for a module.
      return Array.isArray(modules) ? facadeOf(modules[modules.length - 1]!) : modules
    },
  })
}

function moduleTree({ root }: Core): object {
  return {
    root: facadeOf(root),
    get: (path: string[]) => root.find(path) && facadeOf(root.find(path)!),
    getNamespace: (path: string[]) => root.find(path)?.scope.prefix ?? '',
    isRegistered: (path: string[]) => !!root.find(path),
  }
}

/** Each is made on first use, and may be assigned. */
const fixed: Record<string, (core: Core) => unknown> = {
  _modules: moduleTree,
  _modulesNamespaceMap: namespaceMap,
  _mutations: (core) => core.mutation.byType,
  _actions: (core) => core.action.byType,
  _state: (core) => core.holder,
  _withCommit: (core) => core.allow.bind(core),
}

const live = {
  _committing: 'committing',
  _subscribers: 'subscribers',
  _actionSubscribers: 'actionSubscribers',
} as const

type Host = { [coreKey]: Core }

/** Sets a field that is not enumerable, as a method is not. */
export function setField(host: object, name: string, value: unknown): unknown {
  Object.defineProperty(host, name, { value, writable: true, configurable: true })
  return value
}

/** Unless `set` is given, what is assigned to the field takes its place. */
export function offerField(
  prototype: object,
  name: string,
  get: (this: Host) => unknown,
  set = function (this: Host, value: unknown): void {
    setField(this, name, value)
  },
): void {
  Object.defineProperty(prototype, name, { get, set, configurable: true })
}

export function offerPrivateFields(prototype: object): void {
  for (const [name, make] of Object.entries(fixed)) {
    offerField(prototype, name, function () {
      return setField(this, name, make(this[coreKey]))
    })
  }
  for (const [name, field] of Object.entries(live)) {
    offerField(
      prototype,
      name,
      function () {
        return this[coreKey][field]
      },
      function (value) {
        this[coreKey][field] = value as never
      },
    )
  }
}
