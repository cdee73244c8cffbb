/**
 * What a test needs to repeat an input. Kept only with the page option `values`. The types are written
 * out, as they are public and users do not have the schemas' library.
 */
import * as v from 'valibot'

type Point = [number, number]

/** An element, as Playwright's locators find it. */
export interface Target {
  /** For an element with no name, or whose name holds a secret. */
  css: string
  /** `testId`, `role`, `label`, `placeholder` or `text`. */
  by?: string
  role?: string
  name?: string
  /** Set if the name is part of another element's. */
  exact?: boolean
  /** Its place among the elements of the same name. */
  nth?: number
}

export interface Gesture {
  /** `click`, `dblclick`, `fill`, `select`, `press`, `drag`, `upload`, `back` or `forward`. */
  action: string
  target?: Target
  /** All that the field then held. */
  typed?: string
  /** Set for a field that takes a password, a card number or a code. */
  secret?: boolean
  /** The labels of the chosen options. */
  options?: string[]
  key?: string
  modifiers?: string[]
  /** As in a `MouseEvent`. */
  button?: number
  /** Where an element with no name was clicked, from its corner. */
  position?: Point
  /** Where in the viewport a drag began and ended. */
  from?: Point
  to?: Point
  /** The element whose menu the pointer had opened by resting on it, so many milliseconds before. */
  hover?: { target: Target; before: number }
}

const text = v.optional(v.string())
const number = v.pipe(v.number(), v.finite())
const point = v.tuple([number, number])

const target = v.object({
  css: v.string(),
  by: text,
  role: text,
  name: text,
  exact: v.optional(v.boolean()),
  nth: v.optional(number),
})

export const gesture: v.GenericSchema<Gesture> = v.object({
  action: v.string(),
  target: v.optional(target),
  typed: text,
  secret: v.optional(v.boolean()),
  options: v.optional(v.array(v.string())),
  key: text,
  modifiers: v.optional(v.array(v.string())),
  button: v.optional(number),
  position: v.optional(point),
  from: v.optional(point),
  to: v.optional(point),
  hover: v.optional(v.object({ target, before: number })),
})
