/**
 * What a recording may hold, whether it comes from a page or a file. Fields and names from a newer
 * Treeline are kept; what this one knows must have the shape that it knows.
 */
import * as v from 'valibot'
import { EVENT_KINDS } from '../events'
import { isKnownEntry, type Entry, type GetterRun, type Outcome, type Place } from './entries'
import { isNode, isPatch, isPropertyName, isValue } from './guards'
import type { ModuleInfo, ModulePath } from './modules'
import type { PageEvent, Reading, Render } from './page'
import type { LogEvent, Part, RecordingInfo, UnknownEvent } from './parts'
import { screenFile, screenFrame } from './screen-schemas'
import { fieldsBeyond, type UnknownName } from './unknown'
import type { Captured, Node, Patch, PropertyName, Slot, Value } from './values'

export type Schema<Output> = v.GenericSchema<unknown, Output>

const listOf = <Item>(check: (item: unknown) => item is Item, what: string): Schema<Item[]> =>
  v.custom<Item[]>(
    (list) => Array.isArray(list) && list.every((item) => check(item)),
    `not a list of ${what}`,
  )

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
const amount = v.pipe(v.number(), v.finite())
const flag = v.optional(v.literal(true))
export const value = v.custom<Value>(isValue, 'not a value')
const nodes = listOf<Node>(isNode, 'nodes')
export const modulePath: Schema<ModulePath> = v.array(v.string())
const anyName = v.custom<UnknownName>(
  (name) => typeof name === 'string' && name !== '',
  'not a name',
)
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

const lacks = v.record(v.string(), v.string())

export const modules: Schema<ModuleInfo[]> = v.array(
  v.looseObject({
    path: modulePath,
    store: v.optional(v.looseObject({ kind: anyName, lacks })),
    scope: v.optional(
      v.union([v.object({ prefix: v.string() }), v.object({ function: v.literal(true) })]),
    ),
    dynamic: flag,
    owner: v.optional(count),
    gone: flag,
    component: v.optional(count),
    leftOut: v.optional(v.array(v.string())),
    staysInPresent: flag,
    uses: v.optional(v.array(modulePath)),
    assets: v.array(
      v.looseObject({
        kind: assetKind,
        name: v.string(),
        type: v.string(),
        id: v.optional(v.string()),
        root: flag,
        shadowed: flag,
        names: v.optional(v.array(v.string())),
      }),
    ),
  }),
)

export const info: Schema<RecordingInfo> = v.looseObject({
  id: v.string(),
  name: v.string(),
  store: anyName,
  startedAt: amount,
  origin: anyName,
  observer: anyName,
  redacted: flag,
  masked: flag,
  lacks: v.optional(lacks),
})

const outcome: Schema<Outcome> = v.looseObject({
  status: anyName,
  duration: amount,
  after: count,
  result: v.optional(captured),
  payload: v.optional(captured),
  unhandled: flag,
})

export const places: Schema<Place[]> = v.array(
  v.object({
    name: v.optional(v.string()),
    url: v.string(),
    line: count,
    column: count,
    mapped: flag,
    changed: flag,
    unchecked: flag,
    ignored: flag,
    code: v.optional(v.string()),
  }),
)

const base = {
  seq: v.pipe(count, v.minValue(1)),
  time: amount,
  order: v.optional(count),
  lateFrom: v.optional(v.string()),
  cause: v.optional(count),
  trigger: v.optional(count),
  patches: v.optional(listOf<Patch>(isPatch, 'patches')),
  whileInPast: flag,
  tooLarge: flag,
  hiddenWrites: flag,
  trace: v.optional(v.string()),
  places: v.optional(places),
}
const call = {
  ...base,
  type: v.string(),
  path: v.string(),
  from: v.optional(modulePath),
  root: flag,
  payload: v.optional(captured),
  payloadMissing: flag,
}

const knownEntry = v.variant('kind', [
  v.object({ kind: v.literal('mutation'), ...call, error: v.optional(captured) }),
  v.object({ kind: v.literal('action'), ...call, outcome: v.optional(outcome) }),
  v.object({ kind: v.literal('miss'), ...call, wanted: callKind }),
  v.object({ kind: v.literal('continuation'), ...base, error: v.optional(captured) }),
  v.object({ kind: v.literal('write'), ...base, unseen: flag }),
  v.object({
    kind: v.literal('module'),
    ...base,
    change: v.picklist(['register', 'unregister', 'update']),
    module: modulePath,
    added: modules,
    removed: modules,
  }),
  v.object({ kind: v.literal('replace'), ...base }),
  v.object({ kind: v.literal('reset'), ...base, module: modulePath }),
  v.object({ kind: v.literal('edit'), ...base }),
  v.object({ kind: v.literal('gap'), ...base }),
  v.object({ kind: v.literal('elsewhere'), ...base }),
  v.object({ kind: v.literal('warning'), ...base, message: v.string() }),
])
const unknownEntry = v.object({ kind: anyName, ...base })

export const entry: Schema<Entry> = v.lazy((given) =>
  v.pipe(
    given && isKnownEntry(given as Entry) ? knownEntry : unknownEntry,
    v.check(
      ({ seq, cause }) => cause === undefined || cause < seq,
      'its cause does not come before it',
    ),
    v.transform((known) => {
      const unknownFields = fieldsBeyond(known, given as object)
      return unknownFields ? { ...known, unknownFields } : known
    }),
  ),
)

export const getterRun: Schema<GetterRun> = v.looseObject({
  type: v.string(),
  after: count,
  value: v.optional(value),
  error: v.optional(v.string()),
  missed: v.optional(v.array(v.string())),
  because: v.optional(
    v.array(
      v.union([v.object({ seq: count, slot }), v.object({ seq: count, getter: v.string() })]),
    ),
  ),
})

const words = v.optional(v.string())
const happening = {
  id: count,
  time: amount,
  after: count,
  cause: v.optional(count),
  trigger: v.optional(count),
}

export const pageEvent = v.lazy((given) => {
  const fields = EVENT_KINDS.get((given as PageEvent | undefined)?.kind ?? '')?.fields
  return v.looseObject({ kind: anyName, ...happening, ...fields })
}) as Schema<unknown> as Schema<PageEvent>

export const reading: Schema<Reading> = v.union([
  v.object({ slot }),
  v.object({ whole: count }),
  v.object({ getter: v.string() }),
])

export const render: Schema<Render> = v.looseObject({
  id: v.optional(count),
  after: count,
  seqs: v.pipe(v.array(count), v.minLength(1)),
  component: v.string(),
  count,
  duration: amount,
  parent: words,
  library: flag,
  mounted: v.optional(count),
  unchanged: v.optional(count),
  through: v.optional(v.array(reading)),
  equal: v.optional(v.array(v.string())),
  instances: v.array(count),
})

const event: Schema<LogEvent> = v.variant('event', [
  v.object({ event: v.literal('entry'), entry }),
  v.object({ event: v.literal('outcome'), seq: count, outcome }),
  v.object({ event: v.literal('getter'), run: getterRun }),
  v.object({ event: v.literal('page'), happened: pageEvent }),
  v.object({ event: v.literal('pageRender'), render }),
  v.object({ event: v.literal('screen'), screen: screenFrame }),
  v.object({ event: v.literal('screenFile'), screen: screenFile }),
])

export const unknownEvents: Schema<UnknownEvent[]> = v.array(
  v.object({ after: count, event: v.looseObject({ event: anyName }) }),
)

export const part: Schema<Part> = v.variant('part', [
  v.object({ part: v.literal('begin'), info, seq: count, modules }),
  v.object({ part: v.literal('nodes'), nodes }),
  v.object({
    part: v.literal('events'),
    events: v.array(event),
  }),
  v.object({ part: v.literal('evict'), seq: count, firstRow: count, forget: v.array(count) }),
])

/** Throws an error that says where the first fault is. */
export function check<Output>(schema: Schema<Output>, input: unknown, what: string): Output {
  const result = v.safeParse(schema, input, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const place = [what, v.getDotPath(issue)].filter(Boolean).join('.')
  throw new Error(`${place}: ${issue.message.slice(0, 160)}`)
}
