/** What code declares, and which variables it writes. */
import type * as Js from 'estree'
import { memberName, unwrap, type Script } from './script'

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear)$/

export function namesIn(pattern: Js.Pattern | Js.AssignmentProperty | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'Property':
      return namesIn(pattern.value)
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn)
    default:
      return []
  }
}

/** The start of what a node writes: `list` in `list.value.push(item)`, or `this.list`. */
export function placeWritten(node: Js.Node): Js.Node | undefined {
  let target: Js.Node | undefined
  if (node.type === 'AssignmentExpression') target = node.left
  else if (node.type === 'UpdateExpression') target = node.argument
  else if (node.type === 'UnaryExpression' && node.operator === 'delete') target = node.argument
  else if (node.type === 'CallExpression') {
    const method = memberName(node.callee) ?? ''
    target =
      method === 'assign' ? node.arguments[0] : MUTATORS.test(method) ? node.callee : undefined
  }
  while (target && (target = unwrap(target)).type === 'MemberExpression') {
    if (target.object.type === 'ThisExpression') break
    target = target.object
  }
  return target
}

/** By function, or by program. */
const declarations = new WeakMap<Js.Node, Map<string, Js.Node>>()

/** The variables, functions and classes that a function, or else the module, declares. */
export function declaredIn(script: Script, scope: Js.Function | undefined): Map<string, Js.Node> {
  const known = declarations.get(scope ?? script.program)
  if (known) return known
  const declared = new Map<string, Js.Node>()
  declarations.set(scope ?? script.program, declared)
  for (const param of scope?.params ?? [])
    namesIn(param).forEach((name) => declared.set(name, param))
  for (const node of script.directlyIn(scope))
    if (/^(VariableDeclarator|FunctionDeclaration|ClassDeclaration)$/.test(node.type))
      namesIn((node as Js.VariableDeclarator).id).forEach((name) => declared.set(name, node))
  return declared
}

/** The function whose variable a name means at a node. Undefined for the module's, or a global. */
export function scopeOf(script: Script, name: string, node: Js.Node): Js.Function | undefined {
  const scope = script.functionOf(node)
  return !scope || declaredIn(script, scope).has(name) ? scope : scopeOf(script, name, scope)
}
