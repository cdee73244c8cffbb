/** What is recorded of one node. Nothing here makes the browser lay the page out. */
import type { NodeFacts, ScreenNode } from '../../model/format/screen'
import { typing } from '../recorder/outbound/redaction/typing'
import { absolute, readSheet, withAbsoluteUrls } from './read-sheet'

/** What a recorded node stands for. It may belong to a frame, so `instanceof` cannot tell its kind. */
export type Source = Node | CSSStyleSheet

const NAMESPACES: Record<string, ScreenNode['ns']> = {
  'http://www.w3.org/2000/svg': 'svg',
  'http://www.w3.org/1998/Math/MathML': 'math',
}
/** They show nothing, and may hold secrets. In the body they keep their place, for `:nth-child`. */
const UNSEEN = new Set(['script', 'noscript', 'template', 'meta', 'base', 'link', 'style'])
const FIELDS = new Set(['input', 'textarea', 'option'])
const CHANGE_UNHEARD = new Set(['link', 'iframe', 'dialog'])
/** An image's address is in its `source`, and a field's value in `typed`. */
const NOT_KEPT = /^(on|src(set|doc)?$|nonce$)/
const NOT_TYPED = /^(checkbox|radio|button|submit|reset|image|file|hidden)$/

export const isElement = (source: Source): source is Element => (source as Node).nodeType === 1

/** The overlay, the outlines, the sign and the look. */
export const isOurs = (target: unknown): boolean =>
  /^treeline-/.test(String((target as Element | null)?.localName))

export function focusedIn({ activeElement }: DocumentOrShadowRoot): Element | null {
  const inner = activeElement?.shadowRoot ?? (activeElement as HTMLIFrameElement)?.contentDocument
  return (inner && focusedIn(inner)) ?? activeElement
}

export function tagOf(source: Source): string {
  if (!('nodeType' in source)) return '#sheet'
  // A form's field of that name hides the form's own.
  if (isElement(source)) return typeof source.localName === 'string' ? source.localName : 'form'
  return source.nodeType === 9 ? '#document' : source.nodeType === 11 ? '#shadow-root' : '#text'
}

export const namespaceOf = (source: Source): ScreenNode['ns'] =>
  isElement(source) ? NAMESPACES[source.namespaceURI!] : undefined

export const isField = (tag: string): boolean => FIELDS.has(tag)

/** Whether more than a field's value can change with no mutation record, so that a node must be read again from time to time. */
export function changesUnheard(source: Source, tag: string): boolean {
  if (!isElement(source)) return tag === '#document' || tag === '#shadow-root'
  const mayUpgrade = tag.includes('-') && !source.matches(':defined')
  // A style that gets a new sheet tells so by `load`, except in an SVG.
  if (tag === 'style') return !!namespaceOf(source)
  return CHANGE_UNHEARD.has(tag) || mayUpgrade || source.hasAttribute('popover')
}

function isShown(node: Node, inHead: boolean): boolean {
  if (!isElement(node)) return node.nodeType === 3 && !inHead && node.nodeValue !== ''
  if (!inHead) return !isOurs(node)
  return node.localName === 'style' || /stylesheet/i.test(node.getAttribute('rel') ?? '')
}

export function childrenOf(source: Source, tag: string): Source[] {
  if (tag === '#text' || tag === '#sheet' || tag === 'textarea') return []
  if (UNSEEN.has(tag)) return [(source as HTMLStyleElement).sheet ?? []].flat()
  if (tag === 'iframe') return [(source as HTMLIFrameElement).contentDocument ?? []].flat()
  const { shadowRoot, adoptedStyleSheets, firstChild } = source as Element & ShadowRoot
  const children: Source[] = shadowRoot ? [shadowRoot] : []
  for (let child = firstChild; child; child = child.nextSibling)
    if (isShown(child, tag === 'head')) children.push(child)
  return adoptedStyleSheets ? children.concat([...adoptedStyleSheets]) : children
}

export function attributesOf(source: Source, tag: string): Record<string, string> | undefined {
  if (tag === '#sheet') {
    const { mediaText } = (source as CSSStyleSheet).media
    return mediaText ? { media: mediaText } : undefined
  }
  if (!isElement(source) || UNSEEN.has(tag) || !source.hasAttributes()) return undefined
  const attributes: Record<string, string> = {}
  for (const name of source.getAttributeNames())
    if (!NOT_KEPT.test(name)) attributes[name] = source.getAttribute(name) ?? ''
  if (attributes.style?.includes('url('))
    attributes.style = withAbsoluteUrls(attributes.style, source.baseURI)
  const isLabelOrChoice = /^(checkbox|radio|button|submit|reset)$/.test(attributes.type ?? '')
  if ((tag === 'input' && !isLabelOrChoice) || tag === 'textarea') delete attributes.value
  return attributes
}

function readField(field: HTMLInputElement & HTMLOptionElement, tag: string): NodeFacts {
  const { type } = field
  if (tag === 'option' || NOT_TYPED.test(type)) {
    const states = field.checked || field.selected ? ['checked'] : []
    return { states: field.indeterminate ? [...states, 'indeterminate'] : states }
  }
  typing.read(field)
  return { typed: type === 'password' ? field.value.replace(/./gsu, '•') : field.value }
}

function readImage(image: HTMLImageElement): NodeFacts {
  const { currentSrc, naturalWidth, naturalHeight, baseURI } = image
  if (!naturalWidth) return { source: '' }
  const sets = [image, ...(image.closest('picture')?.querySelectorAll('source') ?? [])]
  const words = sets.flatMap(({ srcset }) => (srcset ? srcset.split(/,?\s+|(?<=\d[xw]),/) : []))
  const after = words[words.findIndex((word) => absolute(word, baseURI) === currentSrc) + 1]
  const density = /^[\d.]+[xw]$/.test(after ?? '') ? after : ''
  return { source: currentSrc, size: [naturalWidth, naturalHeight], density }
}

export function factsOf(source: Source, tag: string): NodeFacts | undefined {
  if (tag === '#sheet') return readSheet(source as CSSStyleSheet)
  if (tag === '#text') return { text: (source as Text).nodeValue! }
  if (tag === '#document')
    return (source as Document).compatMode === 'BackCompat' ? { states: ['quirks'] } : undefined
  if (!isElement(source)) return undefined
  if (isField(tag)) return readField(source as HTMLInputElement & HTMLOptionElement, tag)
  if (tag === 'img') return readImage(source as HTMLImageElement)
  if (tag === 'image')
    return { source: absolute((source as SVGImageElement).href?.baseVal ?? '', source.baseURI) }
  if (tag === 'object' || tag === 'embed') return { missing: 'Embedded content' }
  if (tag === 'iframe')
    return {
      missing: (source as HTMLIFrameElement).contentDocument ? '' : 'A frame of another origin',
    }
  if (tag !== 'dialog' && !tag.includes('-') && !source.hasAttribute('popover')) return undefined
  const states = ['modal', 'popover-open'].filter((state) => source.matches(`:is(:${state})`))
  return { states: source.matches(':defined') ? states : [...states, 'undefined'] }
}
