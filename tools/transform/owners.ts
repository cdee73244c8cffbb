/**
 * Finds the declarations that may hold state, and hands each value to the page's side, which tells
 * by the value whether it does.
 *
 *     function useList() { const items = make(); return { items } }
 *     function useList() { const items = make(); var r = t.declare(site, 'items', items); t.declared(r); … }
 */
import type * as Js from 'estree'
import { append } from '../../model/lists'
import type { Site } from '../../model/messages/site'
import { borrowedName, nameOf } from './names'
import { ifClient, isFunction, memberName, T, unwrap, type Script } from './script'
import { namesIn } from './variables'

/** A module, a function, a class, or the object of a component with `data`. */
export interface Owner {
  /** Code that gives what the page's side has made for it. */
  handle: string
  site: Site
  /** By variable or field: its statement, or the value that a field is given. */
  declarations: Map<string, Js.Node>
}

const isCall = (node: Js.Node): boolean =>
  node.type === 'CallExpression' || node.type === 'NewExpression'

/** A ref comes from a call. Any other value is plain, or has been declared before. */
function hasCall(node: Js.Node | null | undefined): boolean {
  const inner = node && unwrap(node)
  switch (inner?.type) {
    case 'AwaitExpression':
    case 'SpreadElement':
      return hasCall(inner.argument)
    case 'MemberExpression':
      return hasCall(inner.object)
    case 'LogicalExpression':
      return hasCall(inner.left) || hasCall(inner.right)
    case 'ConditionalExpression':
      return hasCall(inner.consequent) || hasCall(inner.alternate)
    case 'ObjectExpression':
      return inner.properties.some(hasCall)
    case 'Property':
      return hasCall(inner.value)
    case 'ArrayExpression':
      return inner.elements.some(hasCall)
    default:
      return !!inner && isCall(inner)
  }
}

const wrapperOf = (script: Script, node: Js.Node): string | undefined =>
  script.calleeOf(script.parentOf(node))?.name

export const isSetup = (script: Script, node: Js.Function): boolean =>
  wrapperOf(script, node) === 'defineComponent' || nameOf(script, node) === 'setup'

/** A setup store's refs are Pinia's state. */
const isInStore = (script: Script, node: Js.Function | undefined): boolean =>
  !!node &&
  (wrapperOf(script, node) === 'defineStore' || isInStore(script, script.functionOf(node)))

/** The class, or the object with a `data` method, that `this` belongs to at a node. */
export function holderOfThis(script: Script, node: Js.Node): Js.Node | undefined {
  const parent = script.parentOf(node)
  if (!parent) return undefined
  if (parent.type === 'PropertyDefinition' || parent.type === 'MethodDefinition')
    return parent.static ? undefined : script.parentOf(script.parentOf(parent)!)
  if (!isFunction(node) || node.type === 'ArrowFunctionExpression')
    return holderOfThis(script, parent)
  if (parent.type !== 'Property') return undefined
  const object = script.parentOf(parent)!
  const group = script.parentOf(object)!
  const isGrouped =
    group.type === 'Property' && /^(methods|watch)$/.test((group.key as Js.Identifier).name)
  return isGrouped ? script.parentOf(group) : object
}

/** The field that `this.name` or `this.#name` is, or that a class declares. */
export function fieldName(node: Js.Node): string | undefined {
  if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression')
    return memberName(node)
  if (node.type === 'PropertyDefinition' && !node.computed && !node.static)
    return (node.key as Js.Identifier).name
}

export class Owners {
  /** By function, class or object. The module's own is under `undefined`. */
  readonly all = new Map<Js.Node | undefined, Owner>()
  /** The `data` and `setup` functions whose result has state that no variable names. */
  private readonly returning = new Map<Js.Function, Owner>()
  private readonly uses = new Map<string, Js.Node[]>()

  constructor(
    private readonly script: Script,
    private readonly file: string,
  ) {
    for (const node of script.nodes)
      if (node.type === 'Identifier') append(this.uses, node.name, node)
    for (const node of script.nodes) {
      if (node.type === 'VariableDeclaration') this.addVariables(node)
      else if (node.type === 'ExportDefaultDeclaration') this.addDefault(node)
      else if (node.type === 'PropertyDefinition')
        this.addField(script.parentOf(script.parentOf(node)!), node, node.value)
      else if (node.type === 'AssignmentExpression' && this.isInConstructor(node))
        this.addField(holderOfThis(script, node), node.left, node.right)
      else if (isFunction(node)) this.addReturning(node)
    }
  }

  /** Call it once each site has its actions. */
  edit(): void {
    const { script } = this
    // Its page may have no other way to the page's side.
    if (this.all.size && [...script.imports.values()].some(({ from }) => from === 'vue'))
      script.client()
    for (const [{ body }, owner] of this.returning) {
      const call = ifClient(`${T}.component(${siteText(owner)})`, '0')
      if (body.type === 'BlockStatement') script.text.appendLeft(body.start + 1, `${call};`)
      else script.wrap(body, `(${call}, `, ')')
    }
    for (const [scope, owner] of this.all) {
      if (!scope || isFunction(scope)) this.editVariables(owner)
      else this.editFields(owner)
    }
  }

  private editVariables(owner: Owner): void {
    const { script } = this
    const { handle, declarations } = owner
    const calls = new Map<Js.Node, string[]>()
    for (const [name, statement] of declarations) {
      const from = calls.size ? handle : siteText(owner)
      const variable = name === 'default' ? '__default' : name
      append(calls, statement, `${handle} = ${T}.declare(${from}, '${name}', ${variable})`)
      if (statement.type === 'ExportDefaultDeclaration')
        script.wrap(statement.declaration as Js.Node, '(__default = ', ')')
    }
    const last = [...calls.keys()].at(-1)
    for (const [statement, own] of calls) {
      if (statement === last) own.push(`${T}.declared(${handle})`)
      // A `var`, as a hoisted function may be called before this line.
      const names = statement.type === 'ExportDefaultDeclaration' ? `${handle}, __default` : handle
      script.text.appendLeft(statement.end, `;var ${names}; ${ifClient(`(${own.join()})`, '0')};`)
    }
  }

  private editFields(owner: Owner): void {
    const field = ifClient(`${T}.field`, '(self, site, name, value) => value')
    for (const [name, value] of owner.declarations)
      this.script.wrap(value, `${field}(this, ${siteText(owner)}, '${name}', `, ')')
  }

  private ownerFor(scope: Js.Node | undefined): Owner {
    const { script, file, all } = this
    if (all.has(scope)) return all.get(scope)!
    const isOfThis = !!scope && !isFunction(scope)
    const isComponent =
      scope?.type === 'ObjectExpression' || (!!scope && isFunction(scope) && isSetup(script, scope))
    const own = scope && (nameOf(script, scope) ?? borrowedName(script, scope))
    const name = own === 'default' ? file.split('/').at(-1) : own
    const owner = {
      handle: isOfThis ? 'this' : `__refs${all.size}`,
      site: { file, name, isComponent: isComponent || undefined, actions: [] },
      declarations: new Map(),
    }
    all.set(scope, owner)
    return owner
  }

  private addVariables(node: Js.VariableDeclaration): void {
    const { script } = this
    const scope = script.functionOf(node)
    const parent = script.parentOf(node)!
    const statement = parent.type === 'ExportNamedDeclaration' ? parent : node
    if (script.parentOf(statement) !== (scope?.body ?? script.program)) return
    if (isInStore(script, scope)) return
    const names = node.declarations.flatMap(({ id, init }) => (hasCall(init) ? namesIn(id) : []))
    // A compiler's own variables begin with an underscore.
    for (const name of names.filter((each) => !/^_(_|hoisted|sfc|component|directive)/.test(each)))
      if (!scope || this.mayOutlive(name, scope))
        this.ownerFor(scope).declarations.set(name, statement)
  }

  /** False for a variable that its function only computes with, as most are. */
  private mayOutlive(name: string, scope: Js.Function): boolean {
    const { script } = this
    return this.uses.get(name)!.some((use) => {
      if (use.start < scope.start || use.end > scope.end) return false
      if (script.functionOf(use) !== scope) return true
      const parent = script.parentOf(use)!
      if (parent.type === 'VariableDeclarator') return parent.id !== use
      return !/^((Member|Binary|Unary|Update)Expression|If|For|Template)/.test(parent.type)
    })
  }

  private addDefault(node: Js.ExportDefaultDeclaration): void {
    if (isCall(unwrap(node.declaration as Js.Node)) && !this.file.endsWith('.vue'))
      this.ownerFor(undefined).declarations.set('default', node)
  }

  private isInConstructor(node: Js.Node): boolean {
    const method = this.script.functionOf(node)
    return (method && (this.script.parentOf(method) as Js.MethodDefinition))?.kind === 'constructor'
  }

  private addField(holder: Js.Node | undefined, field: Js.Node, value?: Js.Node | null): void {
    const name = fieldName(field)
    if (holder && name && hasCall(value) && !isInStore(this.script, this.script.functionOf(holder)))
      this.ownerFor(holder).declarations.set(name, value!)
  }

  private addReturning(node: Js.Function): void {
    const { script } = this
    const member = script.parentOf(node)!
    if (member.type !== 'Property' || (node.async && node.body.type !== 'BlockStatement')) return
    const name = nameOf(script, node)
    const makesResult = (each: Js.Node): boolean =>
      hasCall(each.type === 'ReturnStatement' ? each.argument : each === node.body ? each : null)
    if (name === 'setup' && script.directlyIn(node).some(makesResult))
      this.returning.set(node, this.ownerFor(node))
    else if (name === 'data') this.returning.set(node, this.ownerFor(script.parentOf(member)))
  }
}

/** As a text, so that a call which declares no state allocates nothing. */
const siteText = ({ site }: Owner): string => JSON.stringify(JSON.stringify(site))
