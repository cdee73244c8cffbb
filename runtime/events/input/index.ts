/** Knows which of the user's inputs is being handled. Nothing that is typed is kept. */
import type { InputFacts } from '../../../model/events/input'
import { componentOf, nameOf } from '../../vue/components'
import { attempt } from '../../attempt'
import type { Undo } from '../../replace'
import { listen } from '../listen'

const TYPES = [
  ...['click', 'dblclick', 'auxclick', 'contextmenu', 'drop'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'],
  ...['keydown', 'keypress', 'keyup', 'beforeinput', 'input', 'change', 'paste', 'cut'],
  ...['submit', 'reset'],
]
const NAMED_BY_TEXT = 'button, a, summary, [role=button], [role=link], [role=tab], [role=menuitem]'
const CONTROLS = `${NAMED_BY_TEXT}, input, select, textarea`
const LONGEST_LABEL = 60

export interface Input {
  readonly facts: InputFacts
  /** What the clock said. */
  readonly at: number
  /** Given when it first sets something off. */
  id?: number
}

export function selectorOf(element: Element): string {
  const id = element.getAttribute('id')
  const classes = [...element.classList].slice(0, 2).map((name) => `.${name}`)
  const selector = element.localName + (id ? `#${id}` : '') + classes.join('')
  return selector.length > 120 ? element.localName : selector
}

/** A long one is left out and not cut, as half of a secret would not be recognised. */
function labelOf(element: Element): string | undefined {
  const isEdited =
    element.closest('[contenteditable]') || element.querySelector('[contenteditable]')
  const labels = [
    element.getAttribute('aria-label'),
    element.matches(NAMED_BY_TEXT) && !isEdited ? element.textContent : '',
    element.getAttribute('placeholder'),
    element.getAttribute('name'),
  ]
  return labels
    .map((label) => label?.replace(/\s+/g, ' ').trim())
    .find((label) => label && label.length <= LONGEST_LABEL)
}

function keyOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  if (typeof key !== 'string') return undefined
  // Ctrl with Alt is how some keyboards type a character.
  const held = altKey ? '' : ctrlKey ? 'Ctrl+' : metaKey ? 'Meta+' : ''
  return held || /^[A-Z][A-Za-z\d]+$/.test(key) ? held + key : undefined
}

function describe(event: Event): InputFacts {
  const facts: InputFacts = { kind: 'input', type: event.type, element: 'document' }
  const target = event.composedPath()[0] ?? event.target
  const key = keyOf(event as KeyboardEvent)
  if (!(target instanceof Element)) return { ...facts, key }
  // A click on a button's icon is a click on the button.
  const element = target.closest(CONTROLS) ?? target
  const owner = componentOf(element)
  const component = owner && nameOf(owner)
  return { ...facts, element: selectorOf(element), label: labelOf(element), key, component }
}

export class Inputs {
  /** The events being dispatched, outermost first. One handler may send another event. */
  private heard: Event[] = []
  private readonly known = new WeakMap<Event, Input>()

  watch(): Undo {
    return listen(TYPES, (event) => {
      this.heard = [...this.heard.filter(({ eventPhase }) => eventPhase), event]
    })
  }

  /** The input whose handlers are running, or the microtasks that they queued. */
  current(): Input | undefined {
    const event = this.heard.find(({ eventPhase }) => eventPhase) ?? this.unheard()
    if (!event) return undefined
    if (!this.known.has(event)) {
      // A form's fields can hide its methods, and this runs inside the app's own call.
      const read = attempt(() => describe(event))
      const unknown = { kind: 'input', type: event.type, element: 'an element' }
      const facts = ('value' in read ? read.value : unknown) as InputFacts
      this.known.set(event, { facts, at: performance.now() })
    }
    return this.known.get(event)
  }

  /** An event does not reach the window from a detached element or, for some types, a shadow root. */
  private unheard(): Event | undefined {
    if (this.heard.length) this.heard = []
    const { event } = globalThis
    return event && TYPES.includes(event.type) ? event : undefined
  }
}
