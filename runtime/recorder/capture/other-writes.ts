/** Offers a source the objects outside the state that its actions write, as they may be state of its own. */
import type { ModulePath } from '../../../model/format/modules'
import { attempt } from '../../../model/attempt'
import type { ModeView } from '../mode'
import type { Source } from '../source'
import type { Journal } from './journal'

export class OtherWrites {
  /** Each object is asked about once for each action that starts, as components write their own refs all the time. */
  private asked = new WeakSet<object>()
  private actions = 0
  private busy = false

  constructor(
    private readonly mode: ModeView,
    private readonly journal: Pick<
      Journal,
      'actionOnStack' | 'currentAction' | 'actionsStarted' | 'running'
    >,
    private readonly stores: { at(path: ModulePath | undefined): { source: Source } | undefined },
  ) {}

  note(raw: object): void {
    const { journal, mode } = this
    const onStack = journal.actionOnStack
    if (
      this.busy ||
      !(onStack || journal.running.any) ||
      mode.is === 'echo' ||
      mode.is === 'stopped'
    )
      return
    if (this.actions !== journal.actionsStarted) this.asked = new WeakSet()
    this.actions = journal.actionsStarted
    if (this.asked.has(raw)) return
    this.asked.add(raw)
    const row = journal.currentAction()?.entry?.row
    this.busy = true
    // An object that throws when it is looked at is no state.
    if (row) attempt(() => this.stores.at(row.from)?.source.writesElsewhere?.(row.type!, raw))
    this.busy = false
  }
}
