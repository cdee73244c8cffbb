/** Keeps a past state from a Vuex store's subscribers, which may persist it. */
import type { Hooks } from '../../recorder/source'
import type { Method, Patching } from '../patching'
import type { VuexStore } from './store'

type ActionSubscriber = Partial<Record<'before' | 'after' | 'error', Method>>

/** Vuex copies a list with `slice` or `filter` each time that it calls those in it. */
export function guardSubscribers(
  store: VuexStore,
  { travel }: Pick<Hooks, 'travel'>,
  patching: Patching,
): void {
  for (const list of [store._subscribers, store._actionSubscribers])
    patching.wrap(list, 'slice', (slice, ...args) => (travel.inEcho ? [] : slice(...args)))

  const inPresent =
    (subscriber: ActionSubscriber, when: 'after' | 'error'): Method =>
    (action, _state, ...rest) =>
      travel.inPresent(() => travel.inEcho || subscriber[when]!(action, store.state, ...rest))
  patching.wrap(store._actionSubscribers, 'filter', (filter, ...args) => {
    const subscribers = filter(...args) as ActionSubscriber[]
    return travel.diverts
      ? subscribers.map((each) => ({
          after: inPresent(each, 'after'),
          error: inPresent(each, 'error'),
        }))
      : subscribers
  })
}
