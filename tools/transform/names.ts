/** The names by which the tree and the timeline call a piece of code. */
import type * as Js from 'estree'
import { memberName, type Script } from './script'

/** What a function's or a class's own declaration, variable or key calls it. */
export function nameOf(script: Script, node: Js.Node): string | undefined {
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
export function borrowedName(script: Script, node: Js.Node): string {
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
