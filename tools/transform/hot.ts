/** Lets a file that defines a store, or a part of one, take its own hot updates. */
import { createHash } from 'node:crypto'
import type * as Js from 'estree'
import { walk } from 'estree-walker'
import { definitionOf, isInModules, keyOf, whyOnce } from './repeatable'
import { isFunction, type Script } from './script'
import { makesVuexStore } from './stores'
import { declaredIn } from './variables'

const HANDLERS = ['mutations', 'actions', 'getters']

/** A key named `actions` is common, so a Vuex module is known by two of its keys. */
function isDefinition(node: Js.Node | undefined): boolean {
  const keys = node?.type === 'ObjectExpression' ? node.properties.map(keyOf) : []
  const count = (names: string[]): number => names.filter((name) => keys.includes(name)).length
  return count(HANDLERS) > 0 && count([...HANDLERS, 'state', 'namespaced', 'modules']) > 1
}

function definesPart(script: Script, node: Js.Node): boolean {
  if (script.functionOf(node)) return false
  return isDefinition(node) || /^define(Store|Module)$/.test(script.calleeOf(node)?.name ?? '')
}

/**
 * An update swaps handlers and setup functions. All else that the exports lead to stays in use as it
 * was, so it must not have changed. Gives code for a list: a hash of that text, and the imports in it.
 */
function lastingOf(script: Script): string {
  const declared = declaredIn(script, undefined)
  const setups = script.nodes.flatMap((node) => definitionOf(script, node) ?? [])
  const isSwapped = (node: Js.Node): boolean =>
    HANDLERS.includes(keyOf(node) ?? '')
      ? isDefinition(script.parentOf(node)) || setups.includes(script.parentOf(node)!)
      : isFunction(node) && setups.includes(node)
  const hash = createHash('sha256')
  const imports = new Set<string>()
  // A set's loop also visits what is added to it.
  const parts = new Set<Js.Node>(
    script.program.body.filter(({ type }) => type.startsWith('Export')),
  )
  for (const part of parts) {
    if (
      (part.type === 'ExportAllDeclaration' || part.type === 'ExportNamedDeclaration') &&
      part.source
    ) {
      const name = `__exported${imports.size}`
      script.text.append(`\n;import * as ${name} from ${JSON.stringify(part.source.value)}`)
      imports.add(name)
    }
    let from = part.start
    walk(part, {
      enter(node) {
        if (isSwapped(node)) {
          hash.update(script.code.slice(from, node.start) + keyOf(node))
          from = node.end
          return this.skip()
        }
        if (node.type !== 'Identifier') return
        if (declared.has(node.name)) parts.add(declared.get(node.name)!)
        // The page compares a store's modules by their shapes.
        else if (script.imports.has(node.name) && !isInModules(script, node)) imports.add(node.name)
      },
    })
    hash.update(script.code.slice(from, part.end))
  }
  return `[${[JSON.stringify(hash.digest('base64url')), ...imports].join(', ')}]`
}

/**
 * Undefined unless the file defines a store whose updates are ours to handle. `kept` is the store that
 * the file makes, and must keep across its updates.
 */
export function editHotUpdates(script: Script): { kept?: Js.Node } | undefined {
  const { code, nodes, program, text } = script
  // The file, or another plugin, has taken this on.
  if (code.includes('import.meta.hot')) return undefined
  if (!program.body.some(({ type }) => type.startsWith('Export'))) return undefined
  const [kept, ...others] = nodes.filter((node) => makesVuexStore(script, node))
  if (kept && (others.length > 0 || script.functionOf(kept))) return undefined
  if (!kept && !nodes.some((node) => definesPart(script, node))) return undefined
  // The dev server reloads the page for such a file.
  if (whyOnce(script)) return {}

  const client = script.client()
  for (const node of nodes) {
    const definition = definitionOf(script, node) && (node as Js.CallExpression).arguments
    const given = definition && (definition[1] ?? definition[0]!)
    if (given && given.type !== 'SpreadElement') script.wrap(given, `${client}.forwarding(`, ')')
    // An injection key must stay the one that the app was given.
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || !node.init) continue
    if (script.calleeOf(node.init)?.name === 'Symbol' && !script.functionOf(node))
      script.wrap(
        node.init,
        `(import.meta.hot.data[${JSON.stringify(`symbol ${node.id.name}`)}] ??= `,
        ')',
      )
  }
  // A module has no other way to its own exports.
  const own = '() => import(/* @vite-ignore */ import.meta.url)'
  const accept = `${client}.hot(import.meta.hot, ${own}, () => ${lastingOf(script)})`
  text.append(`\n;import.meta.hot.accept(${accept})\n`)
  return { kept }
}
