/** Hears of errors that nothing caught. It handles none of them. */
import { tried } from '../../../model/attempt'
import { isObject } from '../../objects'
import { undoAll, type Undo } from '../../replace'
import { addressToKeep } from '../addresses'
import { listen } from '../listen'
import type { EventSink } from '../sink'

const LONGEST = 2000

export function messageOf(error: unknown): string | undefined {
  const text = tried(() => {
    if (!isObject(error)) return error === undefined || error === null ? undefined : String(error)
    const { name, message } = error
    if (typeof message !== 'string') return 'An object that is not an Error'
    return typeof name === 'string' ? `${name}: ${message}` : message
  })
  // Cut between words, as half of a secret would not be recognised.
  return text && text.length > LONGEST ? text.slice(0, LONGEST).replace(/\S*$/, '…') : text
}

/** In development, Vue throws again what it has told us of. */
let told: unknown

export const isToldByVue = (error: unknown): boolean => !!error && error === told

const add = (sink: EventSink, message: string, source?: string): void =>
  void sink.add(() => ({ kind: 'error', message, source }), null)

export const watchErrors = (sink: EventSink): Undo =>
  undoAll([
    () => (told = undefined),
    listen<ErrorEvent>(['error'], ({ error, message, filename, lineno, colno }) => {
      // A picture that fails to load sends an event of the same name.
      if (typeof message !== 'string' || isToldByVue(error)) return
      const source = filename ? `${addressToKeep(filename, false)}:${lineno}:${colno}` : undefined
      add(sink, messageOf(error ?? message) ?? message, source)
    }),
    listen<PromiseRejectionEvent>(['unhandledrejection'], ({ reason }) => {
      if (!isToldByVue(reason))
        add(sink, `Unhandled rejection: ${messageOf(reason) ?? 'no reason given'}`)
    }),
  ])

/** An error of a component, which a production build of Vue only logs. */
export function addVueError(sink: EventSink, error: unknown): void {
  told = error
  add(sink, messageOf(error) ?? 'No reason given')
}
