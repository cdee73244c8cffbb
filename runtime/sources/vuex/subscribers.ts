/** Keeps a past state from a Vuex store's subscribers, which may persist it. */
import type { Hooks } from '../../recorder/source'
import type { Method, Patching } from '../../replace'
import type { VuexStore } from './store'

type ActionSubscriber = Partial<Record<'before' | 'after' | 'error', Method>>

/** Vuex copies a list with `slice` or `filter` each time that it calls those in it. */
export function guardSubscribers(
  store: VuexStore,
  { travel }: Pick<Hooks, 'travel'>,
  patching: Patching,
): void {
  for (const list of [store._subscribers, store._actionSubscribers])
    patching.wrap(list, 'slice', (slice) => (travel.muted ? [] : slice()))

  const inPresent =
    (subscriber: ActionSubscriber, when: 'after' | 'error'): Method =>
    (action, _state, ...rest) =>
      travel.inPresent(() => travel.muted || subscriber[when]!(action, store.state, ...rest))
  patching.wrap(store._actionSubscribers, 'filter', (filter) => {
    const subscribers = filter() as ActionSubscriber[]
    return travel.diverts
      ? subscribers.map((each) => ({
          after: inPresent(each, 'after'),
          error: inPresent(each, 'error'),
        }))
      : subscribers
  })
}
