/** Says what an input happened to, as the user would. */
import type { InputFacts } from '../../../model/events/input'
import { componentOf, hearsPress, nameOf, nearestOwn } from '../../vue/components'

const ROLES = 'button link tab menuitem option treeitem checkbox radio switch'.split(' ')
const NAMED_BY_TEXT = ['button, a, summary, label', ...ROLES.map((role) => `[role=${role}]`)].join()
const FIELDS = 'input, select, textarea'
const BUTTON_TYPES = ['button', 'submit', 'reset']
const UNTYPED = [...BUTTON_TYPES, 'checkbox', 'radio', 'range', 'color', 'file', 'image']
const LONGEST_LABEL = 60

export const targetOf = (event: Event): EventTarget | null =>
  event.composedPath()[0] ?? event.target

export function elementOf(event: Event): Element | undefined {
  const target = targetOf(event)
  return target instanceof Element ? target : undefined
}

export const takesText = (target: EventTarget | null): boolean =>
  target instanceof HTMLInputElement
    ? !UNTYPED.includes(target.type)
    : target instanceof HTMLElement && (target.localName === 'textarea' || target.isContentEditable)

export function selectorOf(element: Element): string {
  const id = element.getAttribute('id')
  const classes = [...element.classList].slice(0, 2).map((name) => `.${name}`)
  const selector = element.localName + (id ? `#${id}` : '') + classes.join('')
  return selector.length > 120 ? element.localName : selector
}

/** A button that is no more than a `div` shows by its cursor, which all that it holds inherits. */
function clickableAround(target: Element): Element | undefined {
  let found: Element | undefined
  for (let each: Element | null = target; each; each = each.parentElement) {
    if (getComputedStyle(each).cursor !== 'pointer') break
    found = each
  }
  return found
}

function listenerAround(target: Element | null): Element | undefined {
  return !target ? undefined : hearsPress(target) ? target : listenerAround(target.parentElement)
}

/** The first line that shows. A menu's item may also hold its shortcut, or its hidden submenu. */
function captionOf(element: Element): string {
  const edited = `${FIELDS}, [contenteditable]`
  if (element.matches(edited) || element.querySelector(edited)) return textOf(element)
  if (!(element instanceof HTMLElement)) return textOf(element)
  return element.innerText.trim().split('\n', 1)[0]!
}

/** Without what the user has typed or may choose inside it. */
function textOf(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : ''
  if (node.matches(`${FIELDS}, style, [contenteditable]`)) return ''
  return [...node.childNodes].map(textOf).join('')
}

/** A long one is left out and not cut, as half of a secret would not be recognised. */
function labelOf(element: Element, isNamedByText: boolean): string | undefined {
  const { labels, type, value } = element as HTMLInputElement
  const labeller = document.getElementById(element.getAttribute('aria-labelledby') ?? '')
  const texts = [
    element.getAttribute('aria-label'),
    labeller && textOf(labeller),
    isNamedByText && !element.closest('[contenteditable]') ? captionOf(element) : '',
    element instanceof HTMLInputElement && BUTTON_TYPES.includes(type) ? value : '',
    labels?.[0] && textOf(labels[0]),
    ...['placeholder', 'title', 'alt', 'name'].map((name) => element.getAttribute(name)),
    isNamedByText ? element.querySelector('img')?.alt : '',
  ]
  return texts
    .map((text) => text?.replace(/\s+/g, ' ').trim())
    .find((text) => text && text.length <= LONGEST_LABEL)
}

export function keyOf(event: Event): string | undefined {
  const { key, ctrlKey, metaKey, altKey } = event as KeyboardEvent
  if (typeof key !== 'string') return undefined
  // Ctrl with Alt is how some keyboards type a character.
  const held = altKey ? '' : ctrlKey ? 'Ctrl+' : metaKey ? 'Meta+' : ''
  if (['Control', 'Meta'].includes(key)) return key
  if (['Process', 'Dead', 'Unidentified'].includes(key)) return undefined
  // In a field, these are part of the typing.
  if (['Backspace', 'Delete', 'Shift'].includes(key) && takesText(targetOf(event))) return undefined
  return held || /^[A-Z][A-Za-z\d]+$/.test(key) ? held + key : undefined
}

/** `pressed` is where a drag began. */
export function describe(event: Event, pressed?: EventTarget | null): InputFacts {
  const facts: InputFacts = { kind: 'input', type: event.type, element: 'document' }
  const target = pressed ?? (event as SubmitEvent).submitter ?? targetOf(event)
  const key = keyOf(event)
  if (!(target instanceof Element)) return { ...facts, key }
  // A click on a button's icon is a click on the button.
  const control = target.closest(`${NAMED_BY_TEXT}, ${FIELDS}`)
  const isPointed = !control && event instanceof MouseEvent && !takesText(target)
  const clickable = isPointed ? clickableAround(target) : control
  const element = clickable ?? ((isPointed && listenerAround(target)) || target)
  const label = labelOf(element, !!clickable)
  const owner = componentOf(element)
  const picture = label ? null : (target.closest('svg') ?? clickable?.querySelector('svg'))
  const drawer = picture && componentOf(picture)
  return {
    ...facts,
    element: selectorOf(element),
    label,
    icon: drawer && drawer.subTree?.el === picture ? nameOf(drawer) : undefined,
    key,
    component: owner && nameOf(nearestOwn(owner)),
    inText: takesText(target) || undefined,
  }
}
