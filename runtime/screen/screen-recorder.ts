/** Adds a frame to a history each time that the page's screen changes. */
import { ROOT, type ScreenFrame } from '../../model/format/screen'
import { bytesOfFrame } from '../../model/replica/screen-log'
import { addressToKeep } from '../events/addresses'
import { listen } from '../events/listen'
import { runAs } from '../recorder/context/echo'
import type { Recorder } from '../recorder/recorder'
import { undoAll, type Undo } from '../replace'
import { Allowance } from './allowance'
import { DomWatch } from './dom-watch'
import { Draws } from './draws'
import { ScreenFiles } from './files'
import { isOurs } from './read-node'

/** A thorough look follows each stir after about a frame, and comes this often when nothing stirs. */
const SOON_MS = 20
const IDLE_MS = 250

const INPUTS = ['click', 'contextmenu', 'keydown', 'drop']

export class ScreenRecorder {
  queryValues = false
  readonly draws = new Draws(
    () => this.watch?.takeMutated(),
    () => this.capture(false),
  )
  readonly files: ScreenFiles
  /** Undefined while nothing is recorded. */
  private watch: DomWatch | undefined
  /** The history that the last whole frame went into. */
  private historyId: string
  /** The newest entry when the app was rewound or recording was paused. */
  private heldAt: number | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private due = Infinity
  /** On a large page, thorough looks come less often. */
  private readonly allowance = new Allowance()
  private isStopped = false
  private readonly undo: Undo

  constructor(private readonly recorder: Recorder) {
    const { listeners, info } = recorder.history
    this.historyId = info.id
    this.files = new ScreenFiles(recorder.history)
    const follow = (): void => {
      this.followHistory()
      this.lookIn(SOON_MS)
    }
    listeners.add(follow)
    this.undo = undoAll([
      () => listeners.delete(follow),
      () => this.files.stop(),
      listen(INPUTS, (event) => this.markInput(event)),
      listen(['resize'], () => this.lookIn(SOON_MS)),
    ])
  }

  get isRecording(): boolean {
    return !this.isStopped && !this.recorder.mode.paused
  }

  /** Where the recorded screen has a live node. Undefined while the app is rewound. */
  find(node: Node): { id: number; frame: number } | undefined {
    this.capture()
    const id = this.heldAt === undefined ? this.watch?.idOf(node) : undefined
    return id === undefined ? undefined : { id, frame: this.recorder.history.screen.newest }
  }

  stop(why = 'The screen was not being recorded.'): void {
    this.isStopped = true
    this.undo()
    clearTimeout(this.timer)
    this.interrupt(why)
  }

  /** Adds a frame if anything has changed. A fault ends the screen's recording, and nothing else. */
  capture(thorough = true): void {
    try {
      if (!this.isStopped && this.followHistory()) this.addChanges(thorough)
    } catch (error) {
      const why = `The screen is no longer recorded. ${(error as Error).message}`
      console.warn(`[treeline] ${why}`)
      this.stop(why)
    }
    this.draws.forget()
    if (thorough) this.lookIn(IDLE_MS)
  }

  /** False while the page does not show the history's newest state. */
  private followHistory(): boolean {
    const { history, mode } = this.recorder
    if (history.info.id !== this.historyId) {
      this.historyId = history.info.id
      this.interrupt('The history was written again.')
    }
    if (mode.is === 'live') return true
    this.watch?.forgetTouched()
    if (history.newest > (this.heldAt ??= history.newest))
      this.interrupt('The app was rewound, or recording was paused.')
    return false
  }

  private addChanges(thorough: boolean): void {
    const isBehind = !this.watch || this.heldAt !== undefined
    this.heldAt = undefined
    if (isBehind) this.watch?.touchAll()
    this.watch ??= new DomWatch({
      mutated: () => this.capture(false),
      stirred: () => this.lookIn(SOON_MS),
      address: () =>
        addressToKeep(location.pathname + location.search + location.hash, this.queryValues),
    })
    const changes = this.watch.take(thorough || isBehind)
    if (!changes.size) return
    const renders = this.draws.attribute(changes)
    if (!this.recorder.journal.writing) this.recorder.journal.mark()
    const nodes = [...changes.values()]
    const { history } = this.recorder
    if (bytesOfFrame({ nodes }) > history.maxBytes / 2)
      throw new Error('One screen would take more than half of maxBytes.')
    this.add({ nodes, ...(renders.length && { renders }) })
  }

  /** Says that what follows has no screen, until the next whole frame. */
  private interrupt(missing: string): void {
    const { watch } = this
    this.watch = undefined
    watch?.stop()
    if (watch && this.recorder.history.screen.newest && !this.recorder.stopped)
      this.add({ nodes: [{ id: ROOT, tag: '#document', missing }] })
  }

  private markInput(event: Event): void {
    if (this.watch && this.recorder.mode.is === 'live' && !isOurs(event.target))
      this.add({ input: true, nodes: [] })
  }

  private add(content: Pick<ScreenFrame, 'nodes' | 'input' | 'renders'>): void {
    const { history, mode, journal } = this.recorder
    const time = Math.round(history.now() * 1000) / 1000
    const frame = { number: history.screen.newest + 1, after: history.newest, time, ...content }
    history.changeScreen((screen) => screen.add(frame))
    if (mode.is === 'live' && !journal.writing) history.trim()
    history.changed()
  }

  private lookIn(wait: number): void {
    if (this.isStopped || (this.due !== Infinity && wait >= this.due)) return
    this.due = wait
    clearTimeout(this.timer)
    const look = (): void => {
      this.due = Infinity
      this.allowance.spend(() => this.capture())
    }
    // A timer that is set during an echo would be one too.
    runAs(undefined, () => {
      this.timer = setTimeout(look, Math.max(wait, this.allowance.wait))
    })
  }
}
