import type { Ref } from 'vue'
import type { JobOptions, Progress } from '../../model/job'
import type { Command, CommandName, CommandResult, Status } from '../../model/messages/commands'
import type { Found } from '../../model/messages/found'
import type { Recording } from '../../model/replica/recording'
import type { KnownSecrets } from './known-secrets'

/** What tells one recording from another. All of its text is untrusted. */
export interface Label {
  /** The recorder's or the file's name. */
  readonly name: string
  /** The address of a frame, or why the recording was kept. */
  readonly detail: string
  /** Counts from 1, in the order in which the panel met the tabs. A file has 0. */
  readonly tab: number
  /** Names one load of one frame. */
  readonly load: string
  /** The title and the address are the last that the page gave. A file has none. */
  readonly page: Status['page']
}

/** One recording in the panel's picker. */
export interface ListedRecording extends Label {
  /** A live page keeps its key when its history is rewritten; the old one becomes `earlier`. */
  readonly key: string
  readonly origin: 'live' | 'earlier' | 'file'
  /** Not reactive within; triggered after each batch. Undefined until the baseline is whole. */
  readonly recording: Readonly<Ref<Recording | undefined>>
  readonly loading: Readonly<Ref<Progress | undefined>>
  /** What is arriving to take the place of a `partial` recording. It must not be shown yet. */
  readonly whole?: Recording
  /** Undefined unless live. */
  readonly status: Readonly<Ref<Status | undefined>>
  /** Rejects with a message fit to show; always, unless live. */
  send<Name extends CommandName>(
    command: Command<Name>,
    options?: JobOptions,
  ): Promise<CommandResult<Name>>
}

export type Phase =
  | { is: 'connecting' | 'connected' | 'reconnecting' }
  /** There is no page: the panel only views files. */
  | { is: 'viewer' }
  /** The page was opened before the extension was, or is one that extensions may not enter. */
  | { is: 'unreachable' }
  /** With `stopped`, the page had a recorder, and `fault` says why it gave up. */
  | { is: 'no-store'; stopped?: { fault?: string } }
  | { is: 'mismatch'; update: 'runtime' | 'extension' }

export interface Connection {
  readonly phase: Readonly<Ref<Phase>>
  readonly recordings: Readonly<Ref<readonly ListedRecording[]>>
  readonly secrets: KnownSecrets
  addFile(name: string, recording: Recording): ListedRecording
  /** Lists a recording that an earlier panel of this tab held. */
  addEarlier(label: Label, recording: Recording): void
  /** Forgets a recording that is not live. */
  remove(listed: ListedRecording): void
  close(): void
}

/** What a shell can do for the panel beyond carrying messages. */
export interface Host {
  reload?(): void
  /** Where the app is served, for a panel that reaches it through the dev server. */
  appAddress?: string
  /** Makes ready for "break on write". */
  prepareToPause?(): Promise<void>
  /** Line and column count from 1. Absent where the browser has no way to. */
  openSource?(url: string, line: number, column: number): void
  attach?: {
    /** From `start` until `stop`, whatever pages come and go. */
    readonly active: Readonly<Ref<boolean>>
    /** Rejects, with the reason, where DevTools may not look into the page. */
    find(): Promise<Found>
    start(options: { reload: boolean }): Promise<void>
    stop(): Promise<void>
  }
}
