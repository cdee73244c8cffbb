/** The entries that the page holds, within a budget. */
import { applyModuleChange, type ModuleInfo } from '../../../model/format/modules'
import type { RecordingInfo } from '../../../model/format/parts'
import { DEFAULT_HISTORY_BYTES, MB } from '../../../model/limits'
import { bytesOfFrame, ScreenLog } from '../../../model/replica/screen-log'
import { hasPointers } from '../../shadow/archive/pointer'
import type { Graph } from '../../shadow/graph'
import { applyPatch, type Tracked } from '../../shadow/patch'
import { Archiver } from './archiver'
import { dropBases } from './bases'
import { addDetails, storedPatchesOf, type LiveEntry, type Note, type RecordedEntry } from './entry'
import { randomId } from './ids'
import { bytesHeld, isSnapshot, MISSING } from './snapshot'

export const ENTRY_BYTES = 200
/** What an action that has ended holds beyond its entry and its note. */
const OUTCOME_BYTES = 220

/** Eviction frees this share at once, so that its cost is spread over many entries. */
const SLACK = 0.1

/** A note is dropped with this entry. What happened in the page may have set off the next one. */
function lastSeqOf(note: Note): number {
  if ('action' in note) return note.action.seq
  if ('render' in note) return note.render.seqs.at(-1)!
  return 'happened' in note ? note.happened.after + 1 : note.after
}

export class History {
  readonly entries: LiveEntry[] = []
  /** The entries' rows, as a program is given them. */
  readonly rows: RecordedEntry[] = []
  notes: Note[] = []
  readonly archiver: Archiver
  /** Change it through `changeScreen`. */
  readonly screen = new ScreenLog()
  /** The entries after the baseline that changed the modules. */
  moduleEntries: LiveEntry[] = []
  /** The baseline is the state just after this entry. */
  oldest = 0
  newest = 0
  bytes = 0
  maxBytes = DEFAULT_HISTORY_BYTES
  /** Changes when readers must start again. */
  epoch = 0
  /** Each gives the seq after which someone still needs the entries. */
  readonly pins = new Set<() => number>()
  readonly listeners = new Set<() => void>()
  /** Called before entries go or are archived, while they can still be read. */
  beforeLoss: (() => void) | undefined
  /** Called as a call's payload joins the history. */
  onPayload: (() => void) | undefined
  /** Given as much as was copied of a payload or a result that is too large to hold. */
  onTooLarge: ((taken: unknown) => void) | undefined
  /** Called when the history starts again, perhaps from another state. */
  afterRestart: (() => void) | undefined
  /** Kept here, as reading the global runs an accessor each time. */
  private readonly clock = performance
  /** What the clock said at `info.startedAt`. */
  origin = this.clock.now()
  private noteBytes = 0
  private nextNote = 1

  constructor(
    public info: RecordingInfo,
    public baseModules: ModuleInfo[],
    private readonly graph: Graph,
    /** Runs work in a microtask, where a fault stops the recording. */
    soon: (work: () => void) => void,
  ) {
    this.archiver = new Archiver(this, graph, soon)
  }

  get firstRow(): number {
    return this.newest + 1 - this.entries.length
  }

  /** Milliseconds since recording began. */
  now(): number {
    return this.clock.now() - this.origin
  }

  entry(seq: number): LiveEntry | undefined {
    return this.entries[seq - this.firstRow]
  }

  holds(entry: LiveEntry): boolean {
    return this.entry(entry.seq) === entry
  }

  modulesAt(seq: number): ModuleInfo[] {
    const changes = this.moduleEntries
      .filter((entry) => entry.seq <= seq)
      .map(({ details }) => ({ added: details!.added!, removed: details!.removed! }))
    return applyModuleChange(this.baseModules, changes)
  }

  changed(): void {
    if (this.listeners.size) this.listeners.forEach((listener) => listener())
  }

  /** Has readers start again, as something that they have read has changed. */
  resend(): void {
    this.epoch++
    this.changed()
  }

  add(entry: LiveEntry): void {
    this.entries.push(entry)
    this.rows.push(entry.row)
    this.newest = entry.seq
    if (entry.kind === 'module') this.moduleEntries.push(entry)
    this.charge(entry, ENTRY_BYTES)
  }

  charge(entry: LiveEntry, bytes: number): void {
    entry.bytes += bytes
    this.bytes += bytes
  }

  addNote(note: Note): void {
    note.id = this.nextNote++
    if ('action' in note) note.bytes += OUTCOME_BYTES
    this.notes.push(note)
    this.bytes += note.bytes
    this.noteBytes += note.bytes
    this.changed()
  }

  /** Counts what `change` adds to the screen, or frees, toward the budget. */
  changeScreen(change: (screen: ScreenLog) => void): void {
    const { bytes } = this.screen
    change(this.screen)
    this.bytes += this.screen.bytes - bytes
  }

  /** Keeps an entry's row, and makes the state after it the baseline. */
  foldTooLarge(entry: LiveEntry): void {
    addDetails(entry, { tooLarge: true })
    this.fold(this.newest)
    this.archiver.keepWaiting(() => false)
    for (const each of this.entries) {
      // An entry from before the baseline cannot name the state's objects as they were.
      if (isSnapshot(each.payload) || bytesHeld(each.payload) > 1024) each.payload = MISSING
      if (each.details?.thrown) addDetails(each, { thrown: { error: MISSING } })
      this.charge(each, ENTRY_BYTES + bytesHeld(each.payload) - each.bytes)
    }
    this.keepNotes((note) => 'action' in note || 'happened' in note)
    for (const note of this.notes)
      if ('action' in note && isSnapshot(note.result)) note.result = MISSING
    this.epoch++
  }

  /** Evicts down to the budget. A reader may hold that back, but only so far. */
  trim(): void {
    this.archiver.makeRoom()
    if (this.bytes <= this.maxBytes) return
    if (this.noteBytes > this.maxBytes / 2) {
      const middle = this.notes[this.notes.length >> 1]!.id
      this.keepNotes((note) => 'action' in note || note.id > middle)
    }
    // An animation must not cost the history its entries.
    if (this.screen.bytes > this.maxBytes / 2)
      this.changeScreen((screen) => screen.thin() && this.resend())
    let limit = this.newest
    if (this.bytes < this.maxBytes + Math.max(this.maxBytes / 4, 16 * MB)) {
      for (const pin of this.pins) limit = Math.min(limit, pin())
    }
    const { entries, notes, firstRow } = this
    const { frames } = this.screen
    const excess = this.bytes - this.maxBytes * (1 - SLACK)
    let count = 0
    for (let freed = 0, note = 0, frame = 1; freed < excess && firstRow + count <= limit; count++) {
      // The newest entry fits the budget, so it stays even if the slack is then smaller.
      if (count === entries.length - 1 && this.bytes - freed <= this.maxBytes) break
      freed += entries[count]!.bytes
      while (note < notes.length && notes[note]!.after <= firstRow + count)
        freed += notes[note++]!.bytes
      while (frame < frames.length && frames[frame]!.after < firstRow + count)
        freed += bytesOfFrame(frames[frame++]!)
    }
    if (count) this.drop(count)
  }

  /** Forgets what came after an entry. The state must already be that entry's. An action that ended later is cut. */
  cutAfter(seq: number): void {
    this.beforeLoss?.()
    for (const entry of this.entries.splice(seq + 1 - this.firstRow)) this.bytes -= entry.bytes
    this.rows.length = this.entries.length
    this.newest = seq
    this.archiver.keepWaiting((entry) => entry.seq <= seq)
    this.moduleEntries = this.moduleEntries.filter((entry) => entry.seq <= seq)
    const endedLater = this.notes.flatMap((note) =>
      'action' in note && note.after > seq && note.action.seq <= seq ? note.action : [],
    )
    this.keepNotes((note) => note.after <= seq)
    this.changeScreen((screen) => screen.cutAfter(seq))
    for (const action of new Set(endedLater)) {
      const duration = this.entry(seq)!.row.time - action.row.time
      this.addNote({
        id: 0,
        after: seq,
        bytes: ENTRY_BYTES,
        action,
        status: 'cut',
        duration,
        result: undefined,
      })
    }
  }

  /** Gives the history a new id, so readers start again. With `seq` it is emptied, and counts on from there. */
  startAgain(origin: RecordingInfo['origin'], seq?: number, startedAt = Date.now()): void {
    this.info = { ...this.info, id: randomId(), origin }
    if (seq !== undefined) {
      this.drop(this.entries.length)
      this.keepNotes(() => false)
      this.changeScreen((screen) => screen.clear())
      this.oldest = this.newest = seq
      this.info.startedAt = startedAt
      this.origin = this.clock.now() - (Date.now() - startedAt)
    }
    this.epoch++
    this.afterRestart?.()
    this.changed()
  }

  private drop(count: number): void {
    this.fold(this.firstRow + count - 1)
    for (const entry of this.entries.splice(0, count)) this.bytes -= entry.bytes
    this.rows.splice(0, count)
    const { firstRow } = this
    this.archiver.keepWaiting(({ seq }) => seq >= firstRow)
    if (this.notes.length) this.keepNotes((note) => lastSeqOf(note) >= firstRow)
  }

  private fold(seq: number): void {
    if (seq <= this.oldest) return
    this.beforeLoss?.()
    const folded = new Set<Tracked>()
    let last: Tracked | undefined
    for (let next = this.oldest + 1; next <= seq; next++) {
      const entry = this.entry(next)!
      for (const patch of storedPatchesOf(entry)) {
        if (patch.target.restoreBase || hasPointers(patch)) this.graph.archive.point(patch)
        applyPatch(patch.target.storedBase!, patch, true)
        if (patch.target !== last) folded.add((last = patch.target))
      }
      // A pending action may keep its entry alive.
      entry.written = undefined
    }
    if (this.moduleEntries.some((entry) => entry.seq <= seq)) {
      this.baseModules = this.modulesAt(seq)
      this.moduleEntries = this.moduleEntries.filter((entry) => entry.seq > seq)
    }
    this.oldest = seq
    this.changeScreen((screen) => screen.foldBefore(seq))
    dropBases(folded, this.entries)
  }

  private keepNotes(keep: (note: Note) => boolean): void {
    this.notes = this.notes.filter(keep)
    const bytes = this.notes.reduce((sum, note) => sum + note.bytes, 0)
    this.bytes += bytes - this.noteBytes
    this.noteBytes = bytes
  }
}
