/** The `getters` objects: one per scope, each answering relative paths too. */
import { resolvePath } from '../../../model/paths/resolve'
import type { Core } from '../core'
import { warnOfHiddenPath } from '../diagnostics'
import type { Getter } from './getters'
import { hasOwn, table, type ModuleNode } from '../modules/module'

type GettersObject = Record<string, unknown>

/** As a prototype, it leaves no key special. Unlike having none, it lets V8 keep an object fast. */
const NO_KEYS = table()

const isParentKey = (key: string): boolean => key === '..' || key === '$parent'

/** The global type that a key reaches. Whatever was tried and missed is tracked. */
export function findGetter(module: ModuleNode, key: string): string | undefined {
  const { object, arrivals } = module.core.getters
  const resolution = resolvePath(module.scope, key, 'getter', (type) => {
    if (hasOwn(object, type)) return true
    arrivals.track(type)
    return false
  })
  if (process.env.NODE_ENV !== 'production') warnOfHiddenPath(module, key, resolution)
  return resolution.found ? resolution.type : undefined
}

/** Keys that Vue, promises and JSON try on any object. */
const PROBE = /^(__v_|_is|then$|toJSON$)/

/** A key that leads to no getter. A getter that reads one most likely has a slip in it. */
function readMissing(core: Core, target: object, key: string | symbol): unknown {
  if (core.getters.running && typeof key === 'string' && !(key in target) && !PROBE.test(key))
    core.observer?.getterMissed(key)
  return Reflect.get(target, key)
}

/** Real accessors, which a console can list, above a prototype that takes every other key. */
export function rootGetters(core: Core): GettersObject {
  const find = (key: string | symbol): string | undefined =>
    typeof key === 'string' ? findGetter(core.root, key) : undefined
  const rest = new Proxy(
    {},
    {
      get(target, key, receiver) {
        const type = find(key)
        if (type !== undefined) return core.getters.object[type]
        return key in target ? Reflect.get(target, key, receiver) : readMissing(core, target, key)
      },
      has: (target, key) => find(key) !== undefined || key in target,
    },
  )
  // An object that starts with no prototype is a hash table to V8, which adds a key without copying.
  return Object.setPrototypeOf(table(), rest)
}

export function localGetters(module: ModuleNode): GettersObject {
  return (module.scope.getters ??= newGetters(module))
}

function newGetters(module: ModuleNode): GettersObject {
  if (!module.opensScope) return newGetters(module.parent!)
  return module.parent ? scopedGetters(module) : module.core.getters.listed
}

/** Lists a scope's getters by their local names. Only enumeration pays for this. */
function namesIn(opener: ModuleNode): string[] {
  const { prefix } = opener.scope
  const types = Object.keys(opener.core.getters.listed)
  if (prefix !== undefined) {
    return types.filter((type) => type.startsWith(prefix)).map((type) => type.slice(prefix.length))
  }
  return opener.subtree().flatMap((module) =>
    module.assets.flatMap(({ kind, name }) => {
      if (kind !== 'getter') return []
      for (let scope = module.scope; scope !== opener.scope; scope = scope.parent!) {
        name = scope.outerName(name, kind)
      }
      return [name]
    }),
  )
}

function scopedGetters(opener: ModuleNode): GettersObject {
  const { object, listed, byType } = opener.core.getters
  const known = Object.create(NO_KEYS) as Record<string | symbol, Getter>
  const isLocal = (key: string | symbol): key is string =>
    typeof key === 'string' && hasOwn(listed, opener.scope.qualify(key, 'getter'))

  function lookUp(target: object, key: string | symbol): unknown {
    const type = typeof key === 'string' ? findGetter(opener, key) : undefined
    if (type !== undefined) {
      const getter = byType[type]
      if (getter && type === opener.scope.qualify(key as string, 'getter')) known[key] = getter
      return object[type]
    }
    if (typeof key === 'string' && isParentKey(key)) return localGetters(opener.parent!)
    return readMissing(opener.core, target, key)
  }

  return new Proxy<GettersObject>(
    {},
    {
      get(target, key) {
        const getter = known[key]
        return getter && !getter.removed ? getter.read() : lookUp(target, key)
      },
      has: (target, key) =>
        key in target || (typeof key === 'string' && findGetter(opener, key) !== undefined),
      ownKeys: (target) => [...new Set([...namesIn(opener), ...Reflect.ownKeys(target)])],
      getOwnPropertyDescriptor: (target, key) =>
        isLocal(key)
          ? { get: () => lookUp(target, key), enumerable: true, configurable: true }
          : Reflect.getOwnPropertyDescriptor(target, key),
    },
  )
}
