/** A recording as a stream: one `begin`, then nodes and events for as long as it grows. */
import * as v from 'valibot'
import { entry, getterRun, outcome } from './entries'
import { modules } from './modules'
import { pageEvent, render } from './page'
import { amount, count, flag, lacks, nodes, openName, openObject } from './schemas'
import { screenFile, screenFrame } from './screen'
import type { SEVERAL, StoreKind } from './stores'

export const ORIGINS = ['start', 'clear', 'continue', 'replay', 'load'] as const

export type RecordingInfo = v.InferOutput<typeof info>
export const info = openObject({
  /** Changes whenever history is rewritten rather than extended. */
  id: v.string(),
  name: v.string(),
  store: openName<StoreKind | typeof SEVERAL>(),
  /** Milliseconds since the epoch. */
  startedAt: amount,
  /** How this recording came to be. */
  origin: openName<(typeof ORIGINS)[number]>(),
  /** `scan` means that the tap's self-test failed. */
  observer: openName<'tap' | 'scan'>(),
  /** Rules were set, or bytes were hidden. */
  redacted: flag,
  /** Its page has hidden the default secrets, or was told not to, so no reader looks for them again. */
  masked: flag,
  /** What its one store cannot do. Read it from `Recording.stores`, as format 1 did not say. */
  lacks: v.optional(lacks),
})

export type LogEvent = v.InferOutput<typeof logEvent>
const logEvent = v.variant('event', [
  v.object({ event: v.literal('entry'), entry }),
  // Ignored if its action has been evicted. A later one replaces an earlier one.
  v.object({ event: v.literal('outcome'), seq: count, outcome }),
  v.object({ event: v.literal('getter'), run: getterRun }),
  // A later one of the same id replaces an earlier one.
  v.object({ event: v.literal('page'), happened: pageEvent }),
  v.object({ event: v.literal('pageRender'), render }),
  v.object({ event: v.literal('screen'), screen: screenFrame }),
  v.object({ event: v.literal('screenFile'), screen: screenFile }),
])

/** In a file: an event of an unknown kind, whole, with the newest entry when it came. */
export type UnknownEvent = v.InferOutput<typeof unknownEvent>
export const unknownEvent = v.object({
  after: count,
  event: openObject({ event: openName<string>() }),
})

/** The baseline is the state just after the entry `seq`. Rows up to it may follow, without patches. */
export type Begin = v.InferOutput<typeof begin>
const begin = v.object({ part: v.literal('begin'), info, seq: count, modules })

export type Part = v.InferOutput<typeof part>
export const part = v.variant('part', [
  begin,
  // Each node comes once, before any event names it, as it stood before any patch that follows.
  v.object({ part: v.literal('nodes'), nodes }),
  // The first of these, even an empty one, says that the baseline is whole.
  v.object({ part: v.literal('events'), events: v.array(logEvent) }),
  // Entries up to `seq` are folded into the baseline, and rows before `firstRow` are dropped.
  // Nothing held, and nothing to come, names a node in `forget`.
  v.object({ part: v.literal('evict'), seq: count, firstRow: count, forget: v.array(count) }),
])
