/** Lets a file that defines a store, or a part of one, take its own hot updates. */
import type * as Js from 'estree'
import { memberName, T, type Script } from './script'
import { makesVuexStore } from './stores'

const HANDLERS = ['mutations', 'actions', 'getters']

const isDeclaration = ({ type }: Js.Node): boolean => /Declaration$|^EmptyStatement$/.test(type)

/** Whether running the file again would only declare things, and not subscribe or mount twice. */
function mayRunAgain(script: Script, store: Js.Node): boolean {
  const holder = script.parentOf(store)
  const name = holder?.type === 'VariableDeclarator' && (holder.id as Js.Identifier).name
  const outer = script.nodes.filter((node) => !script.functionOf(node))
  const usesStore = (node: Js.Node): boolean =>
    node.type === 'Identifier' &&
    node.name === name &&
    script.parentOf(node) !== holder &&
    !script.parentOf(node)!.type.startsWith('Export')
  return (
    script.program.body.every(isDeclaration) &&
    !outer.some(usesStore) &&
    // An update of a module that this file registers would end here, and never reach the store.
    !script.nodes.some((node) => memberName(node) === 'registerModule')
  )
}

function definesPart(script: Script, node: Js.Node): boolean {
  if (script.functionOf(node)) return false
  if (node.type === 'Property') return HANDLERS.includes((node.key as Js.Identifier).name)
  return ['defineStore', 'defineModule'].includes(script.calleeOf(node)?.name ?? '')
}

/** Returns the store that the file must keep across its updates, if it makes one. */
export function editHotUpdates(script: Script): Js.Node | undefined {
  const { code, nodes, program, text } = script
  // The file, or another plugin, has taken this on.
  if (code.includes('import.meta.hot')) return undefined
  if (!program.body.some(({ type }) => type.startsWith('Export'))) return undefined
  if (nodes.some((node) => /^create(App|SSRApp|Pinia)$/.test(script.calleeOf(node)?.name ?? '')))
    return undefined
  const [store, ...others] = nodes.filter((node) => makesVuexStore(script, node))
  const isHot = store
    ? others.length === 0 && !script.functionOf(store) && mayRunAgain(script, store)
    : nodes.some((node) => definesPart(script, node))
  if (!isHot) return undefined

  // An injection key must stay the one that the app was given.
  for (const node of nodes) {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || !node.init) continue
    if (script.calleeOf(node.init)?.name === 'Symbol' && !script.functionOf(node))
      script.wrap(
        node.init,
        `(import.meta.hot.data[${JSON.stringify(`symbol ${node.id.name}`)}] ??= `,
        ')',
      )
  }
  text.append(`\n;import.meta.hot.accept(${T}.hot(import.meta.hot, import.meta.url))\n`)
  return store
}
