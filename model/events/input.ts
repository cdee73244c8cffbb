import * as v from 'valibot'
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
  component?: string
}

const text = v.optional(v.string())

export const input: EventKind<InputFacts> = {
  fields: { type: v.string(), element: v.string(), label: text, key: text, component: text },
  title({ type, key, element, label, component }) {
    const target = label ? `${element} “${label}”` : element
    const deed = type === 'input' ? 'editing' : `${type}${key ? ` ${key}` : ''} on`
    return `${deed} ${target}${component ? ` in ${component}` : ''}`
  },
}
