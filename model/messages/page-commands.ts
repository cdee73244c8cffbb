/** What a panel may ask about the page that a store is in. */
import * as v from 'valibot'
import type { Reading } from '../format/page'
import { count, reading, slot, type Schema } from '../format/schemas'
import type { StatePath } from '../replica/view'

/** The instances of one component that read a value in the same way. */
export interface ReaderGroup {
  component: string
  /** The getter that they read, if they do not read the value itself. */
  getter?: string
  count: number
  /** Some of them. */
  instances: number[]
}

export interface Picked {
  element: string
  /** The element's component, and then each one around it. */
  components: { name: string; instance: number }[]
}

export interface ComponentRead {
  reading: Reading
  /** The getter through which it is read. */
  through?: string
}

export interface PageCommands {
  /** Records inputs, requests, routes, errors and renders until the last panel closes. */
  watchPage: { args: { queryValues: boolean }; result: null }
  /** An empty list takes the outlines away. */
  outline: { args: { instances: number[] }; result: null }
  /** Answers when the user has clicked in the page, or with null if they gave up. */
  pickElement: { args: Record<never, never>; result: Picked | null }
  /** Null if the component is no longer mounted. */
  componentReads: { args: { instance: number }; result: ComponentRead[] | null }
  valueReaders: { args: { path: StatePath }; result: ReaderGroup[] }
  getterReaders: { args: { type: string }; result: ReaderGroup[] }
}

const text = v.string()

export const pageCommands = [
  v.object({ command: v.literal('watchPage'), queryValues: v.boolean() }),
  v.object({ command: v.literal('outline'), instances: v.array(count) }),
  v.object({ command: v.literal('pickElement') }),
  v.object({ command: v.literal('componentReads'), instance: count }),
  v.object({ command: v.literal('valueReaders'), path: v.array(slot) }),
  v.object({ command: v.literal('getterReaders'), type: text }),
] as const

const readers = v.array(
  v.object({ component: text, getter: v.optional(text), count, instances: v.array(count) }),
)

export const pageResults: { [Name in keyof PageCommands]?: Schema<PageCommands[Name]['result']> } =
  {
    pickElement: v.nullable(
      v.object({ element: text, components: v.array(v.object({ name: text, instance: count })) }),
    ),
    componentReads: v.nullable(v.array(v.object({ reading, through: v.optional(text) }))),
    valueReaders: readers,
    getterReaders: readers,
  }
