import * as v from 'valibot'
import { amount, flag, words } from '../format/schemas'
import { gesture } from './gesture'
import { eventKind, type FactsOf } from './kind'

const fields = {
  /** The DOM event's type. */
  type: v.string(),
  /** Such as `button#save.primary`. */
  element: v.string(),
  /** What the element is called on screen. Never a field's value. */
  label: words,
  /** Only a key that types nothing, such as `Enter` or `Ctrl+s`. */
  key: words,
  /** The nearest of the app's own components, and not a library's. */
  component: words,
  /** The component that drew the icon of an element with no label. */
  icon: words,
  /** The id of the first input that came of the same press of a pointer or a key. */
  partOf: v.optional(amount),
  /** The element takes text. */
  inText: flag,
  /** The pointer had moved while it was down. The element is then the one that was pressed. */
  dragged: flag,
  /** It is of the second press of a double click. */
  second: flag,
  /** A script sent it. */
  scripted: flag,
  gesture: v.optional(gesture),
}

export type InputFacts = FactsOf<typeof input>
export const input = eventKind('input', fields, {
  title({ type, key, element, label, component }) {
    const target = label ? `${element} “${label}”` : element
    const deed = type === 'input' ? 'editing' : `${type}${key ? ` ${key}` : ''} on`
    return `${deed} ${target}${component ? ` in ${component}` : ''}`
  },
})
