/** How actions end. */
import { addDetails, type LiveEntry, type OutcomeNote } from '../history/entry'
import { ENTRY_BYTES, type History } from '../history/history'
import { bytesHeld } from '../history/snapshot'

const RECENT_REJECTIONS = 20

export class Outcomes {
  /** An error may hold anything, so it is held weakly. */
  private rejections: { reason: unknown; action: WeakRef<LiveEntry> }[] = []

  constructor(private readonly history: History) {}

  /** `result` is the snapshot of `value`. */
  settle(action: LiveEntry, status: OutcomeNote['status'], value: unknown, result: unknown): void {
    const duration = this.history.now() - action.row.time
    this.add({ action, status, duration, result })
    this.history.archiver.addValue(action, result)
    if (status !== 'rejected') return
    const reason = Object(value) === value ? new WeakRef(value as object) : value
    this.rejections = [
      ...this.rejections.slice(-RECENT_REJECTIONS),
      { reason, action: new WeakRef(action) },
    ]
  }

  /** The page found nobody handling a rejection. */
  unhandled(reason: unknown): void {
    // An error that passed up through several actions was last seen by the outermost.
    const action = this.rejections
      .findLast(
        (each) => (each.reason instanceof WeakRef ? each.reason.deref() : each.reason) === reason,
      )
      ?.action.deref()
    const note =
      action && this.history.notes.findLast((each) => 'action' in each && each.action === action)
    if (note && 'action' in note) this.add({ ...note, unhandled: true })
  }

  add({ action, status, duration, result, unhandled }: OutcomeNote): void {
    const { history } = this
    const [after, bytes] = [history.newest, ENTRY_BYTES + bytesHeld(result)]
    // Spelled out, as a note that is made by a spread takes a sixth of a small action's time.
    history.addNote({ id: 0, after, bytes, action, status, duration, result, unhandled })
    addDetails(action, { settled: true })
  }
}
