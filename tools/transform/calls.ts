/**
 * Carries the running action across each `await` and `then`, in any browser. An `await` takes no
 * more turns of the microtask queue than it did.
 *
 *     async function f() { await x }
 *     async function f() { const c = t.call(); try { c.resume(await c.pause(x)) } finally { c.end() } }
 */
import type * as Js from 'estree'
import type { Action } from './refs'
import { CHAINED, ifClient, isFunction, T, unwrap, type Script } from './script'
import { namesIn } from './variables'

const CALL = '__call'

const NO_CALL = '{ pause: (x) => x, resume: (x) => x, end() {} }'
const NO_ACTION = `{ returned: (x) => x, threw: (x) => x, ...${NO_CALL} }`
const CARRYING = ifClient(`${T}.carrying`, '(x) => x')

/** The arguments by their names, so that a redact rule for a key applies to them. */
function payloadOf(params: Js.Pattern[]): string {
  const names = params.flatMap(namesIn)
  return names.length ? `{ ${names.join(', ')} }` : 'undefined'
}

function editFunction(
  script: Script,
  { body, params, async }: Js.Function,
  action: Action | undefined,
): void {
  const given =
    action && `${action.handle}, ${JSON.stringify(action.name)}, ${payloadOf(params)}, ${async}`
  const call = ifClient(`${T}.call(${given ?? ''})`, action ? NO_ACTION : NO_CALL)
  const before = `const ${CALL} = ${call}; try {`
  const failure = action ? `catch (__error) { throw ${CALL}.threw(__error) } ` : ''
  const after = `} ${failure}finally { ${CALL}.end() }`
  if (body.type !== 'BlockStatement') {
    const result = action ? `${CALL}.returned` : ''
    script.wrap(body, `{ ${before} return ${result}(`, `) ${after} }`)
  } else script.wrap(body, `{ ${before}`, `${action ? `${CALL}.returned()` : ''} ${after} }`)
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
  } else if (node.type === 'ReturnStatement' && isAction) {
    if (node.argument) script.wrap(node.argument, ` ${CALL}.returned((`, '))')
    else script.wrap(node, `{ ${CALL}.returned(); `, ' }')
  }
}

/** Whether a `?.` in a chain can skip what follows it, which no longer holds inside a call's brackets. */
function maySkip(node: Js.Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || maySkip(node.object)
  return node.type === 'CallExpression' && (node.optional || maySkip(node.callee))
}

/** The `p` of `p.then(…)`. Only the running page can tell whether it is a promise. */
function chainedOn(node: Js.Node): Js.Node | undefined {
  const callee = node.type === 'CallExpression' ? unwrap(node.callee) : undefined
  if (callee?.type !== 'MemberExpression' || callee.computed) return undefined
  const { object, property } = callee
  const isChained = property.type === 'Identifier' && CHAINED.test(property.name)
  return isChained && object.type !== 'Super' && !maySkip(object) ? object : undefined
}

/** The edit of a chain starts with a bracket, which would continue a line that has no semicolon. */
const isInList = (script: Script, statement: Js.Node): boolean =>
  /^(Program|BlockStatement|StaticBlock|SwitchCase)$/.test(script.parentOf(statement)!.type)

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

  const chainStarts = new Set(script.nodes.map((node) => chainedOn(node)?.start))

  return (node) => {
    const inside = script.functionOf(node)
    if (inside && isEdited(inside)) editInside(script, node, !!inside.async, actions.has(inside))
    if (isFunction(node) && isEdited(node)) editFunction(script, node, actions.get(node))
    if (
      node.type === 'ExpressionStatement' &&
      chainStarts.has(node.start) &&
      isInList(script, node)
    )
      script.wrap(node, ';', '')
    const promise = chainedOn(node)
    if (promise) script.wrap(promise, `${CARRYING}(`, ')')
  }
}
