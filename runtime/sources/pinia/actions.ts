/**
 * Records a store's actions. `$onAction` hears of each, however it was called and whatever a plugin
 * has wrapped it in, but it gets no hold of the call. Pinia next calls `apply` on the app's function,
 * with the same arguments, so that one call is stood in for.
 */
import { isObject } from '../../objects'
import { payloadOf } from '../../recorder/arguments'
import type { Hooks } from '../../recorder/source'
import { replaceMethod, whileReplaced, type Method, type Undo } from '../../replace'
import { argumentsToRecord } from './colada'
import type { PiniaStore } from './store'

interface Heard {
  name: string
  args: unknown[]
  after(callback: () => void): void
  onError(callback: () => void): void
}

/** Pinia's own wrapper of an action. It has marks from Pinia 2.2, and before that only its text tells. */
export const isWrapper = (value: unknown): boolean =>
  typeof value === 'function' && /\bonError\b/.test(String(value)) && /\.\$id\b/.test(String(value))

type Call = (action: Method, self: unknown) => unknown

/** The calls that `$onAction` has heard of and that Pinia is about to make, innermost last. */
const expected: { args: unknown[]; call: Call }[] = []

function apply(this: Method, self: unknown, args: unknown[] | undefined): unknown {
  const at = expected.findLastIndex((each) => each.args === args)
  // Those after it never came, as a later listener threw.
  return at < 0 ? Reflect.apply(this, self, args ?? []) : expected.splice(at)[0]!.call(this, self)
}

type Listeners = Set<unknown> | unknown[]

/** Gives the list that Pinia puts the listener in, and how to take it out. */
function subscribe(store: PiniaStore, listener: unknown): [Listeners | undefined, Undo] {
  const lists: Listeners[] = []
  const note = (add: Method): Method =>
    function (this: unknown, ...args) {
      if (args[0] === listener) lists[0] = this as Listeners
      return Reflect.apply(add, this, args)
    }
  const unsubscribe = whileReplaced(Set.prototype, 'add', note, () =>
    whileReplaced(Array.prototype, 'push', note, () => (store.$onAction as Method)(listener, true)),
  )
  return [lists[0], unsubscribe as Undo]
}

export class Actions {
  /** The app's own functions, by name. One that is not here is found at its first call. */
  readonly functions = new Map<string, Method>()
  private readonly id: string

  constructor(
    private readonly store: PiniaStore,
    private readonly hooks: Pick<Hooks, 'journal' | 'travel'>,
    private readonly onUndo: (undo: Undo) => void,
  ) {
    this.id = store.$id
    const ours = (heard: Heard): void => this.hear(heard)
    const [list, unsubscribe] = subscribe(store, ours)
    this.onUndo(unsubscribe)
    if (list) this.onUndo(this.guardListeners(list, ours))
    this.learn()
  }

  /** In development a store lists its functions. A plugin is given them in every build. */
  learn(given = (this.store._hmrPayload as { actions?: object } | undefined)?.actions): void {
    this.functions.clear()
    for (const [name, action] of Object.entries(isObject(given) ? given : {}))
      if (!isWrapper(action) && Object.isExtensible(action))
        this.functions.set(name, action as Method)
  }

  /** The app's listeners see the present, and hear of no muted call: one may save the state after each action. */
  private guardListeners(list: Listeners, ours: unknown): Undo {
    const { travel } = this.hooks
    const { forEach } = Set.prototype
    const tell = (visit: (listener: unknown) => void): void => {
      if (travel.muted) visit(ours)
      else if (Array.isArray(list)) [...list].forEach(visit)
      else forEach.call(list, visit)
    }
    const each: typeof tell = (visit) =>
      travel.diverts ? travel.inPresent(() => tell(visit)) : tell(visit)
    // Pinia goes through a Set, or through a copy of an array.
    return Array.isArray(list)
      ? replaceMethod(list, 'slice', () => () => ({ forEach: each }))
      : replaceMethod(list, 'forEach', () => each as Method)
  }

  private hear(heard: Heard): void {
    const { name, args } = heard
    const recorded = argumentsToRecord(this.id, name, args)
    if (!recorded) return
    const known = this.functions.get(name)
    if (known && !Object.hasOwn(known, 'apply'))
      this.onUndo(replaceMethod(known, 'apply', () => apply as Method))
    // Which function it is shows only as it is called, so for that moment all functions share our `apply`.
    const undo = known
      ? undefined
      : replaceMethod(Function.prototype, 'apply', () => apply as Method)
    if (undo) queueMicrotask(undo)
    const record = this.recorderOf(heard, recorded)
    expected.push({
      args,
      call: (action, self) => {
        undo?.()
        // Functions that the `action` helper wraps, and that the store does not return, share no name.
        if (!known && name && Object.isExtensible(action)) this.functions.set(name, action)
        return record(action, self)
      },
    })
  }

  /** Other listeners' `after` and `onError` run between ours, and so see the present. */
  private recorderOf({ name, args, after, onError }: Heard, recorded: unknown[]): Call {
    const { journal, travel } = this.hooks
    const atEnd = (callback: () => void): void => (after(callback), onError(callback))
    let counts = false
    let endWork: Undo | undefined
    atEnd(() => counts && (endWork = travel.beginWork()))
    return (action, self) => {
      atEnd(() => endWork?.())
      return travel.inPresent(() => {
        counts = !travel.muted
        const type = `${this.id}/${name || action.name || '(unnamed)'}`
        return journal.action(type, payloadOf(recorded), () => Reflect.apply(action, self, args))
      })
    }
  }
}
