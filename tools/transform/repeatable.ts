/**
 * A hot update runs a file again, and a setup store's function too. That is right only for code that
 * declares things: a listener would be added twice, and a private variable would lose its value.
 */
import type * as Js from 'estree'
import { isFunction, memberName, unwrap, type Script } from './script'
import { VUEX } from './stores'
import { declaredIn, placeWritten, scopeOf } from './variables'

const REF_MAKER = /^(shallowR|r)(ef|eactive)$/

/** Calls that start nothing and hold no state of their own. */
const HARMLESS = new RegExp(
  `^(${[
    'define(Store|Module)|computed|(shallowR|r)eadonly|markRaw|toRefs?|storeToRefs|inject',
    'use\\w*Store|useRouter?',
    'Symbol|String|Number|Boolean|parse(Int|Float)|structuredClone|Date|RegExp|Array|Map|Set',
  ].join('|')})$`,
)
const HARMLESS_METHOD =
  /^((Math|JSON|Array|Number|Intl)\.\w+|Date\.now|Symbol\.for|Object\.(freeze|keys|values|entries|fromEntries)|(local|session)Storage\.getItem)$/
const EFFECT = /^(Call|New|TaggedTemplate|Import|Await|Assignment|Update)Expression$/

const textOf = (script: Script, { start, end }: Js.Node): string => script.code.slice(start, end)

export const keyOf = (node: Js.Node | undefined): string | undefined =>
  node?.type === 'Property' && !node.computed ? (node.key as Js.Identifier).name : undefined

/** The function that an expression is, or names. */
function functionAt(script: Script, given: Js.Node | null | undefined): Js.Function | undefined {
  const node = given && unwrap(given)
  if (node?.type === 'VariableDeclarator') return functionAt(script, node.init)
  if (node?.type !== 'Identifier') return node && isFunction(node) ? node : undefined
  return functionAt(script, declaredIn(script, scopeOf(script, node.name, node)).get(node.name))
}

/** A setup store's function, or an option store's options. */
export function definitionOf(script: Script, node: Js.Node): Js.Node | undefined {
  if (script.functionOf(node) || script.calleeOf(node)?.name !== 'defineStore') return undefined
  const [first, second = first] = (node as Js.CallExpression).arguments
  return functionAt(script, second) ?? second
}

/** The variables that a setup store returns, whose values Pinia carries over. */
function returnedBy(script: Script, setup: Js.Function): string[] {
  const returned = script.directlyIn(setup).find((node) => node.type === 'ReturnStatement')
  const result = unwrap(returned?.argument ?? setup.body)
  if (result.type !== 'ObjectExpression') return []
  return result.properties.flatMap((each) => {
    if (each.type === 'Property') return each.value.type === 'Identifier' ? each.value.name : []
    const spread = script.calleeOf(each.argument)?.name === 'toRefs' && each.argument
    return spread ? (spread as Js.CallExpression).arguments.map((one) => textOf(script, one)) : []
  })
}

/** Whether a node lies in the `modules` of a definition, where a call makes a module. */
export function isInModules(script: Script, node: Js.Node | undefined): boolean {
  return !!node && (keyOf(node) === 'modules' || isInModules(script, script.parentOf(node)))
}

function isHarmless(script: Script, node: Js.Node, seen: Set<Js.Node>): boolean {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false
  if (script.code.endsWith('__PURE__ */ ', node.start) || isInModules(script, node)) return true
  const own = functionAt(script, node.callee)
  if (own) return seen.has(own) || !whyScopeOnce(script, own, [], seen.add(own))
  const { name = '', from = '' } = script.calleeOf(node) ?? {}
  return (
    VUEX.includes(from.split('/')[0]!) ||
    HARMLESS.test(name) ||
    HARMLESS_METHOD.test(textOf(script, node.callee))
  )
}

/** `carried` are the variables whose values outlive an update. */
function whyScopeOnce(
  script: Script,
  scope: Js.Function | undefined,
  carried: string[],
  seen = new Set<Js.Node>(),
): string | undefined {
  const quote = (node: Js.Node): string =>
    `\`${textOf(script, node).split('\n')[0]!.slice(0, 60)}\``
  const isCarriedRef = (node: Js.Node): boolean => {
    const holder = script.parentOf(node)!
    if (!scope || !REF_MAKER.test(script.calleeOf(unwrap(node))?.name ?? '')) return false
    if (holder.type === 'VariableDeclarator') return carried.includes(textOf(script, holder.id))
    const result = keyOf(holder) && script.parentOf(script.parentOf(holder)!)
    return result === scope || (!!result && result.type === 'ReturnStatement')
  }
  const effect = script
    .directlyIn(scope)
    .find(
      (node) => EFFECT.test(node.type) && !isCarriedRef(node) && !isHarmless(script, node, seen),
    )
  if (effect) return `it runs ${quote(effect)}`

  const declared = declaredIn(script, scope)
  for (const node of script.nodes) {
    const place = placeWritten(node)
    const name = place?.type === 'Identifier' && place.name
    const holder = name && !carried.includes(name) && declared.get(name)
    if (!holder || scopeOf(script, name, node) !== scope) continue
    // Another store keeps its own state.
    const made = holder.type === 'VariableDeclarator' && script.calleeOf(holder.init ?? undefined)
    if (!made || !/^use\w*Store$/.test(made.name)) return `it keeps a value in \`${name}\``
  }
}

/** Why a file must not run again in the same page. Undefined if it may. */
export function whyOnce(script: Script): string | undefined {
  for (const node of script.nodes) {
    const setup = definitionOf(script, node)
    const why = setup && isFunction(setup) && whyScopeOnce(script, setup, returnedBy(script, setup))
    if (why) return why
    // An option store's `state` runs again too. It often reads settings, which does no harm.
    const name = script.calleeOf(node)?.name ?? ''
    const inside = script.functionOf(node)
    if (
      /^use[A-Z]/.test(name) &&
      !HARMLESS.test(name) &&
      inside &&
      keyOf(script.parentOf(inside)) === 'state'
    )
      return `its state calls ${name}`
    // An update of a module that a store's file registers would end there, and never reach the store.
    if (memberName(node) === 'registerModule') return 'it registers modules'
  }
  return whyScopeOnce(script, undefined, [])
}
