/** The moment of its own past that the page shows. There is one for the page, as there is one screen. */
import type { Moment } from '../../model/format/screen'
import { frameToShow } from '../../model/queries/screen/moments'
import type { History } from '../recorder/history/history'
import { Cover } from './cover'

interface Look {
  history: History
  historyId: string
  moment: Moment
  /** Absent where no screen was recorded. */
  cover?: Cover
}

let current: Look | undefined

const pin = (): number => current!.moment.seq

/** A moment means nothing in a history that has been written again. */
function endIfRewritten(): void {
  if (current && current.history.info.id !== current.historyId) endLook(current.history)
}

export const lookOf = (history: History): Readonly<Look> | undefined =>
  current?.history === history ? current : undefined

export function endLook(history: History): void {
  if (!lookOf(history)) return
  current!.cover?.remove()
  current = undefined
  history.pins.delete(pin)
  history.listeners.delete(endIfRewritten)
  history.changed()
}

export function look(history: History, moment: Moment): void {
  if (current?.history !== history) {
    if (current) endLook(current.history)
    current = { history, historyId: history.info.id, moment }
    history.pins.add(pin)
    history.listeners.add(endIfRewritten)
  }
  current.moment = moment
  const frame = frameToShow(history, moment)
  if (history.screen.rootAt(frame))
    (current.cover ??= new Cover(() => endLook(history))).show(history.screen, frame)
  else {
    current.cover?.remove()
    current.cover = undefined
  }
}
