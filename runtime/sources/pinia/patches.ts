/** Records `$patch`, `$reset` and `$state = …` as mutations. */
import { attempt } from '../../../model/attempt'
import { isObject, type Fields } from '../../objects'
import type { Hooks } from '../../recorder/source'
import { rawOf } from '../../vue/marks'
import { divertSet } from '../../vue/tap'
import type { Method, Patching } from '../../replace'
import { isWrapper } from './actions'
import type { PiniaStore } from './store'

const isPlain = (value: unknown): value is Fields =>
  isObject(value) && Object.prototype.toString.call(value) === '[object Object]'

function merge(state: Fields, change: Fields): void {
  for (const [key, value] of Object.entries(change)) {
    if (isPlain(value) && isPlain(state[key])) merge(state[key], value)
    else state[key] = value
  }
}

export class Patches {
  /** `$reset` and `$state =` go through `$patch`, which is then no entry of its own. */
  private enclosed = false

  /** What is patched while `isBeingMade` is part of the store's first state. */
  constructor(
    private readonly store: PiniaStore,
    private readonly hooks: Pick<Hooks, 'journal' | 'travel'>,
    private readonly patching: Patching,
    private readonly isBeingMade: () => boolean,
  ) {
    const raw = rawOf(store)
    patching.wrap(raw, '$patch', (run, [change]) =>
      this.record('$patch', change, () =>
        hooks.travel.muted ? this.patchInSilence(change) : run(),
      ),
    )
    const assign = (state: unknown, set: () => unknown): unknown =>
      this.record(
        '$state',
        state,
        () => (hooks.travel.muted ? Object.assign(store.$state as object, state) : set()),
        true,
      )
    patching.onUndo(raw, divertSet(raw, '$state', assign))
  }

  /** Called once the plugins have run, as one may bring a `$reset`. A setup store's own is an action. */
  followReset(isAction: boolean): void {
    const raw = rawOf(this.store)
    if (typeof raw.$reset !== 'function' || isAction || isWrapper(raw.$reset)) return
    this.patching.wrap(raw, '$reset', (run) => this.record('$reset', undefined, run, true))
  }

  private record(name: string, payload: unknown, run: () => unknown, encloses = false): unknown {
    const { journal, travel } = this.hooks
    const { enclosed } = this
    if (enclosed || this.isBeingMade()) return run()
    return travel.inPresent(() => {
      journal.beginMutation(`${this.store.$id}/${name}`, payload)
      this.enclosed = encloses
      const result = attempt(run)
      this.enclosed = false
      journal.end('error' in result ? result : undefined)
      if ('error' in result) throw result.error
      return result.value
    })
  }

  /** Pinia's own `$patch` would hand a past state to the subscribers, which may persist it. */
  private patchInSilence(change: unknown): void {
    const state = this.store.$state as Fields
    if (typeof change === 'function') (change as Method)(state)
    else if (isObject(change)) merge(state, change)
  }
}
