/**
 * Carries the running action across each `await` and `then`, in any browser. An `await` takes no
 * more turns of the microtask queue than it did.
 *
 *     async function f() { await x }
 *     async function f() { const c = t.call(); try { c.resume(await c.pause(x)) } finally { c.end() } }
 */
import type * as Js from 'estree'
import type { Action } from './refs'
import { isFunction, memberName, T, type Script } from './script'

const CALL = '__call'

/** A function may be sent to a worker as text, where the import is not there. */
const orElse = (edited: string, plain: string): string =>
  `(typeof ${T} === 'undefined' ? ${plain} : ${edited})`

const PLAIN_CALL = orElse(`${T}.call()`, '{ pause: (x) => x, resume: (x) => x, end() {} }')
const CARRY = orElse(`${T}.carry`, '(x) => x')

function namesIn(pattern: Js.Pattern | Js.AssignmentProperty | null): string[] {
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

/** The arguments by their names, so that a redact rule for a key applies to them. */
function payloadOf(params: Js.Pattern[]): string {
  const names = params.flatMap(namesIn)
  return names.length ? `{ ${names.join(', ')} }` : 'undefined'
}

function editFunction(
  script: Script,
  { body, params }: Js.Function,
  action: Action | undefined,
): void {
  const given = action && `${action.handle}, ${JSON.stringify(action.name)}, ${payloadOf(params)}`
  const before = `const ${CALL} = ${given ? `${T}.call(${given})` : PLAIN_CALL}; try {`
  const failure = action ? `catch (__error) { throw ${CALL}.threw(__error) } ` : ''
  const after = `} ${failure}finally { ${CALL}.end() }`
  if (body.type !== 'BlockStatement') {
    const result = action ? `${CALL}.returned` : ''
    script.wrap(body, `{ ${before} return ${result}(`, `) ${after} }`)
  } else script.wrap(body, `{ ${before}`, `${after} }`)
}

/** A rejected `await` goes on in one of these blocks. */
function resumeIn(script: Script, block: Js.BlockStatement | null | undefined): void {
  if (block) script.wrap(block, `{ ${CALL}.resume(); `, ' }')
}

function editInside(script: Script, node: Js.Node, isAsync: boolean, isAction: boolean): void {
  if (node.type === 'AwaitExpression') {
    script.wrap(node, `${CALL}.resume(`, ')')
    script.wrap(node.argument, ` ${CALL}.pause(`, ')')
  } else if (node.type === 'TryStatement' && isAsync) {
    resumeIn(script, node.handler?.body)
    resumeIn(script, node.finalizer)
  } else if (node.type === 'ForOfStatement' && node.await) {
    // A label must stay on its loop.
    let whole: Js.Node = node
    while (script.parentOf(whole)!.type === 'LabeledStatement') whole = script.parentOf(whole)!
    script.wrap(whole, '{ ', `; ${CALL}.resume() }`)
    script.wrap(node.right, ` ${CALL}.pause(`, ')')
    script.wrap(node.body, `{ ${CALL}.resume(); try { `, ` } finally { ${CALL}.pause() } }`)
  } else if (node.type === 'ReturnStatement' && node.argument && isAction) {
    script.wrap(node.argument, ` ${CALL}.returned((`, '))')
  }
}

/** Gives a function to call on each node, before those inside it. */
export function callEditor(script: Script, actions: Map<Js.Node, Action>): (node: Js.Node) => void {
  // These wait at places that the code does not show.
  const waitUnseen = new Set(
    script.nodes.flatMap((node) =>
      node.type === 'VariableDeclaration' && node.kind === 'await using'
        ? [script.functionOf(node)]
        : [],
    ),
  )
  const isEdited = (node: Js.Function): boolean =>
    (!!node.async || actions.has(node)) && !node.generator && !waitUnseen.has(node)

  return (node) => {
    const inside = script.functionOf(node)
    if (inside && isEdited(inside)) editInside(script, node, !!inside.async, actions.has(inside))
    if (isFunction(node) && isEdited(node)) editFunction(script, node, actions.get(node))
    if (
      node.type !== 'CallExpression' ||
      !/^(then|catch|finally)$/.test(memberName(node.callee) ?? '')
    )
      return
    for (const each of node.arguments)
      if (each.type !== 'SpreadElement') script.wrap(each, `${CARRY}(`, ')')
  }
}
