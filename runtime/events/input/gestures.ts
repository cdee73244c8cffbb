/** Tells which DOM events come of one press of a pointer or a key. */
import { takesText, targetOf } from './describe'

/** A hand that clicks moves less than this many pixels. */
export const DRAG_PX = 5

export interface Gesture {
  /** The id of its first input that was recorded. */
  first?: number
  /** What was pressed. */
  target?: EventTarget | null
  isTrusted?: boolean
  isDown: boolean
  dragged: boolean
}

export class Gestures {
  last: Gesture | undefined
  private press: (Gesture & { x: number; y: number }) | undefined
  private stroke: Gesture | undefined
  /** What the last gesture has clicked, and what it is about to edit or has edited. */
  private clicked: EventTarget | null = null
  private edited: EventTarget | null = null

  /** Whether a move belongs to a press. */
  move(event: Event): boolean {
    const { press } = this
    const { clientX, clientY, buttons } = event as MouseEvent
    // A button may be let go where the page does not hear it.
    if (press && event.type === 'pointermove' && !buttons) press.isDown = false
    if (!press?.isDown) return false
    press.dragged ||= Math.hypot(clientX - press.x, clientY - press.y) > DRAG_PX
    return true
  }

  take(event: Event): Gesture {
    const { type, clientX: x, clientY: y } = event as MouseEvent
    const target = targetOf(event)
    const { isTrusted } = event
    const begun = this.continued(type, target)
    // A script's event is no part of what the user last did.
    const gesture =
      begun && (isTrusted || !begun.isTrusted)
        ? begun
        : { target, isTrusted, isDown: false, dragged: false }
    if (type === 'pointerdown') this.press = Object.assign(gesture, { isDown: true, x, y })
    else if (type === 'keydown') this.stroke = Object.assign(gesture, { isDown: true })
    else if (type === 'dragstart') Object.assign(gesture, { isDown: true, dragged: true })
    else if (['pointerup', 'keyup', 'dragend'].includes(type)) gesture.isDown = false
    // With rollover, a key comes up after the next gesture has begun.
    if (type === 'keyup') return gesture
    if (gesture !== this.last) this.clicked = this.edited = null
    if (type === 'click') this.clicked = target
    if (['beforeinput', 'paste', 'cut'].includes(type)) this.edited = target
    else if (type === 'input') this.edited = takesText(target) ? null : target
    return (this.last = gesture)
  }

  private continued(type: string, target: EventTarget | null): Gesture | undefined {
    const { last, clicked, press, stroke } = this
    const isDown = !!last?.isDown
    const sentBy = (field: 'control' | 'form'): boolean =>
      clicked instanceof Element &&
      (clicked.closest(field === 'form' ? 'button, input' : 'label') as Sender | null)?.[field] ===
        target
    const lastIf = (continues: boolean): Gesture | undefined => (continues ? last : undefined)
    switch (type) {
      case 'pointerdown':
      case 'keydown':
        return undefined
      case 'keypress':
      case 'keyup':
        return stroke
      case 'click':
        return lastIf(clicked ? sentBy('control') : last === press || last === stroke)
      case 'submit':
      case 'reset':
        return lastIf(isDown || sentBy('form'))
      case 'beforeinput':
      case 'input':
      case 'change':
      case 'paste':
      case 'cut':
        if (type !== 'change' && takesText(target))
          return lastIf((isDown && last === stroke) || this.edited === target)
        if (type === 'input' && this.edited === target) return lastIf(isDown)
        return lastIf(isDown || clicked === target || last?.target === target)
      default:
        return /^(focus|blur)/.test(type) ? last : press
    }
  }
}

type Sender = Element & Partial<Record<'control' | 'form', Element | null>>
