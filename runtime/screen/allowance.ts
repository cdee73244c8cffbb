/** Over time, the work may take this share of the page's time. */
const SHARE = 1 / 25
/** So much may be spent at once, as after a click that changes the whole page. */
const BURST_MS = 400

/** Keeps repeated work from slowing the page. */
export class Allowance {
  /** When all that has been spent will have been earned. */
  private evenAt = 0

  /** Milliseconds until the work may run again. */
  get wait(): number {
    return Math.max(0, this.evenAt - BURST_MS / SHARE - performance.now())
  }

  spend<Result>(work: () => Result): Result {
    const start = performance.now()
    const result = work()
    this.evenAt = Math.max(this.evenAt, start) + (performance.now() - start) / SHARE
    return result
  }
}
