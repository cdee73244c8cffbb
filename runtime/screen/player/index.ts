/** Draws a recorded screen in a frame that runs no script. The page and the panel both use it. */
import { ROOT, type ScreenNode } from '../../../model/format/screen'
import { DEEPEST } from '../../../model/queries/screen/tree'
import type { ScreenLog } from '../../../model/replica/screen-log'
import { attempt } from '../../../model/attempt'
import { BASE_CSS, freezeRules, stateAttribute } from './css'
import { createElement, fillElement, raise, resolveCss, type Resolve } from './elements'
import { prepareDocument } from './frame-document'
import { Picker } from './pick'

type Root = Document | ShadowRoot

interface Drawn {
  node: ScreenNode
  dom: Node
}

/** One move to another frame. */
interface Pass {
  nodeOf(id: number): ScreenNode | undefined
  changed: Set<number>
  drawn: Map<number, Drawn>
  /** In the order of the cascade. */
  sheets: Map<Root, ScreenNode[]>
  toRaise: Drawn[]
}

const parentOf = (node: Node): Node | undefined =>
  (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host

/** Moves as few as it can, as a frame that moves loses its document. */
function placeChildren(parent: Node, children: Node[]): void {
  if (parent.firstChild) {
    const wanted = new Set(children)
    for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove()
  }
  let next = parent.firstChild
  for (const child of children) {
    if (child === next) next = next.nextSibling
    else attempt(() => parent.insertBefore(child, next))
  }
}

export class Player {
  readonly frame = document.createElement('iframe')
  readonly picker = new Picker()
  private drawn = new Map<number, Drawn>()
  private sheets = new Map<number, ScreenNode>()
  private shown: { log: ScreenLog; frames: unknown; files: number; number: number } | undefined
  private readonly ids = new WeakMap<Node, number>()
  private readonly made = new WeakMap<Document, WeakMap<object, CSSStyleSheet>>()
  private files = new Map<string, string>()
  private marks: [Element, string][] = []
  private readonly scrolled = new Set<Node>()
  private isDark = false

  /** An offline one loads nothing but the log's own files. Put `frame` into a document before `show`. */
  constructor(private readonly isOffline: boolean) {
    this.frame.setAttribute('sandbox', 'allow-same-origin')
    this.frame.title = 'The recorded screen'
    this.frame.style.cssText = 'all:initial;display:block;background:Canvas;transform-origin:0 0'
  }

  /** Answers when the user has clicked an element, with its id and the frame that was shown. */
  async pick(signal: AbortSignal): Promise<{ id: number; frame: number } | undefined> {
    const element = await this.picker.pick(signal)
    const id = element && this.ids.get(element)
    return id === undefined ? undefined : { id, frame: this.shown!.number }
  }

  /** Changes only what differs from the frame before. Gives the root, or undefined where there is no screen. */
  show(log: ScreenLog, number: number): ScreenNode | undefined {
    const root = log.rootAt(number)
    if (!root) return undefined
    const changed = this.changedSince(log, number, !!root.dark)
    const [width, height] = root.size ?? [800, 600]
    Object.assign(this.frame.style, {
      width: `${width}px`,
      height: `${height}px`,
      colorScheme: root.dark ? 'dark' : 'light',
    })
    const read = new Map<number, ScreenNode | undefined>()
    const nodeOf = (id: number): ScreenNode | undefined => {
      const known = changed.has(id) ? undefined : (this.drawn.get(id)?.node ?? this.sheets.get(id))
      if (!known && !read.has(id)) read.set(id, log.nodeAt(id, number))
      return known ?? read.get(id)
    }
    const pass: Pass = { nodeOf, changed, drawn: new Map(), sheets: new Map(), toRaise: [] }
    const top = this.frame.contentDocument!
    for (const [element, name] of this.marks.splice(0)) element.removeAttribute(name)
    pass.drawn.set(ROOT, { node: root, dom: top })
    this.draw(pass, ROOT, top, 0)
    this.drawn = pass.drawn
    this.sheets = new Map([...pass.sheets.values()].flat().map((node) => [node.id, node]))
    pass.sheets.forEach((sheets, owner) => this.adopt(owner, sheets))
    for (const { dom, node } of pass.toRaise) raise(dom as HTMLElement, node)
    this.mark(root.hovered, 'hover', true)
    this.mark(root.focused, 'focus-within', true)
    this.mark(root.focused, 'focus')
    this.mark(root.ringed, 'focus-visible')
    this.makeRoom(top.documentElement, root.scroll?.[1])
    this.scroll()
    return root
  }

  private readonly resolve: Resolve = (url) =>
    !this.isOffline || url.startsWith('data:') ? url : this.files.get(url)

  private changedSince(log: ScreenLog, number: number, isDark: boolean): Set<number> {
    const { shown } = this
    // Frames that have been merged are in a new list.
    const { frames } = log
    this.shown = { log, frames, files: log.files.length, number }
    const isSame = shown?.log === log && shown.frames === frames && shown.files === log.files.length
    if (isSame && isDark === this.isDark)
      return log.changedBetween(shown.number, number, [...this.drawn.keys(), ...this.sheets.keys()])
    this.isDark = isDark
    this.files = new Map(log.files.map(({ url, data }) => [url, data]))
    this.drawn.clear()
    this.sheets.clear()
    return new Set()
  }

  /** Its DOM node is in place. */
  private draw(pass: Pass, id: number, scope: Root, depth: number): void {
    const { node, dom } = pass.drawn.get(id)!
    const isNew = this.drawn.get(id)?.dom !== dom
    const differs = isNew || pass.changed.has(id)
    if (isNew) this.ids.set(dom, id)
    if (dom.nodeType === Node.TEXT_NODE) return void (differs && (dom.nodeValue = node.text ?? ''))
    if (dom.nodeType !== Node.ELEMENT_NODE) this.enter(pass, (scope = dom as Root), node)
    else if (differs) this.fill(dom as Element, node)
    if (node.scroll) this.scrolled.add(dom)
    if (node.states?.includes('modal') || 'popover' in node.attributes)
      pass.toRaise.push({ node, dom })
    const children: Drawn[] = []
    const sheets: ScreenNode[] = []
    for (const childId of depth < DEEPEST ? node.children : []) {
      const child = pass.drawn.has(childId) ? undefined : pass.nodeOf(childId)
      if (child?.tag === '#sheet') sheets.push(child)
      const childDom = child && child.tag !== '#sheet' && this.domFor(child, dom)
      if (!childDom) continue
      children.push({ node: child, dom: childDom })
      pass.drawn.set(childId, children.at(-1)!)
    }
    if (differs) {
      const inside = children.map((each) => each.dom).filter(({ nodeType }) => nodeType <= 3)
      placeChildren(dom, [...inside, ...sheets.flatMap((sheet) => this.linkTo(sheet, dom))])
    }
    for (const child of children) this.draw(pass, child.node.id, scope, depth + 1)
    pass.sheets.get(scope)!.push(...sheets)
  }

  private domFor(node: ScreenNode, parent: Node): Node | null | undefined {
    const owner = parent.ownerDocument ?? (parent as Document)
    const host = parent as HTMLIFrameElement
    if (node.tag === '#document') return host.contentDocument
    if (node.tag === '#shadow-root') {
      if (!host.shadowRoot) attempt(() => host.attachShadow({ mode: 'open' }))
      return host.shadowRoot
    }
    const known = this.drawn.get(node.id)?.dom
    if (known?.ownerDocument === owner) return known
    return node.tag === '#text' ? owner.createTextNode('') : createElement(owner, node)
  }

  private fill(element: Element, node: ScreenNode): void {
    fillElement(element, node, this.resolve)
    const inner = node.missing && (element as HTMLIFrameElement).contentDocument
    if (!inner) return
    this.prepare(inner, node)
    const note = inner.createElement('html')
    note.style.cssText =
      'display:grid;place-content:center;height:100%;background:#8882;color:#777;font:12px system-ui'
    note.append(`${node.missing} is not recorded`)
    inner.replaceChildren(note)
  }

  private enter(pass: Pass, root: Root, node: ScreenNode): void {
    pass.sheets.set(root, [])
    if (root.nodeType === Node.DOCUMENT_NODE) this.prepare(root as Document, node)
    root.addEventListener('scroll', this.onScroll, true)
    // An image that arrives late makes room to scroll into.
    root.addEventListener('load', this.scroll, true)
  }

  private prepare(made: Document, { states }: ScreenNode): void {
    if (this.made.has(made)) return
    this.made.set(made, new WeakMap())
    prepareDocument(made, !!states?.includes('quirks'), this.isOffline)
    this.picker.hear(made)
  }

  /** The live page may show a sheet that it may not read. */
  private linkTo({ source }: ScreenNode, { ownerDocument }: Node): Node[] {
    if (!source || this.isOffline || !ownerDocument) return []
    return [Object.assign(ownerDocument.createElement('link'), { rel: 'stylesheet', href: source })]
  }

  /** Constructed sheets, which a page's content policy allows. */
  private adopt(root: Root, nodes: ScreenNode[]): void {
    const owner = root.ownerDocument ?? (root as Document)
    const made = this.made.get(owner)!
    const sheetOf = (key: object, text: () => string, media?: string): CSSStyleSheet => {
      if (made.has(key)) return made.get(key)!
      const sheet = new owner.defaultView!.CSSStyleSheet({ media })
      sheet.replaceSync(text())
      if (key !== this) freezeRules(sheet.cssRules, this.isDark)
      made.set(key, sheet)
      return sheet
    }
    const sheets = [
      sheetOf(this, () => BASE_CSS),
      ...nodes.map((node) =>
        sheetOf(node, () => resolveCss(this.cssOf(node), this.resolve), node.attributes.media),
      ),
    ]
    const adopted = root.adoptedStyleSheets
    if (adopted.length !== sheets.length || sheets.some((sheet, at) => sheet !== adopted[at]))
      root.adoptedStyleSheets = sheets
  }

  private cssOf({ text, source }: ScreenNode): string {
    const file = source && this.isOffline ? this.files.get(source) : undefined
    return file?.slice(file.indexOf(',') + 1) ?? text ?? ''
  }

  private mark(id: number | undefined, state: string, withAncestors = false): void {
    const name = stateAttribute(state)
    for (let node = id ? this.drawn.get(id)?.dom : undefined; node; node = parentOf(node)) {
      if (node.nodeType !== Node.ELEMENT_NODE) continue
      ;(node as Element).setAttribute(name, '')
      this.marks.push([node as Element, name])
      if (!withAncestors) break
    }
  }

  /** The overlay makes the live page longer, so that may have been scrolled past its own end. */
  private makeRoom(html: HTMLElement | null, top: number | undefined): void {
    if (!html || !top) return
    html.style?.setProperty('--treeline-room', `${top}px`)
    html.setAttribute(stateAttribute('room'), '')
    this.marks.push([html, stateAttribute('room')])
  }

  private readonly onScroll = ({ target }: Event): void => void this.scrolled.add(target as Node)

  /** Also undoes the user's own scrolling. */
  private readonly scroll = (): void => {
    for (const dom of this.scrolled) {
      const [left, top] = this.drawn.get(this.ids.get(dom)!)?.node.scroll ?? [0, 0]
      const box = (dom as Document).scrollingElement ?? (dom as Element)
      if (dom.isConnected) box.scrollTo?.(left, top)
      if (!dom.isConnected || !(left || top)) this.scrolled.delete(dom)
    }
  }
}
