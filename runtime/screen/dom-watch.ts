/** Hears what changes in the page. It only observes and listens: no method or setter is replaced. */
import type { NodeChange } from '../../model/format/screen'
import { Mirror } from './mirror'
import { Pictures, readAnimated } from './pictures'
import { focusedIn, isElement, isOurs, type Source } from './read-node'

type Root = Document | ShadowRoot

/** After these, something may have changed of which no mutation tells. */
const EVENTS = ['input', 'change', 'toggle', 'close', 'load', 'error', 'focusin', 'focusout']

export interface DomListener {
  /** The DOM has changed. */
  mutated(): void
  /** Something else may have. */
  stirred(): void
  address(): string
}

export class DomWatch {
  private readonly mirror = new Mirror((source, tag) => this.meet(source, tag))
  private readonly observer = new MutationObserver((records) => {
    this.note(records)
    this.listener.mutated()
  })
  private readonly stopped = new AbortController()
  private readonly dark = matchMedia('(prefers-color-scheme: dark)')
  /** The browser keeps it current, whereas a query would search the whole page at each look. */
  private readonly metas = document.getElementsByTagName('meta')
  /** Nodes to read again, and those whose children must be. */
  private readonly touched = new Set<Source>()
  private readonly parents = new Set<Source>()
  private readonly roots = new Set<Root>()
  private readonly scrolled = new Set<Element | Document>([document])
  private readonly canvases = new Set<HTMLCanvasElement>()
  private readonly pictures = new Pictures()
  private animated = new Map<Element, string>()
  private hovered: Element | undefined = [...document.querySelectorAll(':hover')].at(-1)

  constructor(private readonly listener: DomListener) {
    this.mirror.add(document)
    for (const source of this.mirror.all())
      if (isElement(source) && (source.scrollTop || source.scrollLeft)) this.scrolled.add(source)
  }

  idOf(node: Node): number | undefined {
    return this.mirror.idOf(node)
  }

  stop(): void {
    this.observer.disconnect()
    this.stopped.abort()
  }

  /** The nodes that have been changed or put in since the observer last told. */
  takeMutated(): Node[] | undefined {
    const records = this.observer.takeRecords()
    if (!records.length) return undefined
    this.note(records)
    return records.flatMap(({ target, addedNodes }) => [target, ...addedNodes])
  }

  /** Lets go of the nodes that have changed. Call `touchAll` before the next `take`. */
  forgetTouched(): void {
    this.touched.clear()
    this.parents.clear()
  }

  /** For when `take` has not been called after each mutation: a node may have changed while it was out. */
  touchAll(): void {
    for (const source of this.mirror.all()) this.touch(source)
  }

  /** What has changed. Only a `thorough` look may make the browser work out styles and layout. */
  take(thorough: boolean): Map<Source, NodeChange> {
    const { mirror, touched, parents } = this
    this.takeMutated()
    mirror.fields.forEach((field) => mirror.readFacts(field))
    if (thorough) mirror.unheard.forEach((source) => this.touch(source))
    parents.forEach((source) => mirror.readChildren(source))
    touched.forEach((source) => mirror.read(source))
    parents.clear()
    touched.clear()
    if (thorough) mirror.sheets.forEach((sheet) => mirror.read(sheet))
    if (thorough) this.readLayout()
    mirror.set(document, { url: this.listener.address() })
    if (!isOurs(document.activeElement)) this.readFocus()
    const changes = mirror.take()
    for (const each of [this.roots, this.scrolled, this.canvases] as Set<Source>[])
      for (const source of each) if (!mirror.has(source)) each.delete(source)
    if (!changes.size) return changes
    // A move of the pointer alone makes no frame, or they would crowd out all others.
    mirror.set(document, { hovered: mirror.idOf(this.hovered) ?? 0 })
    const hover = mirror.take().get(document)
    return hover ? changes.set(document, { ...changes.get(document), ...hover }) : changes
  }

  private touch(source: Source): void {
    this.touched.add(source)
    this.parents.add(source)
  }

  private note(records: MutationRecord[]): void {
    for (const { type, target } of records) {
      // A style's `type` decides whether it has a sheet.
      if (type === 'childList' || target.nodeName === 'STYLE') this.parents.add(target)
      else this.touched.add(target)
      // An empty text is not recorded, and the text of a style is in its sheet.
      if (type === 'characterData' && target.parentNode && !this.mirror.has(target))
        this.parents.add(target.parentNode)
    }
  }

  private meet(source: Source, tag: string): void {
    if (tag === 'canvas' || tag === 'video') {
      this.canvases.add(source as HTMLCanvasElement)
      this.pictures.forget(source as HTMLCanvasElement)
    }
    if (tag !== '#document' && tag !== '#shadow-root') return
    const root = source as Root
    this.roots.add(root)
    this.observer.observe(root, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    })
    // The same listener each time, as a shadow root may leave the page and come back.
    const options = { capture: true, passive: true, signal: this.stopped.signal }
    for (const type of [...EVENTS, 'scroll', 'pointerover'])
      root.addEventListener(type, this.hear, options)
  }

  private readonly hear = (event: Event): void => {
    if (isOurs(event.target)) return
    const target = event.composedPath()[0] as Element
    if (event.type === 'pointerover') return void (this.hovered = target)
    if (event.type === 'scroll') this.scrolled.add(target)
    else this.touch(target)
    this.listener.stirred()
  }

  private readFocus(): void {
    const element = focusedIn(document)
    const isNone = !element || element === element.ownerDocument.body
    const focused = isNone ? 0 : (this.mirror.idOf(element) ?? 0)
    // While DevTools has the focus, nothing in the page matches.
    if (focused && !document.hasFocus()) return
    this.mirror.set(document, { focused, ringed: element?.matches(':focus-visible') ? focused : 0 })
  }

  private readLayout(): void {
    const { mirror } = this
    mirror.set(document, { size: [innerWidth, innerHeight], dark: this.dark.matches })
    // No `meta` is recorded, but this one colours the page.
    const schemes = [...this.metas].find(({ name }) => name === 'color-scheme')?.content ?? ''
    const isDark = schemes.includes('dark') && (this.dark.matches || !schemes.includes('light'))
    mirror.set(document.documentElement, { states: isDark ? ['dark'] : [] })
    for (const each of this.scrolled) {
      const box = isElement(each) ? each : each.scrollingElement
      if (box) mirror.set(each, { scroll: [box.scrollLeft, box.scrollTop] })
    }
    const animated = new Map<Element, string>()
    this.roots.forEach((root) => readAnimated(root, animated))
    for (const element of [...this.animated.keys(), ...animated.keys()])
      mirror.set(element, { animated: animated.get(element) ?? '' })
    this.animated = animated
    this.canvases.forEach((drawn) => mirror.set(drawn, this.pictures.read(drawn)))
  }
}
