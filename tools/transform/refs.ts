/** Finds the refs that a module or a function declares, and the functions that write them. */
import type * as Js from 'estree'
import { CHAINED, memberName, unwrap, type Script } from './script'
import { makesRef, variableWritten } from './variables'

export interface RefOptions {
  /** The file's name in the tree. */
  file: string
  /** Whether a component's own refs are tracked too. */
  components: boolean
}

/** A module's top level, or a function, that declares refs. */
interface Owner {
  /** The variable that holds what the page's side made for it. */
  handle: string
  names: string[]
  last: Js.Node
  actions: Set<string>
}

/** A function that is recorded as an action, as it writes tracked state. */
export interface Action {
  handle: string
  name: string
}

/** What a function's own declaration, variable or key calls it. */
function nameOf(script: Script, node: Js.Function): string | undefined {
  const parent = script.parentOf(node)!
  const label =
    parent.type === 'VariableDeclarator'
      ? parent.id
      : 'key' in parent && !parent.computed
        ? parent.key
        : undefined
  const named = label ?? ('id' in node ? node.id : undefined)
  if (named?.type === 'Identifier') return named.name
  return parent.type === 'ExportDefaultDeclaration' ? 'default' : undefined
}

/** For a function with no name: the variable that its wrapper is put in, or else the wrapper. */
function borrowedName(script: Script, node: Js.Function): string {
  const call = script.parentOf(node)!
  const holder = script.parentOf(call)
  const callee = script.calleeOf(call)?.name
  if (
    !callee?.startsWith('watch') &&
    holder?.type === 'VariableDeclarator' &&
    holder.id.type === 'Identifier'
  )
    return holder.id.name
  return (
    callee ?? (call.type === 'CallExpression' ? memberName(call.callee) : undefined) ?? 'anonymous'
  )
}

function isLeftOut(script: Script, node: Js.Function | undefined, components: boolean): boolean {
  if (!node) return false
  const wrapper = script.calleeOf(script.parentOf(node))?.name
  const isSetup = wrapper === 'defineComponent' || nameOf(script, node) === 'setup'
  // A setup store's refs are Pinia's state.
  if (wrapper === 'defineStore' || (isSetup && !components)) return true
  return isLeftOut(script, script.functionOf(node), components)
}

function findOwners(script: Script, components: boolean): Map<Js.Function | undefined, Owner> {
  const owners = new Map<Js.Function | undefined, Owner>()
  for (const node of script.nodes) {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || !node.init) continue
    if (!makesRef(script, node.init)) continue
    const scope = script.functionOf(node)
    let statement = script.parentOf(node)!
    if (script.parentOf(statement)!.type === 'ExportNamedDeclaration')
      statement = script.parentOf(statement)!
    if (script.parentOf(statement) !== (scope?.body ?? script.program)) continue
    if (isLeftOut(script, scope, components)) continue
    const owner = owners.get(scope) ?? {
      handle: `__refs${owners.size}`,
      names: [],
      last: node,
      actions: new Set(),
    }
    owner.names.push(node.id.name)
    owners.set(scope, { ...owner, last: statement })
  }
  return owners
}

/** The function that a write belongs to. What `then` or `forEach` runs is part of its caller. */
function writerOf(script: Script, node: Js.Node): Js.Function | undefined {
  let writer = script.functionOf(node)
  let waits = false
  for (; writer; writer = script.functionOf(writer)) {
    const call = script.parentOf(writer)!
    if (call.type !== 'CallExpression') break
    const method = script.calleeOf(call) ? undefined : memberName(call.callee)
    const isPart = CHAINED.test(method ?? '') || /^(forEach|map)$/.test(method ?? '')
    if (!isPart && unwrap(call.callee) !== writer) break
    waits ||= CHAINED.test(method ?? '') || !!writer.async
  }
  if (!writer || writer.generator) return undefined
  const parent = script.parentOf(writer)!
  if ('kind' in parent && /^(get|set|constructor)$/.test(parent.kind)) return undefined
  // A nameless callback that writes at once is a plain write.
  return waits || writer.async || nameOf(script, writer) ? writer : undefined
}

/** Whether a node lies in an async function or a callback of `then`. */
function mayWait(script: Script, node: Js.Node): boolean {
  const inside = script.functionOf(node)
  if (!inside) return false
  const call = script.parentOf(inside)!
  return (
    !!inside.async ||
    (call.type === 'CallExpression' && CHAINED.test(memberName(call.callee) ?? ''))
  )
}

export function editRefs(script: Script, { file, components }: RefOptions): Map<Js.Node, Action> {
  const owners = findOwners(script, components)
  const actions = new Map<Js.Node, Action>()

  function ownerOf(name: string, from: Js.Node): Owner | undefined {
    const scope = script.functionOf(from)
    const owner = owners.get(scope)
    return owner?.names.includes(name) ? owner : scope && ownerOf(name, scope)
  }

  /** Gives the action's name, if the node has made one of the function around it. */
  function addWriter(node: Js.Node, variable: string | undefined): string | undefined {
    const owner = variable && ownerOf(variable, node)
    const writer = owner && writerOf(script, node)
    if (!writer || actions.has(writer) || owners.has(writer)) return undefined
    // The handle is declared beside the refs, so the function must lie inside their owner.
    if (ownerOf(variable, writer) !== owner) return undefined
    const name = nameOf(script, writer) ?? borrowedName(script, writer)
    owner.actions.add(name)
    actions.set(writer, { handle: owner.handle, name })
    return name
  }

  const nodes = owners.size ? script.nodes : []
  const setters = nodes.flatMap((node) => {
    const variable = variableWritten(node)
    const name = addWriter(node, variable)
    return name ? [{ name, variable: variable!, owner: ownerOf(variable!, node) }] : []
  })
  // An answer that is written through a setter can come late too.
  for (const node of nodes) {
    if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') continue
    const called = node.callee.name
    const setter = setters.find(
      ({ name, variable, owner }) => name === called && ownerOf(variable, node) === owner,
    )
    if (setter && mayWait(script, node)) addWriter(node, setter.variable)
  }

  for (const [scope, { handle, names, last, actions: own }] of owners) {
    const name = scope && (nameOf(script, scope) ?? borrowedName(script, scope))
    const path = name ? [file, name === 'default' ? file.split('/').at(-1) : name] : [file]
    const given = [JSON.stringify(path), `{ ${names.join(', ')} }`, JSON.stringify([...own])]
    // A `var`, as a hoisted function may be called before this line.
    script.wrap(last, '', `;var ${handle} = ${script.client()}.refs(${given.join(', ')});`)
  }
  return actions
}
