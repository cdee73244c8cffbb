/** Tells what happens on every frame from what a user or a server does. */

/** Closer than this, two events are one burst of work. */
const BURST_MS = 4
/** So many bursts within a second are an animation. Once known for one, fewer will do. */
const BURSTS = { first: 20, again: 3 }
const BURST_GAP_MS = 50
export const REST_MS = 500

/** A key that is held down is as quick, and each stroke counts. */
const isTyping = (): boolean =>
  /^(key|input|beforeinput|composition|click)/.test((globalThis.event as Event)?.type ?? '')

export class Pace {
  private last = -Infinity
  private since = 0
  private bursts = 0
  private needed = BURSTS.first
  private isFast = false

  get isAtRest(): boolean {
    return performance.now() - this.last >= REST_MS
  }

  /** Counts an event. True from when they come on every frame until they have come to rest. */
  tick(): boolean {
    const now = performance.now()
    const gap = now - this.last
    if (gap < BURST_MS) return this.isFast
    this.last = now
    if (gap >= REST_MS) this.isFast = false
    if (this.isFast || isTyping()) return this.isFast
    if (now - this.since > this.needed * BURST_GAP_MS) [this.since, this.bursts] = [now, 0]
    if (++this.bursts < this.needed) return false
    this.needed = BURSTS.again
    return (this.isFast = true)
  }
}
