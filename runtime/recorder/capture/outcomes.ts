/** How actions end. */
import { addDetails, type LiveEntry, type OutcomeNote } from '../history/entry'
import { ENTRY_BYTES, type History } from '../history/history'
import { bytesHeld } from '../history/snapshot'

const RECENT_REJECTIONS = 20

export class Outcomes {
  private rejections: { reason: unknown; note: OutcomeNote }[] = []

  constructor(private readonly history: History) {}

  /** `result` is the snapshot of `value`. */
  settle(action: LiveEntry, status: OutcomeNote['status'], value: unknown, result: unknown): void {
    const duration = this.history.now() - action.row.time
    const note = { action, status, duration, result }
    this.add(note)
    if (status === 'rejected')
      this.rejections = [...this.rejections.slice(-RECENT_REJECTIONS), { reason: value, note }]
  }

  /** The page found nobody handling a rejection. */
  unhandled(reason: unknown): void {
    // An error that passed up through several actions was last seen by the outermost.
    const { note } = this.rejections.findLast((each) => each.reason === reason) ?? {}
    if (note && this.history.holds(note.action)) this.add({ ...note, unhandled: true })
  }

  add(outcome: OutcomeNote): void {
    const { history } = this
    history.addNote({
      ...outcome,
      id: 0,
      after: history.newest,
      bytes: ENTRY_BYTES + bytesHeld(outcome.result),
    })
    addDetails(outcome.action, { settled: true })
  }
}
