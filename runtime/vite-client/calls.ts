/** What edited code calls around each `await`, so that the code after it knows its action. */
import { attempt } from '../../model/attempt'
import { startCarrying, type Carried } from '../recorder/context/carried'
import type { OnEnd } from '../recorder/source'

const carrier = startCarrying()

const CHAINING = ['then', 'catch', 'finally'] as const

/** Whether only the engine's code runs when a callback is added to a value. */
const isPlainPromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise && CHAINING.every((name) => value[name] === Promise.prototype[name])

const isThenable = (value: unknown): boolean => 'then' in Object(value)

/** One call of an async function, or of a function that is recorded as an action. */
export class Call {
  private outer: Carried
  private isRunning = false
  private outcome: Parameters<OnEnd> = ['fulfilled', undefined]

  constructor(
    private readonly carried: Carried,
    private readonly onEnd?: OnEnd,
    private readonly isAsync = false,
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

  returned(value?: unknown): unknown {
    this.outcome = ['fulfilled', value]
    return value
  }

  threw(error: unknown): unknown {
    this.outcome = ['rejected', error]
    return error
  }

  end(): void {
    this.pause()
    const { onEnd } = this
    if (onEnd && 'error' in attempt(() => this.report(onEnd))) onEnd('unknown', undefined)
  }

  private report(onEnd: OnEnd): void {
    const [status, value] = this.outcome
    if (status === 'rejected' || !isThenable(value)) return onEnd(status, value)
    // Listening marks a promise as handled. An async function does that to the one it returns anyway.
    if (this.isAsync && isPlainPromise(value) && value.constructor === Promise)
      void value.then(
        (result) => onEnd('fulfilled', result),
        (error) => onEnd('rejected', error),
      )
    else onEnd('unknown', undefined)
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

function carry(carried: Carried, callback: unknown): unknown {
  if (typeof callback !== 'function') return callback
  return (...args: unknown[]) => {
    const call = new Call(carried)
    call.resume()
    try {
      return callback(...args)
    } finally {
      call.end()
    }
  }
}

/**
 * Takes the `p` of `p.then(…)`. For a promise, it gives a stand-in for that one call, which ties the
 * callbacks to the running action. Any other object has methods of its own, and is given back.
 */
export function carrying(value: unknown): unknown {
  if (!carrier.current || !isPlainPromise(value)) return value
  const chain =
    (name: (typeof CHAINING)[number]) =>
    (...callbacks: unknown[]): unknown =>
      Reflect.apply(
        value[name],
        value,
        callbacks.map((each) => carry(carrier.current, each)),
      )
  return { then: chain('then'), catch: chain('catch'), finally: chain('finally') }
}
