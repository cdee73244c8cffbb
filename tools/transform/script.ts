/** One module of plain JavaScript, and the edits made to it. */
import { parse } from 'acorn'
import type * as Js from 'estree'
import { walk } from 'estree-walker'
import MagicString from 'magic-string'
import { CLIENT_GLOBAL } from '../../model/messages/dev-server'

/** The module that gives the page's side of the plugin, and its name as an import or a global. */
export const CLIENT = 'virtual:treeline'
export const T = CLIENT_GLOBAL

/** For an edit that imports nothing. In a worker or a worklet, the page's global is not there. */
export const ifClient = (edited: string, plain: string): string =>
  `(typeof ${T} === 'undefined' ? ${plain} : ${edited})`

export const CHAINED = /^(then|catch|finally)$/

declare module 'estree' {
  interface BaseNodeWithoutComments {
    start: number
    end: number
  }
}

/** Where a name comes from. With no `from` it is not imported, and a framework may yet import it. */
export interface Origin {
  name: string
  from?: string
}

export const parseModule = (code: string): Js.Program =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', preserveParens: true }) as Js.Program

const isParenthesized = (node: Js.Node): boolean =>
  (node.type as string) === 'ParenthesizedExpression'

/** An expression without its parentheses. */
export function unwrap(node: Js.Node): Js.Node {
  const wraps = isParenthesized(node) || node.type === 'ChainExpression'
  return wraps ? unwrap((node as Js.ChainExpression).expression) : node
}

export const isFunction = (node: Js.Node): node is Js.Function =>
  /Function(Decl|Expr)/.test(node.type)

/** The `b` of `a.b`. */
export function memberName(node: Js.Node): string | undefined {
  const member = unwrap(node)
  if (member.type === 'MemberExpression' && !member.computed)
    return (member.property as Js.Identifier).name
}

export class Script {
  readonly program: Js.Program
  readonly text: MagicString
  /** Every node, each before those inside it. */
  readonly nodes: Js.Node[] = []
  /** Whether an edit cannot do without the page's side. */
  needsClient = false
  private readonly scopes = new Map<Js.Function | undefined, Js.Node[]>()
  private readonly functions = new Map<Js.Node, Js.Function | undefined>()
  private readonly parents = new Map<Js.Node, Js.Node | null>()
  readonly imports = new Map<string, Required<Origin>>()

  constructor(readonly code: string) {
    this.program = parseModule(code)
    this.text = new MagicString(code)
    walk(this.program, {
      enter: (node, parent) => {
        this.nodes.push(node)
        this.parents.set(node, parent)
        const scope = parent ? (isFunction(parent) ? parent : this.functionOf(parent)) : undefined
        this.functions.set(node, scope)
        if (!this.scopes.get(scope)?.push(node)) this.scopes.set(scope, [node])
      },
    })
    for (const statement of this.program.body) {
      if (statement.type !== 'ImportDeclaration') continue
      for (const each of statement.specifiers) {
        const name = each.type === 'ImportSpecifier' ? (each.imported as Js.Identifier).name : '*'
        this.imports.set(each.local.name, { name, from: String(statement.source.value) })
      }
    }
  }

  parentOf(node: Js.Node): Js.Node | undefined {
    const parent = this.parents.get(node) ?? undefined
    return parent && isParenthesized(parent) ? this.parentOf(parent) : parent
  }

  /** The function that a node is in. */
  functionOf(node: Js.Node): Js.Function | undefined {
    return this.functions.get(node)
  }

  /** The nodes of a function, or else of the module, without those of the functions inside it. */
  directlyIn(scope: Js.Function | undefined): Js.Node[] {
    return this.scopes.get(scope) ?? []
  }

  /** The name of the page's side, which the module then imports. */
  client(): string {
    this.needsClient = true
    return T
  }

  /** What a call or a `new` names: `ref`, a renamed import of it, or `Vue.ref`. */
  calleeOf(node: Js.Node | undefined): Origin | undefined {
    if (node?.type !== 'CallExpression' && node?.type !== 'NewExpression') return undefined
    const callee = unwrap(node.callee)
    if (callee.type === 'Identifier') return this.imports.get(callee.name) ?? { name: callee.name }
    const name = memberName(callee)
    const whole =
      name && this.imports.get(((callee as Js.MemberExpression).object as Js.Identifier).name)
    return whole && whole.name === '*' ? { name, from: whole.from } : undefined
  }

  /** Of two wraps that meet at an edge, the one made first lies outside. */
  wrap({ start, end }: Js.Node, before: string, after: string): void {
    this.text.appendRight(start, before).prependLeft(end, after)
  }
}
