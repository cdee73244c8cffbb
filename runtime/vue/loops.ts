/**
 * A `for…of` over the state may wait at an `await` while the app travels. Vue's iterators go through
 * the raw object, past every guard, so the loop would end with the past's last item. And a Map or a
 * Set would give again each key that a jump has taken out and put back.
 */
import type { Method } from '../replace'
import type { Guard } from './access'
import { rawOf } from './marks'

const ITERATORS = new Set<unknown>([Symbol.iterator, 'values', 'keys', 'entries'])

export const isIteratorKey = (key: unknown): boolean => ITERATORS.has(key)

/** Gives the items of the keys that it has not given yet, whatever the jumps did to their places. */
function eachKeyOnce(
  raw: Set<unknown>,
  start: () => Iterator<unknown>,
  jumps: () => number,
): () => IteratorResult<unknown> {
  const given: unknown[] = []
  let [items, keys, seen] = [start(), raw.keys(), jumps()]
  let skipped: Set<unknown> | undefined
  return () => {
    if (seen !== jumps())
      [items, keys, seen, skipped] = [start(), raw.keys(), jumps(), new Set(given)]
    for (;;) {
      const [item, key] = [items.next(), keys.next().value]
      if (item.done) return item
      if (!skipped?.has(key)) return (given.push(key), item)
    }
  }
}

/** Stands in for a proxy's `values` or the like. Each step of its iterator asks the guards first. */
export function guardedLoop(method: Method, guards: Guard[]): Method {
  return function (...args) {
    const raw = rawOf(this as Set<unknown>)
    const start = (): Iterator<unknown> => method.apply(this, args) as Iterator<unknown>
    const jumps = (): number => guards.reduce((sum, guard) => sum + guard.jumps, 0)
    const iterator = start()
    const step = Array.isArray(raw) ? iterator.next.bind(iterator) : eachKeyOnce(raw, start, jumps)
    iterator.next = () => {
      for (const guard of guards) guard.read(raw, undefined)
      return step()
    }
    return iterator
  }
}
