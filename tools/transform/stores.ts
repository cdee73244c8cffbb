/** Hands each store and app to the page's side as it is made. */
import type * as Js from 'estree'
import type { Script } from './script'

export const VUEX = ['vuex', 'vuex-treeline']

/** `createStore(options)` or `new Store(options)`. Redux has a `createStore` too. */
export function makesVuexStore(script: Script, node: Js.Node): node is Js.CallExpression {
  const { name, from = '' } = script.calleeOf(node) ?? {}
  const [options, ...more] = name ? (node as Js.CallExpression).arguments : []
  const isOne = !!options && options.type !== 'SpreadElement' && more.length === 0
  return isOne && VUEX.includes(from) && (name === 'createStore' || name === 'Store')
}

/** The page's side checks what these give, so a function that only shares the name does no harm. */
const MAKERS = ['createPinia', 'QueryClient', 'createApp', 'createSSRApp']

/** `kept` is the one store that outlives a hot update of this file. */
export function editStore(script: Script, node: Js.Node, isApp: boolean, kept?: Js.Node): void {
  const name = script.calleeOf(node)?.name ?? ''
  if (makesVuexStore(script, node)) {
    const [options] = node.arguments as [Js.Expression]
    const maker = script.code.slice(node.start, node.callee.end)
    script.text
      .update(
        node.start,
        options.start,
        `${script.client()}.store((__options) => ${maker}(__options), `,
      )
      .update(options.end, node.end, node === kept ? ', import.meta.hot)' : ')')
  } else if (isApp ? MAKERS.includes(name) : name === 'createPinia') {
    script.wrap(node, `${script.client()}.made(`, ')')
  }
}
