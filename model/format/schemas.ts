/**
 * What the schemas of a recording are made of, whether it comes from a page or a file. Fields and
 * names from a newer Treeline are kept; what this one knows must have the shape that it knows.
 */
import * as v from 'valibot'
import type { Lacks } from './abilities'
import { isNode, isPatch, isPropertyName, isValue } from './guards'
import type { UnknownName } from './unknown'
import type { Captured, Node, Patch, PropertyName, Slot, Value } from './values'

export type Schema<Output> = v.GenericSchema<unknown, Output>
export type FieldsOf<Fields extends v.ObjectEntries> = v.InferOutput<
  v.ObjectSchema<Fields, undefined>
>

/** An object that keeps unknown fields. Its type has the known ones alone, so that a slip is an error. */
export const openObject = v.looseObject as unknown as typeof v.object

/** One of the known names, or any other. */
export const openName = <Known extends string = never>(): Schema<Known | UnknownName> =>
  v.custom<Known>((name) => typeof name === 'string' && name !== '', 'not a name')

export const listOf = <Item>(
  check: (item: unknown) => item is Item,
  what: string,
): Schema<Item[]> =>
  v.custom<Item[]>(
    (list) => Array.isArray(list) && list.every((item) => check(item)),
    `not a list of ${what}`,
  )

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
export const amount = v.pipe(v.number(), v.finite())
export const flag = v.optional(v.literal(true))
export const words = v.optional(v.string())
export const value = v.custom<Value>(isValue, 'not a value')
export const nodes = listOf<Node>(isNode, 'nodes')
export const patches = listOf<Patch>(isPatch, 'patches')
export const modulePath: Schema<readonly string[]> = v.array(v.string())
export const assetKind = v.picklist(['getter', 'mutation', 'action'])
export const callKind = v.picklist(['mutation', 'action'])
export const capturedFields = { value, nodes: v.optional(nodes) }
export const captured: Schema<Captured> = v.looseObject(capturedFields)

export const slot: Schema<Slot> = v.variant('in', [
  v.object({ in: v.literal('prop'), node: count, key: v.custom<PropertyName>(isPropertyName) }),
  v.object({ in: v.literal('item'), node: count, key: count }),
  v.object({ in: v.literal('entry'), node: count, key: value }),
  v.object({ in: v.literal('member'), node: count, key: value }),
])

export const lacks: Schema<Lacks> = v.record(v.string(), v.string())

/** Throws an error that says where the first fault is. */
export function check<Output>(schema: Schema<Output>, input: unknown, what: string): Output {
  const result = v.safeParse(schema, input, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const place = [what, v.getDotPath(issue)].filter(Boolean).join('.')
  throw new Error(`${place}: ${issue.message.slice(0, 160)}`)
}
