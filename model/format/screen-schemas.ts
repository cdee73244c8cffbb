/** What a recorded screen may hold, whether it comes from a page or a file. */
import * as v from 'valibot'
import type { NodeChange, ScreenFile, ScreenFrame } from './screen'

type Check = (value: unknown) => boolean

const isText: Check = (value) => typeof value === 'string'
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0
const isRecord: Check = (value) => typeof value === 'object' && !!value && !Array.isArray(value)
const isPair: Check = (value) =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)

const FIELDS = new Map(
  Object.entries<Check>({
    id: isCount,
    tag: isText,
    ns: (value) => value === 'svg' || value === 'math',
    attributes: (value) =>
      isRecord(value) && Object.values(value!).every((each) => each === null || isText(each)),
    children: (value) => Array.isArray(value) && value.length >= 2 && value.every(isCount),
    by: isCount,
    text: isText,
    typed: isText,
    states: (value) => Array.isArray(value) && value.every(isText),
    scroll: isPair,
    size: isPair,
    url: isText,
    dark: (value) => typeof value === 'boolean',
    source: isText,
    density: isText,
    picture: isText,
    animated: isText,
    missing: isText,
    hovered: isCount,
    focused: isCount,
    ringed: isCount,
  } satisfies Record<keyof NodeChange, Check>),
)

/** By hand, as one frame may have a hundred thousand nodes. */
function isChange(given: unknown): boolean {
  if (!isRecord(given) || !('id' in (given as object))) return false
  return Object.entries(given!).every(
    ([name, value]) => FIELDS.get(name)?.(value) ?? name !== '__proto__',
  )
}

const count = v.custom<number>(isCount, 'not a count')

export const screenFrame: v.GenericSchema<unknown, ScreenFrame> = v.looseObject({
  number: count,
  after: count,
  time: v.pipe(v.number(), v.finite()),
  input: v.optional(v.literal(true)),
  merged: v.optional(v.literal(true)),
  nodes: v.custom<NodeChange[]>(
    (list) => Array.isArray(list) && list.every(isChange),
    'not a list of nodes',
  ),
  renders: v.optional(v.array(v.object({ component: v.string(), render: v.optional(count) }))),
})

export const screenFile: v.GenericSchema<unknown, ScreenFile> = v.object({
  url: v.string(),
  data: v.pipe(v.string(), v.startsWith('data:')),
})

export const moment = v.object({ seq: count, frame: count })
