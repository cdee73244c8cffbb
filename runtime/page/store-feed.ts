/** Joins one store's recorder to the page: it is told of writes and entries, and adds notes to the history. */
import { withoutValues } from '../../model/events/values'
import type { EventFacts, PageEvent } from '../../model/format/page'
import { countWhile } from '../../model/lists'
import { idOf, type Input, type Inputs } from '../events/input'
import type { CaptureObserver } from '../recorder/capture/observer'
import {
  storedPatchesOf,
  type LiveEntry,
  type Note,
  type RenderNote,
} from '../recorder/history/entry'
import { bytesOfPageNote } from '../recorder/history/page-bytes'
import type { Recorder } from '../recorder/recorder'
import { rawOf } from '../vue/marks'
import { keysTriggered, willChange } from '../vue/readers'
import type { WriteKind } from '../vue/tap'
import { ABSENT } from '../shadow/content'
import type { Patch, Tracked } from '../shadow/patch'
import { GetterNames } from './getter-names'
import { giveEntry, type Wakes, type Written } from './wakes'

export class StoreFeed implements CaptureObserver {
  readonly getters: GetterNames
  keepsValues = false
  /** Writes that have no entry yet, and the input during which they were made. */
  private readonly written: Written[] = []
  private hasWrites = false
  private input: Input | undefined
  private readonly inputsNoted = new WeakSet<Input>()

  constructor(
    readonly recorder: Recorder,
    private readonly inputs: Inputs,
    private readonly wakes: Wakes,
  ) {
    this.getters = new GetterNames(recorder.stores)
  }

  beforeWrite(target: Tracked, kind: WriteKind, key: unknown, value: unknown): void {
    const { mode, journal } = this.recorder
    if (mode.paused || (mode.is !== 'live' && mode.is !== 'visiting')) return
    if (!willChange(target.raw, kind, key, value)) return
    // A mutation's entry has its input already.
    if (!journal.writing) {
      const input = this.inputs.current()
      if (this.hasWrites && input !== this.input) journal.flush()
      this.input = input
    }
    this.hasWrites = true
    if (mode.is === 'live') this.wake(target, kind, key, value)
  }

  added({ row, kind }: LiveEntry): void {
    const { history, mode } = this.recorder
    if (mode.is === 'rewriting' || kind === 'gap' || kind === 'warning') return
    // A write gets its entry some time after it was made.
    const input = kind !== 'write' ? this.inputs.current() : this.hasWrites ? this.input : undefined
    const cause = row.cause === undefined ? undefined : history.entry(row.cause)
    const trigger = cause?.row.trigger ?? (input && this.noteInput(input, row.seq - 1))
    if (trigger !== undefined) Object.assign(row, { trigger })
  }

  taken(entry: LiveEntry | undefined): void {
    const wakes = entry && this.recorder.mode.is === 'live' && !entry.details?.unseen
    if (wakes) for (const patch of storedPatchesOf(entry)) this.wakeLate(patch)
    if (this.written.length) {
      giveEntry(this.written, wakes ? entry : undefined)
      this.wakes.awaitRenders(this.recorder.tracker.vue.flush)
    }
    this.hasWrites = false
    this.input = undefined
  }

  /** The function returned adds what is known once a request has ended. */
  addEvent(
    id: number,
    facts: EventFacts,
    cause: LiveEntry | undefined,
    time = this.recorder.history.now(),
  ): (more: Partial<PageEvent>) => void {
    const { history, journal } = this.recorder
    const after = journal.writing ? history.newest : journal.mark()
    const link = facts.kind === 'route' ? this.inputs.linkToHere() : undefined
    const input = this.inputs.current() ?? link
    const trigger = cause?.row.trigger ?? (input && this.noteInput(input, after))
    let event = { id, time, after, cause: cause?.seq, trigger, ...facts }
    const note = this.note(event, after)
    this.trim()
    return (more) => {
      const { notes } = history
      if (notes[countWhile(notes, (each) => each.id < note.id)] !== note) return
      // A copy, so that a body is held and sent only by the note that brought it.
      this.note((event = { ...event, ...more } as typeof event), history.newest)
      this.trim()
    }
  }

  addInput(input: Input): void {
    const { history, journal } = this.recorder
    this.noteInput(input, journal.writing ? history.newest : journal.mark())
    this.trim()
  }

  addRender(render: RenderNote['render'], reads: RenderNote['reads']): void {
    const { history } = this.recorder
    const bytes = bytesOfPageNote({ render, reads })
    history.addNote({ id: 0, after: render.after, bytes, render, reads })
    this.trim()
  }

  private trim(): void {
    const { history, journal, mode } = this.recorder
    if (mode.is === 'live' && !journal.writing) history.trim()
  }

  private noteInput(input: Input, after: number): number {
    const id = idOf(input)
    if (!this.inputsNoted.has(input)) {
      this.inputsNoted.add(input)
      const time = this.recorder.history.now() - (performance.now() - input.at)
      this.note({ id, time, after, ...input.facts }, after)
    }
    return id
  }

  private note(event: PageEvent, after: number): Note {
    const happened = this.keepsValues ? event : withoutValues(event)
    const note = { id: 0, after, bytes: bytesOfPageNote({ happened }), happened }
    this.recorder.history.addNote(note)
    return note
  }

  private wake(target: Tracked, kind: WriteKind, key: unknown, value?: unknown): void {
    const dependencies = this.recorder.tracker.vue.dependencies.of(target.raw)
    if (!dependencies?.size) return
    for (const each of keysTriggered(target.raw, dependencies, kind, key, value)) {
      const dependency = dependencies.get(each)
      if (dependency) this.hold(this.wakes.write(dependency, target, each))
    }
  }

  private hold(written: Written): void {
    if (written.heldBy !== this) this.written.push(written)
    written.heldBy = this
  }

  /** For a change that was not heard of before it landed: a new root state, or an edit from the panel. */
  private wakeLate({ target, op, key, before, after }: Patch): void {
    const { graph, stores, tracker } = this.recorder
    if (target === graph.holder || target.raw === stores.roots) {
      const holder = stores.at([key as string])?.source.holder()
      for (const dependency of (holder && tracker.vue.dependencies.of(rawOf(holder))?.values()) ??
        [])
        this.hold(this.wakes.write(dependency, target, key))
    } else if (this.hasWrites) return
    else if (op !== 'prop') this.wake(target, 'clear', undefined)
    else this.wake(target, before === ABSENT || after === ABSENT ? 'delete' : 'set', key)
  }
}
