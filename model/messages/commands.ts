/** The closed set of things that a panel may ask of one store, and what each answers. */
import type { Lacks } from '../format/abilities'
import type { Place } from '../format/entries'
import type { AssetKind, ModulePath } from '../format/modules'
import type { Captured, NodeId, Slot, Value } from '../format/values'
import type { PlainRule } from '../redaction/rules'
import type { Fingerprints } from '../redaction/secret-values'
import type { Suspect } from '../redaction/survey'
import type { StatePath } from '../replica/view'
import type { PageCommands } from './page-commands'

/** Goes up when the runtime learns a command or an argument, which older panels need not use. */
export const REVISION = 2

/** What is true of a recorder now, as opposed to its history. */
export interface Status {
  /** The entry whose state the app shows, or null in the present. */
  cursor: number | null
  paused: boolean
  traces: boolean
  /** Each is the last step of a path. */
  breakpoints: Slot[]
  bytes: number
  maxBytes: number
  /** What this store's source cannot know or do, each with a sentence for the panel. */
  lacks: Lacks
  /** Why recording has stopped or was refused. */
  fault?: string
  /** `REVISION` in the page's runtime. The first release gives none. */
  revision?: number
}

/** What a recorder with rules tells the panel of them. */
export interface RedactionNews {
  /** The text of each rule. */
  rules: string[]
  unmatched: string[]
  /** The rules that the panel can apply to the recordings that it has kept. */
  plain: PlainRule[]
  /** The types of calls whose arguments no rule could be tried on, as their names are lost. */
  unnamed: string[]
  /** Of the secrets that have become known since the last news. */
  secrets: Fingerprints
}

/** A getter as the app holds it now. */
export interface GetterReading {
  type: string
  status: 'fresh' | 'stale' | 'never-ran' | 'unknown'
  /** The entry whose state its value is read against. */
  at: number
  value?: Captured
  error?: Captured
  /** Names the value as it is. A reading with a `stamp` that the panel said it holds has no `value`. */
  stamp?: number
}

export interface ReplayReport {
  replayed: number
  /** The first entry of the original recording whose result differs now. */
  difference?: { seq: number; type?: string; path: string; was: string; now: string }
  /** Entries of the original that could not be run again, and why. One that threw did so `at` a new entry. */
  failed: { seq: number; reason: string; at?: number }[]
}

/** A value that the user typed. */
export interface NewValue extends Captured {
  /** Ids that stand for what the state holds at a path, or for the Map key that the path ends in. */
  kept?: { id: NodeId; path: StatePath; isKey?: true }[]
  /** Instances whose classes its nodes name. */
  classes?: StatePath[]
}

/** With no value, deletes. For a Set, the value is a member to add. */
export interface EditStep {
  path: StatePath
  value?: NewValue
  /** What the panel showed there. */
  was?: Value
  /** The value is a list, whose items take the place of this many. */
  count?: number
}

export type ConsoleTarget =
  | { of: 'state'; value: Value; slot?: Slot }
  /** A step is a key, or a position in a Map or a Set. */
  | { of: 'payload'; seq: number; steps: (string | number)[] }
  | { of: 'result'; seq: number; steps: (string | number)[] }
  | { of: 'store'; module: ModulePath }
  | { of: 'getter'; type: string }

/** One kind of thing that a load or an import cannot restore. */
export interface Loss {
  reason: string
  /** The first few of the `count` places that it concerns. None if it concerns the whole file. */
  paths: string[]
  count: number
  /** The places in the app's state that stay as they are for this reason. */
  kept?: Slot[]
}

type Does<Args, Result = null> = { args: Args; result: Result }
type Nothing = Record<never, never>

export interface Commands extends PageCommands {
  /** With `watchers: false`, the state's watchers are held. */
  travel: Does<{ seq: number; watchers?: boolean }>
  resume: Does<Nothing>
  /** Makes the cursor's state the present and drops what came after. */
  continueFromHere: Does<Nothing>
  pause: Does<{ paused: boolean }>
  clear: Does<Nothing>
  /** Looks for writes that Vue could not see, and answers with the newest seq. */
  scan: Does<Nothing, number>
  /** Starts a new recording from the baseline, through today's handlers. */
  replay: Does<{ skip: number[] }, ReplayReport>
  /** What `load` would not restore. Changes nothing. */
  checkLoad: Does<{ file: string }, Loss[]>
  /** What `setState` would not restore. Changes nothing. */
  checkState: Does<{ state: Captured }, Loss[]>
  /** Replaces the app's state and history with a recording's, as far as it can. */
  load: Does<{ file: string }>
  /** Replaces the app's state, as one entry. */
  setState: Does<{ state: Captured }>
  /** Commits or dispatches as a module would. */
  call: Does<{ kind: 'mutation' | 'action'; from: ModulePath; path: string; payload?: Captured }>
  callAgain: Does<{ seq: number }>
  /** Starts a new recording from the state before an action, calls that again, and answers with its new seq. */
  replayAction: Does<{ seq: number }, number>
  /** With no value, deletes. For a Set, the value is a member to add. */
  edit: Does<{ path: StatePath; value?: Captured }>
  /** Makes all the steps as one entry, or none. Each path is read in the state before the first. */
  editValues: Does<{ steps: EditStep[] }>
  /** Logs the live object, and answers with the global variable that holds it. */
  toConsole: Does<{ target: ConsoleTarget }, string>
  /** The places of these entries' traces, once the page has mapped them. */
  readPlaces: Does<{ seqs: number[] }, { seq: number; places: Place[] }[]>
  /** Runs none of them unless `run` is set. `held` lists the stamps of values that need not be sent. */
  readGetters: Does<{ types: string[]; run: boolean; held?: number[] }, GetterReading[]>
  /** The global type of a name in a module's scope; only the page can run a namespace function. */
  qualify: Does<{ module: ModulePath; kind: AssetKind; name: string }, string | null>
  setTraces: Does<{ on: boolean }>
  breakOnWrite: Does<{ path: StatePath; on: boolean }>
  /** Adds rules, and single values, to what the recorder hides. */
  redact: Does<{ rules: PlainRule[]; secrets: Fingerprints }>
  /** Sends the recording again from its start, as the panel's copy shows what is now a secret. */
  resend: Does<Nothing>
  /** Parameters that are named as secrets are, and whose arguments are not hidden. */
  suspectArguments: Does<Nothing, Suspect[]>
  /** The source map of a script that one of the recorded traces names. */
  sourceMap: Does<{ script: string }, { url: string; text: string } | null>
}

export type CommandName = keyof Commands
export type Command<Name extends CommandName = CommandName> = {
  [Each in Name]: { command: Each } & Commands[Each]['args']
}[Name]
export type CommandResult<Name extends CommandName> = Commands[Name]['result']

/** The first release drops any other command without a word, so a panel must not wait for it. */
export const FIRST_COMMANDS: readonly CommandName[] = [
  'travel',
  'resume',
  'continueFromHere',
  'pause',
  'clear',
  'scan',
  'replay',
  'load',
  'setState',
  'call',
  'callAgain',
  'edit',
  'readGetters',
  'qualify',
  'setTraces',
  'breakOnWrite',
  'sourceMap',
]

export const unknownCommand = (name: string): string =>
  `The app’s copy of vuex-treeline does not know the command “${name}”. Update vuex-treeline in the app.`
