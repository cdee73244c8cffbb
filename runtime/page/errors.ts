/** Hears of errors that nothing caught. It handles none of them. */
import type { ErrorFacts } from '../../model/format/page'
import { attempt } from '../attempt'
import { isObject } from '../objects'
import { undoAll, type Undo } from '../replace'
import { addressToKeep } from './addresses'
import { listen } from './listen'

const LONGEST = 2000

function messageOf(error: unknown): string | undefined {
  const read = attempt(() => {
    if (!isObject(error)) return error === undefined || error === null ? undefined : String(error)
    const { name, message } = error
    if (typeof message !== 'string') return 'An object that is not an Error'
    return typeof name === 'string' ? `${name}: ${message}` : message
  })
  const text = 'value' in read ? (read.value as string | undefined) : undefined
  // Cut between words, as half of a secret would not be recognised.
  return text && text.length > LONGEST ? text.slice(0, LONGEST).replace(/\S*$/, '…') : text
}

export class Errors {
  /** In development, Vue throws again what it has told us of. */
  private told: unknown

  constructor(private readonly onError: (facts: ErrorFacts) => void) {}

  watch(): Undo {
    return undoAll([
      listen<ErrorEvent>(['error'], ({ error, message, filename, lineno, colno }) => {
        // A picture that fails to load sends an event of the same name.
        if (typeof message !== 'string' || (error && error === this.told)) return
        const source = filename ? `${addressToKeep(filename, false)}:${lineno}:${colno}` : undefined
        this.onError({ kind: 'error', message: messageOf(error ?? message) ?? message, source })
      }),
      listen<PromiseRejectionEvent>(['unhandledrejection'], ({ reason }) => {
        if (reason && reason === this.told) return
        const message = `Unhandled rejection: ${messageOf(reason) ?? 'no reason given'}`
        this.onError({ kind: 'error', message })
      }),
    ])
  }

  /** An error of a component, which a production build of Vue only logs. */
  fromVue(error: unknown): void {
    this.told = error
    this.onError({ kind: 'error', message: messageOf(error) ?? 'No reason given' })
  }
}
