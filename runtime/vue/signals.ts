/**
 * State whose changes pass no trap: what a `shallowRef` holds, which is written raw and announced by
 * `triggerRef`; a `customRef`; and a shallow reactive object. Each is heard through an effect of ours.
 */
import type { Fields } from '../objects'
import { replaceMethod, type Undo } from '../replace'
import type { Effect } from './dependencies'
import { listenTo, type Listener } from './effects'
import { isRef, isShallow, rawOf } from './marks'
import type { Reactivity } from './reactivity'
import { customValues, isCustomRef } from './refs'

/** Whether the tap would miss changes to this value, which is as the state holds it. */
export function needsSignal(value: Fields, reactivity: Reactivity): boolean {
  const raw = rawOf(value)
  if (isRef(raw)) return isCustomRef(raw) || ('_rawValue' in raw && isShallow(raw))
  // A shallow Map or Set does not always say that it is, but it is not the proxy that `reactive` gives.
  return raw !== value && !value.__v_isReadonly && reactivity.reactive(raw) !== value
}

function readAll(proxy: Fields): void {
  if (proxy instanceof Map || proxy instanceof Set) proxy.forEach(() => {})
  else for (const key of Reflect.ownKeys(proxy)) void (key in proxy)
}

export class Signal {
  private readonly listener: Listener
  private readonly undos: Undo[] = []
  /** What a custom ref gives in place of its own value, which only its setter could change. */
  private shown: { value: unknown } | undefined
  private own: unknown
  private hasChanged = true

  constructor(sample: Effect, value: Fields, onChange: () => void) {
    const raw = rawOf(value)
    const read = isCustomRef(raw)
      ? this.wrapCustom(raw)
      : isRef(raw)
        ? () => void raw.value
        : () => readAll(value)
    this.listener = listenTo(sample, read, onChange)
    this.listen()
  }

  /** Takes in the last change, and waits for the next. `hasChanged` is false after a trigger of our own. */
  listen(hasChanged = true): void {
    this.hasChanged = hasChanged
    try {
      this.listener.listen()
    } catch {
      // A custom ref that throws keeps its last value.
    }
  }

  stop(): void {
    this.listener.stop()
    this.undos.forEach((undo) => undo())
  }

  private wrapCustom(ref: Fields): () => void {
    const get = ref._get as () => unknown
    const hide = (): void => (this.shown = undefined)
    const give = (own: unknown): unknown => (this.shown ? this.shown.value : own)
    this.undos.push(
      replaceMethod(ref, '_get', () => () => give(get.call(ref))),
      replaceMethod(ref, '_set', (set) => (value) => (hide(), set.call(ref, value))),
      () => customValues.delete(ref),
    )
    customValues.set(ref, {
      read: () => give(this.own),
      show: (value) =>
        (this.shown = Object.is(rawOf(value), rawOf(this.own)) ? undefined : { value }),
    })
    return () => {
      const own = get.call(ref)
      // Some getters make a new object each time, which is a change only if the ref has said so.
      if (this.hasChanged) this.own = own
    }
  }
}
