/**
 * An echo is app code that runs only because of a jump: a watcher, a mounted hook, an action that a
 * template calls. What it awaits and the timeouts that it sets are echoes too. This follows them by
 * standing in for `then` and `setTimeout`, only while an echo is running.
 */
import { replaceMethod, wrapMethod, type Method, type Undo } from '../../replace'
import { guardAccess } from '../../vue/access'

export interface Echo {
  /** How many timeouts and promises lie between the jump and this. */
  readonly timeouts: number
  readonly promises: number
  /** The action that it is part of. */
  readonly action?: { running: boolean }
}

/**
 * A component that the return to the present mounts may start to poll, and that must reach the
 * store. So outside an action, an echo that goes on for longer than this is the app's own work.
 */
const MOST_TIMEOUTS = 2
const MOST_PROMISES = 100

let current: Echo | undefined
let undoHooks: Undo[] = []
/** Finishes following the last promise that was awaited. */
let afterAwait: (() => void) | undefined
let inThen = false
const endings = new Set<() => void>()

/** The echo that is running, if one is. It is the same for every store of the page. */
export const currentEcho = (): Echo | undefined => current

/** Calls back once, when the running echo next stops or waits. */
export const atEchoEnd = (callback: () => void): void => void endings.add(callback)

const lasts = ({ timeouts, promises, action }: Echo): boolean =>
  !!action?.running || (timeouts <= MOST_TIMEOUTS && promises <= MOST_PROMISES)

const later = (step: 'timeouts' | 'promises'): Echo => ({ ...current!, [step]: current![step] + 1 })

function carry(callback: unknown, step: 'timeouts' | 'promises'): unknown {
  if (!current || typeof callback !== 'function') return callback
  const echo = later(step)
  return function (this: unknown, ...args: unknown[]) {
    return runAs(lasts(echo) ? echo : undefined, () => callback.apply(this, args))
  }
}

/** Runs work on promises that an echo must not follow. */
export function unfollowed<Result>(work: () => Result): Result {
  const was = inThen
  inThen = true
  try {
    return work()
  } finally {
    inThen = was
  }
}

/**
 * `await` calls no `then`, but it reads the promise's `constructor` just before it adds its reaction.
 * Reactions run in order, so one that is added before it and one after it enclose what follows the `await`.
 */
function followAwait(promise: Promise<unknown>, then: Method): void {
  finishAwait()
  const echo = later('promises')
  const react = (reaction: () => void): unknown =>
    unfollowed(() => then.call(promise, reaction, reaction))
  react(() => switchTo(lasts(echo) ? echo : undefined))
  afterAwait = () => react(() => switchTo(undefined))
}

function finishAwait(): void {
  const finish = afterAwait
  afterAwait = undefined
  finish?.()
}

function hookPromises(): Undo[] {
  const { prototype } = Promise
  const field = Object.getOwnPropertyDescriptor(prototype, 'constructor')!
  const then = prototype.then as Method
  if (!field.configurable || !('value' in field)) return []
  Object.defineProperty(prototype, 'constructor', {
    get(this: Promise<unknown>) {
      if (!inThen && this !== prototype && this instanceof Promise) followAwait(this, then)
      return field.value
    },
    set(this: object, value) {
      Object.defineProperty(this, 'constructor', { ...field, value })
    },
  })
  return [
    () => Object.defineProperty(prototype, 'constructor', field),
    replaceMethod(
      prototype,
      'then',
      () =>
        function (...callbacks) {
          if (inThen) return then.apply(this, callbacks)
          finishAwait()
          return unfollowed(() =>
            then.apply(
              this,
              callbacks.map((callback) => carry(callback, 'promises')),
            ),
          )
        },
    ),
  ]
}

function hookTimers(): Undo[] {
  const steps = {
    setTimeout: 'timeouts',
    requestAnimationFrame: 'timeouts',
    queueMicrotask: 'promises',
  } as const
  return Object.entries(steps).map(([name, step]) =>
    wrapMethod(
      globalThis,
      name,
      (schedule, args) => ((args[0] = carry(args[0], step)), schedule()),
    ),
  )
}

/** Prefer `runAs`, which switches back. */
export function switchTo(echo: Echo | undefined): void {
  finishAwait()
  const was = current
  current = echo
  if (echo && !was) undoHooks = [guardAccess(), ...hookPromises(), ...hookTimers()]
  if (echo || !was) return
  const undos = undoHooks.reverse()
  const ended = [...endings]
  endings.clear()
  undos.forEach((undo) => undo())
  ended.forEach((callback) => callback())
}

/** With no echo, the work is the app's own, even if an echo calls for it. */
export function runAs<Result>(echo: Echo | undefined, work: () => Result): Result {
  if (echo === current) return work()
  const was = current
  switchTo(echo)
  try {
    return work()
  } finally {
    switchTo(was)
  }
}

export const runAsEcho = <Result>(work: () => Result): Result =>
  runAs(current ?? { timeouts: 0, promises: 0 }, work)

/** A microtask of the recorder's own, which is never an echo. */
export function soon(callback: () => void): void {
  unfollowed(() => void Promise.resolve().then(callback))
}
