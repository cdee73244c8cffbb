/** Names an element as a person who writes a Playwright test would. */
import { computeAccessibleName, getRole } from 'dom-accessibility-api'
import type { Target } from '../../../model/events/gesture'

type Named = Omit<Target, 'css'>
type Root = Document | ShadowRoot

const LONGEST_NAME = 80
/** Naming more would hold up the app's own handler. */
const MOST_RIVALS = 50

const plain = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim()

/** An id or a class with a digit is often made anew for each load or build. */
const isStable = (name: string | null | undefined): name is string =>
  /^[a-z][a-z_-]*$/i.test(name ?? '')

/** The shortest path that only this element has. */
function cssOf(element: Element, root: Root): string {
  const steps: string[] = []
  for (let each: Element | null = element; each; each = each.parentElement) {
    // Later classes tend to say what state the element is in.
    const [id, first] = [each.getAttribute('id'), each.classList[0]]
    const mark = isStable(id) ? `#${id}` : isStable(first) ? `.${first}` : ''
    const step = CSS.escape(each.localName) + mark
    const siblings = [...(each.parentElement?.children ?? [])]
    const hasTwin = siblings.some((other) => other !== each && other.matches(step))
    steps.unshift(hasTwin ? `${step}:nth-child(${siblings.indexOf(each) + 1})` : step)
    if (root.querySelectorAll(steps.join(' > ')).length === 1) break
  }
  return steps.join(' > ')
}

/** Playwright matches a part of a name in any case, unless it is told to be exact. */
function among(element: Element, others: Iterable<Element>, nameOf: Namer): Named | undefined {
  const name = nameOf(element)
  if (!name || name.length > LONGEST_NAME) return undefined
  const alike = Array.from(others, (each) => ({ each, its: nameOf(each) })).filter(({ its }) =>
    its.toLowerCase().includes(name.toLowerCase()),
  )
  const same = alike.filter(({ its }) => its === name).map(({ each }) => each)
  if (!same.includes(element)) return undefined
  return {
    name,
    exact: alike.length > same.length || undefined,
    nth: same.length > 1 ? same.indexOf(element) : undefined,
  }
}

type Namer = (element: Element) => string

/** From the labels' side, as `element.labels` searches the whole page for each element. */
function labelsIn(root: Root): Namer {
  const labels = new Map<Element | null, HTMLLabelElement>()
  for (const label of [...root.querySelectorAll('label')].reverse())
    labels.set(label.control, label)
  return (element) => {
    const label = labels.get(element)
    // The text of a label around a list has every option in it.
    const text = label?.querySelector('select, textarea') ? '' : label?.textContent
    return plain(element.getAttribute('aria-label') ?? text)
  }
}

const ROLE_HOLDERS = 'a, button, input, select, textarea, [role]'

const isShown = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) && !element.closest('[aria-hidden=true]')

function byRole(element: Element, root: Root, labelOf: Namer): Named | undefined {
  const role = element.matches(ROLE_HOLDERS) ? getRole(element) : null
  if (!role) return undefined
  // A name reads the style of all that the element holds, so it is worked out only for likely rivals.
  const roughly = (each: Element): string =>
    `${labelOf(each)} ${plain(each.textContent)} ${each.getAttribute('title') ?? ''}`.toLowerCase()
  const own = roughly(element).trim()
  const rivals = [...root.querySelectorAll(ROLE_HOLDERS)].filter(
    (each) => roughly(each).includes(own) && getRole(each) === role,
  )
  const options = { computedStyleSupportsPseudoElements: true }
  const nameOf = (each: Element): string => plain(computeAccessibleName(each, options))
  const named =
    rivals.length <= MOST_RIVALS ? among(element, rivals.filter(isShown), nameOf) : undefined
  return named && { by: 'role', role, ...named }
}

function byName(element: Element, root: Root): Named | undefined {
  function by(way: string, selector: string, nameOf: Namer): Named | undefined {
    const named =
      element.matches(selector) && among(element, root.querySelectorAll(selector), nameOf)
    return named ? { by: way, ...named } : undefined
  }
  const attribute = (name: string) => (each: Element) => plain(each.getAttribute(name))
  const ownText = (each: Element): string => (each.childElementCount ? '' : plain(each.textContent))
  const labelOf = labelsIn(root)
  const isField = element.matches('input, select, textarea')
  return (
    by('testId', '[data-testid]', attribute('data-testid')) ??
    (isField ? by('label', 'input, select, textarea, button, [aria-label]', labelOf) : undefined) ??
    by('placeholder', '[placeholder]', attribute('placeholder')) ??
    byRole(element, root, labelOf) ??
    // The text of a field is its value.
    (isField || (element as HTMLElement).isContentEditable
      ? undefined
      : exactly(by('text', ':not(title, script, style)', ownText)))
  )
}

/** Text is also found across elements, where its rivals were not counted. */
const exactly = (named: Named | undefined): Named | undefined => named && { ...named, exact: true }

export function targetOf(element: Element): Target {
  const root = element.getRootNode() as Root
  return { css: cssOf(element, root), ...byName(element, root) }
}
