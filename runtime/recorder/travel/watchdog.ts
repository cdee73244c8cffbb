/** Notices when the state keeps moving, to the present and back or under an echo, and the page never gets a turn. */
import { soon } from '../context/echo'

export const MOST_SECONDS = 2
/** Fewer moves than this are slow because the state is large, and will end. */
const FEWEST_MOVES = 100

/** Taken now, so that neither an echo nor a test's fake clock holds it. */
const { setTimeout } = globalThis
// A worklet loads this file too, and has no clock.
const now = globalThis.performance?.now.bind(performance)

export class Watchdog {
  isStuck = false
  private moves = 0
  private since = 0
  private isWaiting = false

  /** `onStuck` is called in a microtask, where no call of the app's is open. */
  constructor(private readonly onStuck: () => void) {}

  noteMove(): void {
    if (this.moves++ === 0) this.since = now()
    if (!this.isWaiting) setTimeout(() => ((this.isWaiting = false), this.reset()))
    this.isWaiting = true
    if (this.isStuck || this.moves < FEWEST_MOVES || now() - this.since < MOST_SECONDS * 1000)
      return
    this.isStuck = true
    soon(() => this.isStuck && this.onStuck())
  }

  /** The page has had a turn, or someone has asked for a jump. */
  reset(): void {
    this.moves = 0
    this.isStuck = false
  }
}
