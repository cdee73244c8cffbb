/**
 * Keys of a copy that do not follow the live object. A store uses them for state that its state object
 * does not hold, such as a setup store's private refs.
 */
import type { Tracked } from './patch'

/** Each with what to call when the live object holds something else there. */
const pins = new WeakMap<Tracked, Map<unknown, (() => void) | undefined>>()
let any = false

export function addPin(target: Tracked, key: string, onOther?: () => void): void {
  pins.set(target, (pins.get(target) ?? new Map()).set(key, onOther))
  any = true
}

export const isPinned = (target: Tracked, key: unknown): boolean =>
  any && !!pins.get(target)?.has(key)

export const reportOther = (target: Tracked, key: unknown): void => pins.get(target)?.get(key)?.()
