/** The closed set of things that a panel may ask of one recorder, and what each answers. */
import * as v from 'valibot'
import { place } from '../format/entries'
import type { Slot } from '../format/values'
import {
  assetKind,
  callKind,
  captured,
  capturedFields,
  count,
  modulePath,
  slot,
  value,
  type Schema,
} from '../format/schemas'
import { moment } from '../format/screen'
import type { PlainRule } from '../redaction/rules'
import type { Fingerprints } from '../redaction/known-texts'
import { answers, does, statePath, text } from './declare'
import { PAGE_COMMANDS } from './page-commands'

const plainRules: Schema<PlainRule[]> = v.array(
  v.union([v.object({ path: v.array(text) }), v.object({ key: text })]),
)
const fingerprints: Schema<Fingerprints> = v.array(count)

/** A getter as the app holds it now. */
export type GetterReading = v.InferOutput<typeof getterReading>
const getterReading = v.object({
  type: text,
  status: v.picklist(['fresh', 'stale', 'never-ran', 'unknown']),
  /** The entry whose state its value is read against. */
  at: count,
  value: v.optional(captured),
  error: v.optional(captured),
  /** Names the value as it is. A reading with a `stamp` that the panel said it holds has no `value`. */
  stamp: v.optional(count),
})

export type ReplayReport = v.InferOutput<typeof replayReport>
const replayReport = v.object({
  replayed: count,
  /** The first entry of the original recording whose result differs now. */
  difference: v.optional(
    v.object({ seq: count, type: v.optional(text), path: text, was: text, now: text }),
  ),
  /** Entries of the original that could not be run again, and why. One that threw did so `at` a new entry. */
  failed: v.array(v.object({ seq: count, reason: text, at: v.optional(count) })),
})

/** A value that the user typed. */
export type NewValue = v.InferOutput<typeof newValue>
const newValue = v.object({
  ...capturedFields,
  /** Ids that stand for what the state holds at a path, or for the Map key that the path ends in. */
  kept: v.optional(
    v.array(v.object({ id: v.number(), path: statePath, isKey: v.optional(v.literal(true)) })),
  ),
  /** Instances whose classes its nodes name. */
  classes: v.optional(v.array(statePath)),
})

/** With no value, deletes. For a Set, the value is a member to add. */
export type EditStep = v.InferOutput<typeof editStep>
const editStep = v.object({
  path: statePath,
  value: v.optional(newValue),
  /** What the panel showed there. */
  was: v.optional(value),
  /** The value is a list, whose items take the place of this many. */
  count: v.optional(count),
})

/** A step is a key, or a position in a Map or a Set. */
const partOfEntry = { seq: count, steps: v.array(v.union([text, count])) }

export type ConsoleTarget = v.InferOutput<typeof consoleTarget>
const consoleTarget = v.variant('of', [
  v.object({ of: v.literal('state'), value, slot: v.optional(slot) }),
  v.object({ of: v.literal('payload'), ...partOfEntry }),
  v.object({ of: v.literal('result'), ...partOfEntry }),
  v.object({ of: v.literal('store'), module: modulePath }),
  v.object({ of: v.literal('getter'), type: text }),
])

// Written out, as the package's own types have it and must not need the schema library.
/** One kind of thing that a load or an import cannot restore. */
export interface Loss {
  reason: string
  /** The first few of the `count` places that it concerns. None if it concerns the whole file. */
  paths: string[]
  count: number
  /** The places in the app's state that stay as they are for this reason. */
  kept?: Slot[]
}
const losses: Schema<Loss[]> = v.array(
  v.object({ reason: text, paths: v.array(text), count, kept: v.optional(v.array(slot)) }),
)

export const COMMANDS = {
  ...PAGE_COMMANDS,
  /** Shows the recorded screen over the page, and leaves the app in the present. */
  look: does({ moment }),
  /** Rewinds the app. With `watchers: false`, the state's watchers are held. */
  travel: does({ seq: count, frame: v.optional(count), watchers: v.optional(v.boolean()) }),
  /** Ends a look or a rewind. */
  resume: does({}),
  /** Makes the cursor's state the present and drops what came after. */
  continueFromHere: does({}),
  pause: does({ paused: v.boolean() }),
  clear: does({}),
  /** Looks for writes that Vue could not see, and answers with the newest seq. */
  scan: answers({}, count),
  /** Starts a new recording from the baseline, through today's handlers. */
  replay: answers({ skip: v.array(count) }, replayReport),
  /** What `load` would not restore. Changes nothing. */
  checkLoad: answers({ file: text }, losses),
  /** What `setState` would not restore. Changes nothing. */
  checkState: answers({ state: captured }, losses),
  /** Replaces the app's state and history with a recording's, as far as it can. */
  load: does({ file: text }),
  /** Replaces the app's state, as one entry. */
  setState: does({ state: captured }),
  /** Commits or dispatches as a module would. */
  call: does({ kind: callKind, from: modulePath, path: text, payload: v.optional(captured) }),
  callAgain: does({ seq: count }),
  /** Starts a new recording from the state before an action, calls that again, and answers with its new seq. */
  replayAction: answers({ seq: count }, count),
  /** Makes all the steps as one entry, or none. Each path is read in the state before the first. */
  editValues: does({ steps: v.array(editStep) }),
  /** Logs the live object, and answers with the global variable that holds it. */
  toConsole: answers({ target: consoleTarget }, text),
  /** The places of these entries' traces, once the page has mapped them. */
  readPlaces: answers(
    { seqs: v.array(count) },
    v.array(v.object({ seq: count, places: v.array(place) })),
  ),
  /** Runs none of them unless `run` is set. `held` lists the stamps of values that need not be sent. */
  readGetters: answers(
    { types: v.array(text), run: v.boolean(), held: v.optional(v.array(count)) },
    v.array(getterReading),
  ),
  /** The global type of a name in a module's scope; only the page can run a namespace function. */
  qualify: answers({ module: modulePath, kind: assetKind, name: text }, v.nullable(text)),
  setTraces: does({ on: v.boolean() }),
  breakOnWrite: does({ path: statePath, on: v.boolean() }),
  /** Adds rules, and single values, to what the recorder hides. */
  redact: does({ rules: plainRules, secrets: fingerprints }),
  /** Sends the recording again from its start, as the panel's copy shows what is now a secret. */
  resend: does({}),
}

type Commands = typeof COMMANDS
export type CommandName = keyof Commands
export type Command<Name extends CommandName = CommandName> = {
  [Each in Name]: { command: Each } & v.InferOutput<Commands[Each]['args']>
}[Name]
export type CommandResult<Name extends CommandName> = v.InferOutput<Commands[Name]['result']>

/** What is true of a recorder now, as opposed to its history. */
export type Status = v.InferOutput<typeof status>
export const status = v.object({
  /** The entry whose state the app shows, or null in the present. */
  cursor: v.nullable(count),
  /** How many watchers that has left asleep. */
  heldWatchers: v.optional(count),
  /** The moment whose recorded screen covers the page. */
  look: v.optional(moment),
  /** The screen is being recorded. */
  screen: v.optional(v.boolean()),
  paused: v.boolean(),
  traces: v.boolean(),
  /** Each is the last step of a path. */
  breakpoints: v.array(slot),
  bytes: v.number(),
  maxBytes: v.number(),
  hasVapor: v.optional(v.boolean()),
  /** The page's title and address as they are now. The address has no origin and no query. */
  page: v.optional(v.object({ title: text, address: text })),
  /** Why recording has stopped or was refused. */
  fault: v.optional(text),
})

/** What a recorder tells the panel of its rules and secrets. */
export type RedactionNews = v.InferOutput<typeof redactionNews>
export const redactionNews = v.object({
  /** The texts of the rules that have matched nothing. */
  unmatched: v.array(text),
  /** The rules that the panel can apply to the recordings that it has kept. */
  plain: plainRules,
  reveal: v.array(text),
  /** The types of calls whose arguments no rule could be tried on, as their names are lost. */
  unnamed: v.array(text),
  /** Of the secrets that have become known since the last news. */
  secrets: fingerprints,
})
