/** Marks the state that code declares, and finds the functions that write it. */
import type * as Js from 'estree'
import type { Site } from '../../model/messages/site'
import { borrowedName, nameOf } from './names'
import { fieldName, holderOfThis, isSetup, Owners, type Owner } from './owners'
import { CHAINED, memberName, unwrap, type Script } from './script'
import { placeWritten, scopeOf } from './variables'

/** A function that is recorded as an action, if what it writes turns out to be state. */
export interface Action {
  handle: string
  name: string
}

/** A variable, or a field of `this`. */
interface Declared {
  owner: Owner
  name: string
  /** The function, class or object of the owner. */
  scope: Js.Node | undefined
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

export function editRefs(script: Script, file: string): Map<Js.Node, Action> {
  const owners = new Owners(script, file)
  const actions = new Map<Js.Node, Action>()

  /** What `name` or `this.name` means where it stands. */
  function resolve(place: Js.Node): Declared | undefined {
    const isVariable = place.type === 'Identifier'
    const name = isVariable ? place.name : fieldName(place)
    if (!name) return undefined
    const scope = isVariable ? scopeOf(script, name, place) : holderOfThis(script, place)
    const owner = (isVariable || scope) && owners.all.get(scope)
    return owner ? { owner, name, scope } : undefined
  }

  /** Gives the action's name, if the function around the node is one. */
  function addWriter(node: Js.Node, { owner, name, scope }: Declared): string | undefined {
    const writer = writerOf(script, node)
    // The handle is declared beside the state, so the function must lie inside its owner.
    if (!writer || (scope && writer.start <= scope.start) || isSetup(script, writer)) return
    if (!actions.has(writer)) {
      const own = nameOf(script, writer) ?? borrowedName(script, writer)
      actions.set(writer, { handle: owner.handle, name: own })
    }
    const action = actions.get(writer)!
    if (action.handle !== owner.handle) return undefined
    const { site } = owner
    const write: Site['actions'][number] = [action.name, name, mayWait(script, node)]
    if (!site.actions.some((each) => each.join() === write.join())) site.actions.push(write)
    return action.name
  }

  const nodes = owners.all.size ? script.nodes : []
  const setters = nodes.flatMap((node) => {
    const place = placeWritten(node)
    const declared = place && resolve(place)
    // The keys of `data` are not known until it runs.
    const isState =
      declared?.owner.declarations.has(declared.name) ||
      declared?.scope?.type === 'ObjectExpression'
    const name = isState && addWriter(node, declared!)
    return name ? [{ name, declared: declared! }] : []
  })
  // An answer that is written through a setter can come late too.
  for (const node of setters.length ? nodes : []) {
    const called = node.type === 'CallExpression' && mayWait(script, node) && resolve(node.callee)
    if (!called) continue
    for (const { name, declared } of setters)
      if (called.name === name && called.owner === declared.owner) addWriter(node, declared)
  }
  owners.edit()
  return actions
}
