import * as v from 'valibot'
import { gesture, type Gesture } from './gesture'
import type { EventKind } from './kind'

export interface InputFacts {
  kind: 'input'
  /** The DOM event's type. */
  type: string
  /** Such as `button#save.primary`. */
  element: string
  /** What the element is called on screen. Never a field's value. */
  label?: string
  /** Only a key that types nothing, such as `Enter` or `Ctrl+s`. */
  key?: string
  /** The nearest of the app's own components, and not a library's. */
  component?: string
  /** The component that drew the icon of an element with no label. */
  icon?: string
  /** The id of the first input that came of the same press of a pointer or a key. */
  partOf?: number
  /** The element takes text. */
  inText?: true
  /** The pointer had moved while it was down. The element is then the one that was pressed. */
  dragged?: true
  /** It is of the second press of a double click. */
  second?: true
  /** A script sent it. */
  scripted?: true
  gesture?: Gesture
}

const text = v.optional(v.string())
const flag = v.optional(v.literal(true))

export const input: EventKind<InputFacts> = {
  fields: {
    type: v.string(),
    element: v.string(),
    label: text,
    key: text,
    component: text,
    icon: text,
    partOf: v.optional(v.number()),
    inText: flag,
    dragged: flag,
    second: flag,
    scripted: flag,
    gesture: v.optional(gesture),
  },
  title({ type, key, element, label, component }) {
    const target = label ? `${element} “${label}”` : element
    const deed = type === 'input' ? 'editing' : `${type}${key ? ` ${key}` : ''} on`
    return `${deed} ${target}${component ? ` in ${component}` : ''}`
  },
}
