/** What a test needs to repeat an input. Kept only with the page option `values`. */
import * as v from 'valibot'
import { amount, words } from '../format/schemas'

const point = v.tuple([amount, amount])

/** An element, as Playwright's locators find it. */
export type Target = v.InferOutput<typeof target>
const target = v.object({
  /** For an element with no name, or whose name holds a secret. */
  css: v.string(),
  /** `testId`, `role`, `label`, `placeholder` or `text`. */
  by: words,
  role: words,
  name: words,
  /** Set if the name is part of another element's. */
  exact: v.optional(v.boolean()),
  /** Its place among the elements of the same name. */
  nth: v.optional(amount),
})

export type Gesture = v.InferOutput<typeof gesture>
export const gesture = v.object({
  /** `click`, `dblclick`, `fill`, `select`, `press`, `drag`, `upload`, `back` or `forward`. */
  action: v.string(),
  target: v.optional(target),
  /** All that the field then held. */
  typed: words,
  /** Set for a field that takes a password, a card number or a code. */
  secret: v.optional(v.boolean()),
  /** The labels of the chosen options. */
  options: v.optional(v.array(v.string())),
  key: words,
  modifiers: v.optional(v.array(v.string())),
  /** As in a `MouseEvent`. */
  button: v.optional(amount),
  /** Where an element with no name was clicked, from its corner. */
  position: v.optional(point),
  /** Where in the viewport a drag began and ended. */
  from: v.optional(point),
  to: v.optional(point),
  /** The element whose menu the pointer had opened by resting on it, so many milliseconds before. */
  hover: v.optional(v.object({ target, before: amount })),
})
