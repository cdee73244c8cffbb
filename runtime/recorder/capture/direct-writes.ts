/** Finds the action and the line behind a write that no mutation encloses. */
import type { RunningAction, RunningActions } from '../context/running-actions'
import { stackNow } from '../traces/stack'

/** One call of an array's `push` or `sort` is many writes, and needs one look. */
const LOOKS_PER_ARRAY = 4
/** Once so many writes in a row had no action, only one in so many gets a look. The rest stay unknown. */
const LOOKS_IN_VAIN = 64

export class DirectWrites {
  /** Of the writes that have no entry yet. */
  action: RunningAction | undefined
  trace: string | undefined
  isNoted = false
  private count = 0
  private array: object | undefined
  private inArray = 0

  constructor(
    private readonly running: RunningActions,
    /** Gives the writes so far their entry. */
    private readonly flush: () => void,
  ) {}

  /** Called before the write. Two actions may write between one microtask of ours and the next, so each write is asked. */
  note(raw: object, key: unknown, findAction: boolean, trace: boolean): void {
    if (findAction && (this.action || this.running.any) && this.needsLook(raw, key)) {
      const action = this.running.find()
      if (action !== this.action) this.flush()
      this.action = action
    }
    this.isNoted = true
    if (trace) this.trace ??= stackNow()
  }

  forget(): void {
    this.action = this.trace = this.array = undefined
    this.count = 0
    this.isNoted = false
  }

  private needsLook(raw: object, key: unknown): boolean {
    this.inArray = raw === this.array ? this.inArray + 1 : 0
    this.array = Array.isArray(raw) && key !== 'length' ? raw : undefined
    if (this.inArray >= LOOKS_PER_ARRAY) return false
    return !!this.action || ++this.count < LOOKS_IN_VAIN || this.count % LOOKS_IN_VAIN === 0
  }
}
