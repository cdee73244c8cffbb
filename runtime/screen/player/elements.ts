/** Makes the elements of a recorded screen. None of them can run, navigate or name an address of its own. */
import { mapCssUrls, type ScreenNode } from '../../../model/format/screen'
import { attempt } from '../../../model/attempt'
import { placeholder, stateAttribute } from './css'

/** Where a recorded address may be loaded from, if anywhere. */
export type Resolve = (url: string) => string | undefined

const NAMESPACES = {
  html: 'http://www.w3.org/1999/xhtml',
  svg: 'http://www.w3.org/2000/svg',
  math: 'http://www.w3.org/1998/Math/MathML',
}
/** A `template` stands in their place. */
const ACTING = /^(script|noscript|style|link|meta|base|source|track|frame|frameset|fencedframe)$/i
const ACTING_ATTRIBUTES =
  /^(on.*|src.*|.*href|(form)?action|ping|poster|data|code.*|background|attributionsrc|autofocus|autoplay|sandbox|style|is)$/i

export function createElement(owner: Document, { tag, ns }: ScreenNode): Element {
  if (ACTING.test(tag)) return owner.createElement('template')
  // With a prefix, `x:script` would be a script.
  const made = attempt(() =>
    owner.createElementNS(NAMESPACES[ns ?? 'html'], tag.replaceAll(':', '-')),
  )
  return 'value' in made ? (made.value as Element) : owner.createElement('span')
}

export const resolveCss = (css: string, resolve: Resolve): string =>
  mapCssUrls(css, (url) => resolve(url) ?? 'data:,')

function attributesFor(node: ScreenNode, resolve: Resolve): Map<string, string> {
  const { tag, attributes, source, density, states } = node
  const shown = new Map(
    Object.entries(attributes).filter(([name]) => !ACTING_ATTRIBUTES.test(name)),
  )
  const href = attributes.href ?? attributes['xlink:href']
  const image =
    source &&
    /^(img|image)$/.test(tag) &&
    (resolve(source) ?? placeholder('Image not saved', node.size))
  // A link needs an address to be styled as one.
  if (tag === 'a' && href !== undefined) shown.set('href', 'about:blank')
  else if (href?.startsWith('#')) shown.set('href', href)
  else if (image && tag === 'image') shown.set('href', image)
  else if (image && density && resolve(source)) shown.set('srcset', `${image} ${density}`)
  else if (image) shown.set('src', image)
  // A click on the past must not close it.
  if (shown.has('popover')) shown.set('popover', 'manual')
  if (states?.includes('modal')) shown.delete('open')
  for (const state of ['undefined', 'dark'])
    if (states?.includes(state)) shown.set(stateAttribute(state), '')
  return shown
}

/** Where scripts are off, a canvas is no picture, so its `content` makes it one. */
function pictureStyle({ tag, picture, missing, size }: ScreenNode): string {
  if (tag === 'iframe' || (tag !== 'canvas' && !picture && !missing)) return ''
  const isPicture = picture && /^data:image\/\w+;base64,[\w+/=]+$/.test(picture)
  return `content:url("${isPicture ? picture : placeholder(missing ?? '', size)}");`
}

export function fillElement(element: Element, node: ScreenNode, resolve: Resolve): void {
  if (element.localName === 'template') return
  const wanted = attributesFor(node, resolve)
  if (node.tag === 'dialog' && element.matches(':modal')) (element as HTMLDialogElement).close()
  for (const name of element.getAttributeNames())
    if (!wanted.has(name)) element.removeAttribute(name)
  for (const [name, value] of wanted)
    if (element.getAttribute(name) !== value) attempt(() => element.setAttribute(name, value))
  const { attributes, animated, typed, states = [], tag } = node
  // Through the CSSOM, which a page's content policy allows.
  const style = resolveCss(`${attributes.style ?? ''};${animated ?? ''}`, resolve)
  const whole = pictureStyle(node) + style
  if (whole !== ';' && 'style' in element) (element as HTMLElement).style.cssText = whole
  if (tag === 'option') (element as HTMLOptionElement).selected = states.includes('checked')
  if (tag !== 'input' && tag !== 'textarea') return
  const field = element as HTMLInputElement
  if (attributes.value === undefined && field.type !== 'file') field.value = typed ?? ''
  field.checked = states.includes('checked')
  field.indeterminate = states.includes('indeterminate')
}

/** Puts a dialog or a popover into the top layer, or takes it out. */
export function raise(element: HTMLElement, { states = [] }: ScreenNode): void {
  const { inert } = element
  // Otherwise it would take the focus from the slider.
  element.inert = true
  attempt(() => {
    if (element.popover) element.togglePopover(states.includes('popover-open'))
    if (states.includes('modal')) (element as HTMLDialogElement).showModal()
  })
  element.inert = inert
}
