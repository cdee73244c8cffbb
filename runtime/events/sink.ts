import type { EventFacts } from '../../model/events'
import type { RunningAction } from '../recorder/context/running-actions'

/** The action that was running in each recorder at some moment. */
export type Running = ReadonlyMap<object, Pick<RunningAction, 'entry' | 'echo'> | undefined>

/** Where each kind of event reports what it hears. Neither method throws. */
export interface EventSink {
  /**
   * Records an event, caused by the running action or else by one in `begunIn`; by none if that is
   * null. `keep` takes out of an address what may not be kept. The result adds what is known later,
   * and is undefined if the event is not recorded.
   */
  add<Facts extends EventFacts>(
    describe: (keep: (address: string) => string) => Facts,
    begunIn?: Running | null,
  ): ((more: Partial<Facts>) => void) | undefined
  running(): Running
  /** Whether any recorder wants bodies and typed values. The others never get them. */
  readonly keepsValues: boolean
}
