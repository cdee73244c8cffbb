/** What edited code calls around each `await`, so that the code after it knows its action. */
import { startCarrying, type Carried } from '../recorder/context/carried'

/** Hears how an action ended. */
export type OnEnd = (status: 'fulfilled' | 'rejected', value: unknown) => void

const carrier = startCarrying()

/** One call of an async function, or of a function that is recorded as an action. */
export class Call {
  private outer: Carried
  private isRunning = false
  private outcome: Parameters<OnEnd> | undefined = ['fulfilled', undefined]

  constructor(
    private readonly carried: Carried,
    private readonly onEnd?: OnEnd,
  ) {}

  resume<Value>(value?: Value): Value | undefined {
    if (this.isRunning) return value
    this.outer = carrier.current
    carrier.current = this.carried
    this.isRunning = true
    return value
  }

  pause<Value>(value?: Value): Value | undefined {
    if (this.isRunning) carrier.current = this.outer
    this.isRunning = false
    return value
  }

  /** For a promise it gives one that follows it, so that a rejection stays unhandled. */
  returned(value: unknown): unknown {
    const { onEnd } = this
    if (!onEnd) return value
    // Any other thing with a `then`, such as a query builder, may start its work again when asked.
    const isPlain =
      value instanceof Promise &&
      Object.getPrototypeOf(value) === Promise.prototype &&
      Object.keys(value).length === 0
    this.outcome = isPlain ? undefined : ['fulfilled', value]
    if (!isPlain) return value
    return value.then(
      (result) => (onEnd('fulfilled', result), result),
      (error) => {
        onEnd('rejected', error)
        throw error
      },
    )
  }

  threw(error: unknown): unknown {
    if (this.onEnd) this.outcome = ['rejected', error]
    return error
  }

  end(): void {
    this.pause()
    if (this.outcome) this.onEnd?.(...this.outcome)
  }
}

/** Most calls belong to no action, and need nothing of their own. */
const NO_ACTION = {
  resume: (value?: unknown) => value,
  pause: (value?: unknown) => value,
  returned: (value: unknown) => value,
  threw: (error: unknown) => error,
  end() {},
}

export const plainCall = (): Pick<Call, 'end'> =>
  carrier.current ? new Call(carrier.current) : NO_ACTION

/** Ties a callback of `then` to the action that is running now. */
export function carry(callback: unknown): unknown {
  const { current } = carrier
  if (!current || typeof callback !== 'function') return callback
  return function (this: unknown, ...args: unknown[]) {
    const call = new Call(current)
    call.resume()
    try {
      return callback.apply(this, args)
    } finally {
      call.end()
    }
  }
}
