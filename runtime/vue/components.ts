/** Vue's component instances and what they drew, whether or not Vue is a production build. */
import { isObject, type Fields } from '../objects'

export interface VNode {
  type: unknown
  key: unknown
  props: Fields | null
  children: unknown
  /** In a compiled template, the descendants that can change. */
  dynamicChildren: VNode[] | null
  dirs: { value: unknown }[] | null
  shapeFlag: number
  patchFlag: number
  el: Node | null
  anchor: Node | null
  component: Instance | null
  suspense: { activeBranch: VNode | null; pendingBranch: VNode | null } | null
}

export interface RenderEffect {
  fn(): unknown
  allowRecurse?: boolean
}

export interface Instance {
  uid: number
  type: Fields
  parent: Instance | null
  vnode: VNode
  props: Fields
  data: Fields
  setupState: Fields
  subTree: VNode | null
  /** Set while its parent's render is updating it. */
  next: VNode | null
  effect?: RenderEffect | null
  scope: { effects?: RenderEffect[] }
  update: unknown
  isMounted: boolean
  /** The promise of an async `setup`. */
  asyncDep: Promise<unknown> | null
  /** Its `errorCaptured` hooks. */
  ec: ((error: unknown) => unknown)[] | null
  appContext: { components: Fields; config: { errorHandler?: unknown; globalProperties: Fields } }
}

interface App {
  _container?: Container | null
}

type Container = { _vnode?: VNode | null }

/** Apps that a store has told of. They may be mounted outside the document. */
export const knownApps = new Set<WeakRef<App>>()

/** Pinia remembers the app that it was installed in. */
export const appOfStore = (store: object): App | undefined => (store as { _a?: App })._a

/** Early versions of Vue 3.2 keep it only in the component's scope. */
export const renderEffectOf = (instance: Instance): RenderEffect | undefined =>
  instance.effect ??
  (instance.update ? instance.scope.effects?.find((effect) => effect.allowRecurse) : undefined)

/** The keys of a component's `props` that its parent has given other values since `before`. */
export function changedProps({ vnode }: Instance, before: VNode): string[] {
  return Object.keys({ ...before.props, ...vnode.props })
    .filter((name) => !Object.is(before.props?.[name], vnode.props?.[name]))
    .map((name) => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()))
}

function registeredName(type: Fields, registry: unknown): string | undefined {
  return isObject(registry)
    ? Object.keys(registry).find((key) => registry[key] === type)
    : undefined
}

const asName = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined

/** Many apps keep each component in an `index.vue`, which only its folder tells from the others. */
function nameFromFile({ __name, __file }: Fields): string | undefined {
  const [, folder, file] = /(?:([^/\\]+)[/\\])?([^/\\]+)\.\w+$/.exec(asName(__file) ?? '') ?? []
  const name = asName(__name) ?? file
  return name === 'index' && folder ? `${folder}/index` : name
}

export const nameOf = ({ type, parent, appContext }: Instance): string =>
  asName(type.displayName) ??
  asName(type.name) ??
  nameFromFile(type) ??
  asName(registeredName(type, parent?.type.components)) ??
  asName(registeredName(type, appContext.components)) ??
  (parent ? 'Anonymous' : 'Root')

/** A dev server marks what it compiles for hot updates. A library's components come compiled, or from a package. */
const isOwn = ({ type }: Instance): boolean =>
  !!type.__hmrId && !String(type.__file).includes('node_modules')

/** The nearest component that the app's own source defines. In a build, which does not tell, it is the one given. */
export function nearestOwn(instance: Instance): Instance {
  for (let each: Instance | null = instance; each; each = each.parent) if (isOwn(each)) return each
  return instance
}

/** Whether a template listens on this element for a click or a press. Vue keeps its listeners under `_vei`. */
export function hearsPress(element: Element): boolean {
  const key = Reflect.ownKeys(element).find((each) => /^(Symbol\()?_vei\)?$/.test(String(each)))
  const listeners = key && (element as unknown as Fields)[key]
  return isObject(listeners) && Object.keys(listeners).some((name) => PRESS.test(name))
}
const PRESS = /^on(Click|Dblclick|Contextmenu|Mousedown|Pointerdown)/

export const isVNode = (value: unknown): value is VNode =>
  isObject(value) && value.__v_isVNode === true

/** Visits the nearest components in a tree, and not those inside them. */
export function eachComponentIn(vnode: unknown, visit: (instance: Instance) => void): void {
  if (Array.isArray(vnode)) for (const child of vnode) eachComponentIn(child, visit)
  else if (!isVNode(vnode)) return
  else if (vnode.component) visit(vnode.component)
  else if (vnode.suspense)
    eachComponentIn([vnode.suspense.activeBranch, vnode.suspense.pendingBranch], visit)
  else if (typeof vnode.children === 'object') eachComponentIn(vnode.children, visit)
}

function containersIn(root: ParentNode, found: Set<Container>): void {
  for (const element of root.querySelectorAll('*')) {
    if ('_vnode' in element) found.add(element as Container)
    if (!element.shadowRoot) continue
    found.add(element.shadowRoot as Container)
    containersIn(element.shadowRoot, found)
  }
}

/** Parents come first. */
function instancesIn(containers: Iterable<Container>): Instance[] {
  const all = new Set<Instance>()
  const add = (instance: Instance): unknown => all.add(instance)
  for (const container of containers) eachComponentIn(container._vnode, add)
  for (const instance of all) eachComponentIn(instance.subTree, add)
  return [...all]
}

/** Every mounted component of the page. It costs what the page holds. */
export function allInstances(): Instance[] {
  const containers = new Set<Container>()
  if (typeof document !== 'undefined') containersIn(document, containers)
  for (const held of knownApps) {
    const app = held.deref()
    if (!app) knownApps.delete(held)
    else if (app._container) containers.add(app._container)
  }
  return instancesIn(containers)
}

/** The outermost DOM nodes that a tree drew, with those that it teleported from its top. */
export function nodesOf(vnode: unknown): Node[] {
  if (Array.isArray(vnode)) return vnode.flatMap(nodesOf)
  if (!isVNode(vnode)) return []
  if (vnode.component) return nodesOf(vnode.component.subTree)
  if (vnode.suspense) return nodesOf(vnode.suspense.activeBranch)
  if (isTeleport(vnode)) return nodesOf(vnode.children)
  const nodes = []
  for (let node = vnode.el; node; node = node.nextSibling) {
    nodes.push(node)
    if (!vnode.anchor || node === vnode.anchor) break
  }
  return nodes
}

const isTeleport = ({ type }: VNode): boolean => isObject(type) && !!type.__isTeleport

function teleportedIn(vnode: unknown): Node[] {
  if (Array.isArray(vnode)) return vnode.flatMap(teleportedIn)
  if (!isVNode(vnode) || vnode.component) return []
  return isTeleport(vnode) ? nodesOf(vnode) : teleportedIn(vnode.children)
}

const owners = new WeakMap<Element, Instance>()

/** The innermost component that drew an element. */
export function componentOf(element: Element): Instance | undefined {
  const known =
    owners.get(element) ?? (element as { __vueParentComponent?: Instance }).__vueParentComponent
  if (known) return known
  const above: Node[] = []
  for (let node: Node | null = element; node; node = node.parentNode ?? (node as ShadowRoot).host)
    above.push(node)
  const containers = above.filter((node) => '_vnode' in node) as Container[]
  const isInApp = containers.length > 0
  let owner: Instance | undefined
  let nearest = above.length
  for (const instance of isInApp ? instancesIn(containers) : allInstances()) {
    const { subTree } = instance
    for (const node of isInApp
      ? nodesOf(subTree)
      : teleportedIn(subTree).concat(nodesOf(subTree))) {
      const distance = above.indexOf(node)
      if (distance >= 0 && distance <= nearest) [owner, nearest] = [instance, distance]
    }
  }
  if (owner) owners.set(element, owner)
  return owner
}

/** Tells of each error below a root component that no hook and no `errorHandler` has taken. */
export function hearErrors(root: Instance, onError: (error: unknown) => void): () => void {
  const hook = (error: unknown): void => {
    if (!root.appContext.config.errorHandler) onError(error)
  }
  ;(root.ec ??= []).push(hook)
  return () => {
    const others = root.ec?.filter((each) => each !== hook)
    root.ec = others?.length ? others : null
  }
}
