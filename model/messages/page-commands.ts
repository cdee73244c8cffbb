/** What a panel may ask about the page that a store is in. */
import * as v from 'valibot'
import { reading } from '../format/page'
import { count } from '../format/schemas'
import { answers, does, statePath, text } from './declare'

/** The instances of one component that read a value in the same way. */
export type ReaderGroup = v.InferOutput<typeof readerGroup>
const readerGroup = v.object({
  component: text,
  /** The getter that they read, if they do not read the value itself. */
  getter: v.optional(text),
  count,
  /** Some of them. */
  instances: v.array(count),
})

export type Picked = v.InferOutput<typeof picked>
const picked = v.object({
  element: text,
  /** Its id in the recorded screen, and the frame that was shown. */
  recorded: v.optional(v.object({ id: count, frame: count })),
  /** The element's component, and then each one around it. */
  components: v.array(v.object({ name: text, instance: count })),
})

export type ComponentRead = v.InferOutput<typeof componentRead>
const componentRead = v.object({
  reading,
  /** The getter through which it is read. */
  through: v.optional(text),
})

export const PAGE_COMMANDS = {
  /** Records inputs, requests, routes, errors and renders until the last panel closes. */
  watchPage: does({
    queryValues: v.boolean(),
    values: v.optional(v.boolean()),
    screen: v.optional(v.boolean()),
  }),
  /** Adds to the recording the images and fonts that its screen names. */
  readScreenFiles: does({}),
  /** An empty list takes the outlines away. */
  outline: does({ instances: v.array(count) }),
  /** Answers when the user has clicked in the page, or with null if they gave up. */
  pickElement: answers({}, v.nullable(picked)),
  /** Null if the component is no longer mounted. */
  componentReads: answers({ instance: count }, v.nullable(v.array(componentRead))),
  valueReaders: answers({ path: statePath }, v.array(readerGroup)),
  getterReaders: answers({ type: text }, v.array(readerGroup)),
}
