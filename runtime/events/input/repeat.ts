/** Says what a test must do to repeat an input. */
import type { Gesture, Target } from '../../../model/events/gesture'
import { LONGEST_BODY } from '../../../model/limits'
import { attempt } from '../../../model/attempt'
import { typing } from '../../recorder/outbound/redaction/typing'
import { undoAll, type Undo } from '../../replace'
import { listen } from '../listen'
import type { EventSink } from '../sink'
import { elementOf } from './describe'
import { DRAG_PX } from './gestures'
import { targetOf } from './target'

const ROLES = 'button link tab option checkbox radio switch menuitem menuitemcheckbox menuitemradio'
const CONTROLS = `a[href], button, summary, input, select, textarea, [contenteditable=true], ${ROLES.replace(/\w+/g, '[role=$&],').slice(0, -1)}`
const TEXT_FIELDS = 'textarea, input:not([type=checkbox], [type=radio], [type=file], [type=hidden])'
/** These open a picker of the browser's own. What was picked comes as an `input`. */
const PICKERS = 'select, input[type=file], input[type=color], input[type=range]'
/** What other keys do in a field shows in its value. */
const KEYS_IN_FIELDS = /^(Enter|Escape|Tab|Arrow(Up|Down)|Page(Up|Down)|F\d+)$/
const PRESS_EVENTS = /^(pointer|mouse)(down|up)$|^(aux)?click$|^contextmenu$/

const isTextField = (element: Element): boolean =>
  element.matches(TEXT_FIELDS) || (element as HTMLElement).isContentEditable

function modifiersOf(event: MouseEvent | KeyboardEvent): string[] | undefined {
  const held = ['Control', 'Meta', 'Alt', 'Shift'].filter((name) => event.getModifierState(name))
  return held.length ? held : undefined
}

const pointOf = ({ clientX, clientY }: MouseEvent, from = { x: 0, y: 0 }): [number, number] => [
  Math.round(clientX - from.x),
  Math.round(clientY - from.y),
]

function clickOf(event: MouseEvent, hit: Element): Gesture | undefined {
  const control = hit.closest(CONTROLS)
  if (control?.matches(PICKERS)) return undefined
  const element = control ?? hit.closest('svg') ?? hit
  const target = targetOf(element)
  return {
    action: 'click',
    target,
    button: event.button || undefined,
    modifiers: modifiersOf(event),
    position: control || target.name ? undefined : pointOf(event, element.getBoundingClientRect()),
  }
}

/** A field is named once for a run of typing. */
function editOf(element: Element, known: Target | undefined): Gesture | undefined {
  if (element instanceof HTMLSelectElement) {
    const options = Array.from(element.selectedOptions, ({ label }) => label)
    return { action: 'select', target: targetOf(element), options }
  }
  if (element.matches('input[type=file]')) return { action: 'upload', target: targetOf(element) }
  if (!isTextField(element)) return undefined
  const text = (element as HTMLInputElement).value ?? (element as HTMLElement).innerText
  const typed = text.length > LONGEST_BODY ? undefined : text
  const secret = (element instanceof HTMLInputElement && typing.isSecret(element)) || undefined
  return { action: 'fill', target: known ?? targetOf(element), typed, secret }
}

function pressOf(event: KeyboardEvent, element: Element): Gesture | undefined {
  const { key, ctrlKey, metaKey, altKey, isComposing } = event
  if (isComposing || /^(Control|Meta|Alt|Shift|Dead|Process|Unidentified)$/.test(key)) return
  const isShortcut = (ctrlKey || metaKey) && !altKey
  const counts = isTextField(element)
    ? KEYS_IN_FIELDS.test(key) || (isShortcut && /^[^acvxyz]$/i.test(key))
    : !element.matches(PICKERS) && (isShortcut || key.length > 1)
  return counts ? { action: 'press', key, modifiers: modifiersOf(event) } : undefined
}

export class Repeats {
  /** Its element is named as the pointer goes down, since a test must find it before any handler has run. */
  private press: { click: Gesture | undefined; from: [number, number] } | undefined
  private edited: { element: Element; target: Target | undefined } | undefined
  private rested: { element: Element; at: number } | undefined

  constructor(private readonly sink: EventSink) {}

  watch(): Undo {
    const hear = (type: string, listener: (event: PointerEvent, hit: Element) => void): Undo =>
      listen<PointerEvent>([type], (event) => {
        const hit = this.sink.keepsValues && elementOf(event)
        if (hit) attempt(() => listener(event, hit))
      })
    const { navigation } = window as { navigation?: Navigation }
    const traverse = ({ userInitiated, navigationType, destination }: NavigateEvent): void => {
      if (!userInitiated || navigationType !== 'traverse' || !this.sink.keepsValues) return
      const action = destination.index < navigation!.currentEntry!.index ? 'back' : 'forward'
      const facts = { kind: 'input', type: action, element: 'the browser' } as const
      this.sink.add(() => ({ ...facts, gesture: { action } }), null)
    }
    return undoAll([
      listen(['navigate'], traverse, navigation),
      hear('pointerover', (_, hit) => {
        const element = hit.closest('[aria-haspopup][aria-expanded=false]')
        if (element && element !== this.rested?.element)
          this.rested = { element, at: performance.now() }
      }),
      hear('pointerdown', (event, hit) => {
        this.press = this.edited = undefined
        const click = clickOf(event, hit)
        this.press = {
          click: click && { ...click, hover: this.hoverBefore(hit) },
          from: pointOf(event),
        }
      }),
    ])
  }

  /** Gives nothing for an event that a test brings about by another. */
  of(event: Event): Gesture | undefined {
    const element = this.sink.keepsValues && elementOf(event)
    if (!element) return undefined
    if (event.type === 'input') {
      const gesture = editOf(
        element,
        this.edited?.element === element ? this.edited.target : undefined,
      )
      this.edited = { element, target: gesture?.target }
      return gesture
    }
    if (!event.isTrusted) return undefined
    if (event.type === 'keydown') return pressOf(event as KeyboardEvent, element)
    if (event.type === 'drop' && (event as DragEvent).dataTransfer?.files.length)
      return { action: 'upload' }
    return event instanceof MouseEvent ? this.ofPointer(event, element) : undefined
  }

  private ofPointer(event: MouseEvent, element: Element): Gesture | undefined {
    // The keyboard clicks with no pointer.
    if (event.type === 'click' && !event.detail) return clickOf(event, element)
    if (!this.press?.click) return undefined
    const { click, from } = this.press
    const to = pointOf(event)
    // A drag over a field's text only selects it.
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) >= DRAG_PX && !isTextField(element))
      return { action: 'drag', from, to }
    if (event.type === 'dblclick') return { ...click, action: 'dblclick' }
    return PRESS_EVENTS.test(event.type) ? click : undefined
  }

  private hoverBefore(hit: Element): Gesture['hover'] {
    const { element, at = 0 } = this.rested ?? {}
    this.rested = undefined
    if (!element?.isConnected || element.ariaExpanded !== 'true' || element.contains(hit)) return
    return { target: targetOf(element), before: Math.round(performance.now() - at) }
  }
}
