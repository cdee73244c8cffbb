/** What the store says in development. Texts that Vuex has are kept: apps and tests match them. */
import type { Resolution } from '../../model/paths/resolve'
import { nearMisses, shortestPath } from '../../model/paths/suggest'
import {
  describeModule,
  hasOwn,
  isObject,
  type Definition,
  type ModuleNode,
} from './modules/module'
import type { CallKind } from './observer'

export function assert(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(`[vuex] ${message}`)
}

const said = new WeakMap<object, Set<string>>()

function warnOnce(subject: object, message: string): void {
  const messages = said.get(subject) ?? new Set()
  if (!messages.has(message)) console.warn(`[vuex] ${message}`)
  said.set(subject, messages.add(message))
}

/** `start` is the module whose scope the path was read from. */
export function reportMiss(
  kind: CallKind,
  caller: ModuleNode,
  start: ModuleNode,
  path: string,
  { type, name }: Resolution,
): void {
  const handlers = caller.core[kind]
  const local = start.scope.parent !== undefined
  const headline = local
    ? `unknown local ${kind} type: ${path}, global type: ${type ?? 'none'}`
    : `unknown ${kind} type: ${path}`
  const near = nearMisses(start, path, kind, type, Object.keys(handlers.byType)).map((each) => {
    const way = shortestPath(start.scope, each, kind, handlers.has)
    return way === each ? `"${each}"` : `"${way}" (${each})`
  })
  const leads = type === undefined ? 'climbs above the root' : `leads to "${type}"`
  const guess = near.length ? ` Did you mean ${near.join(' or ')}?` : ''
  const help = `From ${describeModule(caller.path)}, "${path}" ${leads}.${guess}`

  // A type that Vuex could have been given gets its exact message, for tests that compare it.
  if (name !== path) return console.error(`[vuex] ${headline}\n${help}`)
  console.error(`[vuex] ${headline}`)
  if (caller.parent || guess) console.error(`[vuex] ${help}`)
}

export function warnOfHiddenPath(module: ModuleNode, path: string, found: Resolution): void {
  if (found.hides === undefined) return
  warnOnce(
    module.scope,
    `"${path}" in ${describeModule(module.path)} is taken literally, as "${found.type}". ` +
      `As a relative path it would reach "${found.hides}". Rename one of them.`,
  )
}

export function warnOfSharedState(first: ModuleNode, second: ModuleNode): void {
  warnOnce(
    second,
    `${describeModule(second.path)} shares its state object with ${describeModule(first.path)}. ` +
      'To give each its own, write state: () => ({ … }).',
  )
}

export function warnOfOverriddenField(parentState: unknown, module: ModuleNode): void {
  if (!isObject(parentState) || !hasOwn(parentState, module.key)) return
  console.warn(
    `[vuex] state field "${module.key}" was overridden by a module with the same name at ` +
      `"${module.path.join('.')}"`,
  )
}

export function warnOfIgnoredNamespace(module: ModuleNode): void {
  const { namespace, namespaced } = module.definition
  if (!namespace || namespaced || module.opensScope) return
  warnOnce(
    module.definition,
    `namespace: ${JSON.stringify(namespace)} in ${describeModule(module.path)} has no effect. ` +
      'Write namespaced: true, or a prefix that ends in a separator, such as "user/".',
  )
}

function show(value: unknown): string {
  try {
    return String(JSON.stringify(value))
  } catch {
    return Object.prototype.toString.call(value)
  }
}

export function checkAssets(path: readonly string[], definition: Definition): void {
  const isEmpty = !['state', 'getters', 'mutations', 'actions', 'modules'].some(
    (key) => key in definition,
  )
  const cure =
    'then' in definition
      ? 'Await it'
      : 'default' in definition
        ? 'Pass its default export'
        : typeof definition === 'function' && 'Call it'
  if (isEmpty && cure)
    warnOnce(
      definition,
      `${describeModule(path)} has no state, getters, mutations or actions. ${cure} first.`,
    )
  for (const group of ['getters', 'mutations', 'actions'] as const) {
    for (const [name, value] of Object.entries<unknown>(definition[group] ?? {})) {
      const handler = group !== 'getters' && isObject(value) ? value.handler : value
      if (typeof handler === 'function') continue
      const expected =
        group === 'actions' ? 'function or object with "handler" function' : 'function'
      const place = path.length ? ` in module "${path.join('.')}"` : ''
      assert(
        false,
        `${group} should be ${expected} but "${group}.${name}"${place} is ${show(value)}.`,
      )
    }
  }
}
