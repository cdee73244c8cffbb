/** Follows getters that are plain computeds, as Vuex's and Pinia's are. */
import type { GetterRuns } from '../recorder/source'
import type { Undo } from '../replace'
import { aroundComputed, peekComputed, type LiveGetter } from '../vue/computed'

/** What each computed threw on its last run. */
const errors = new WeakMap<object, unknown>()

export function runGetter(
  log: GetterRuns,
  type: string,
  computed: object,
  run: () => unknown,
): unknown {
  try {
    errors.delete(computed)
    return log.run(type, computed, run)
  } catch (error) {
    errors.set(computed, error)
    throw error
  }
}

export function followGetter(log: GetterRuns, type: string, computed: object): Undo {
  log.add(type, computed)
  return aroundComputed(computed, (run) => runGetter(log, type, computed, run))
}

/** Its last result, without running it. */
export function peekGetter(computed: object | undefined): LiveGetter {
  const reading = { ...peekComputed(computed), computed }
  if (!computed || !errors.has(computed)) return reading
  return {
    computed,
    status: reading.status === 'stale' ? 'stale' : 'fresh',
    last: { error: errors.get(computed) },
  }
}
