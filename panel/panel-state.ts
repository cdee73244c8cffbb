import { inject, type ComputedRef, type InjectionKey, type Ref } from 'vue'
import type { Command, CommandName, CommandResult, Status } from '../model/messages/commands'
import type { Picked } from '../model/messages/page-commands'
import type { Recording } from '../model/replica/recording'
import type { IndexedModule, ModuleIndex } from '../model/queries/modules/module-index'
import type { Words } from '../model/queries/modules/words'
import type { ModulePath } from '../model/format/modules'
import type { Moment } from '../model/format/screen'
import type { RecordedStore } from '../model/format/stores'
import type { Pin } from '../model/queries/identity/pins'
import type { StatePath } from '../model/replica/view'
import type { Connection, Host, ListedRecording } from './connection/connection'

/** What the details pane shows. */
export type Subject =
  | { is: 'module' }
  /** With `since`, the difference between two entries. */
  | { is: 'entry'; seq: number; since?: number }
  /** Who wrote the value that was at this path just after `seq`. */
  | { is: 'value'; path: StatePath; seq: number }
  /** Why this getter ran. */
  | { is: 'getter'; type: string }
  /** A step, or several that repeat each other. */
  | { is: 'step'; ids: string[] }
  /** A request, a route, an error or a message of the console. */
  | { is: 'event'; id: number }
  /** What the components around an element of the page read. */
  | { is: 'element'; element: Picked }

/** The state that the panel's features share. They meet here and nowhere else. */
export interface PanelState {
  readonly connection: Connection
  readonly host: Host
  readonly picked: Ref<ListedRecording | undefined>
  /** What is picked, or the last one shown. Calling this tracks each batch. */
  recording(): Recording
  /** The same, for what need not hear of batches: it changes only with the recording itself. */
  readonly current: ComputedRef<Recording>
  /** The modules at `now`. */
  readonly modules: ComputedRef<ModuleIndex>
  /** The store of the selected module. */
  readonly store: ComputedRef<RecordedStore>
  /** What to call things on that store. */
  readonly words: ComputedRef<Words>
  /** Undefined unless the recording is live. */
  readonly status: ComputedRef<Status | undefined>
  /** Asks the app. A failure becomes a notice, and the result undefined. */
  send<Name extends CommandName>(command: Command<Name>): Promise<CommandResult<Name> | undefined>
  /** Goes to a moment, and a live page with it. Null is the present. It stops Play. */
  look(moment: Moment | null): void
  /** Goes to the moment when an entry had been drawn. */
  travel(seq: number | null): void
  /** Going to a moment rewinds the app, where otherwise the page shows its recorded screen. */
  readonly rewinds: ComputedRef<boolean>
  /** Turns that on, until the app is back in the present, or off. */
  rewind(how: { watchers: boolean } | false): void
  /** Play is stepping through the history. */
  readonly playing: Ref<boolean>
  /** Null in the present. */
  readonly moment: ComputedRef<Moment | null>
  /** The moment's entry. */
  readonly cursor: ComputedRef<number | null>
  /** The seq whose state the trees show: the cursor in the past, the newest entry otherwise. */
  readonly now: ComputedRef<number>
  /** Falls to its nearest ancestor when the module leaves. */
  readonly module: Ref<ModulePath>
  /** The same module, with its scope and its store. */
  readonly selectedModule: ComputedRef<IndexedModule>
  readonly subject: Ref<Subject>
  /** From a value or a getter, back leads to where it was opened. From the rest, to the module. */
  readonly back: Readonly<Ref<Subject>>
  /** The text in the resolver. */
  readonly path: Ref<string>
  /** The resolver's climb, for the trees to draw: the modules passed, and those reached. */
  readonly climb: Ref<{ through: ModulePath[]; targets: ModulePath[] } | undefined>
  /** The text in the timeline's filter. */
  readonly filter: Ref<string>
  /** Whether Step back and Step forward stop at an entry by itself, as the timeline has its step open. */
  readonly stopsAt: Ref<(seq: number) => boolean>
  /** Entries that a replay leaves out. */
  readonly skipped: Ref<ReadonlySet<number>>
  /** Opens the dialog for a unit test of these entries. */
  writeTest(first: number, last: number): void
  /** Opens the dialog for a browser test, of the steps that began before a time. */
  writeBrowserTest(until?: number): void
  /** Values followed through time. */
  readonly pins: Ref<readonly Pin[]>
}

export const panelKey: InjectionKey<PanelState> = Symbol('panel')

export function usePanel(): PanelState {
  const panel = inject(panelKey)
  if (!panel) throw new Error('usePanel() needs a component inside the panel')
  return panel
}
