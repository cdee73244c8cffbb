/** Mutations and actions on Vue DevTools' timeline, each grouped under the action that began it. */
import { attachedTo } from '../record'
import type { Store } from '../store/store'
import type { Api } from './plugin'

export function addLayer(
  api: Api,
  layerId: string,
  store: Store<unknown>,
  onChange: () => void,
): void {
  api.addTimelineLayer({ id: layerId, label: 'Treeline', color: 0x2f9e6e })
  const groups = new WeakMap<object, number | undefined>()

  /** The recorder knows causes across `await`. With none, events stay ungrouped. */
  function outermostAction(type?: string): number | undefined {
    const history = attachedTo(store)?.recorder.history
    if (!history) return undefined
    let entry = history.rows.findLast(
      (each, index, all) => each.type === type || index < all.length - 50,
    )
    if (entry?.type !== type) return undefined
    for (let cause; (cause = history.entry(entry!.cause ?? 0));) entry = cause.row
    return entry!.kind === 'action' ? entry!.seq : undefined
  }

  function add(
    title: string,
    subtitle: string,
    groupId: number | undefined,
    data: object,
    failed = false,
  ): void {
    api.addTimelineEvent({
      layerId,
      event: {
        time: api.now(),
        title,
        subtitle,
        groupId,
        data,
        logType: failed ? 'error' : 'default',
      },
    })
  }

  store.subscribe(({ type, payload }) => {
    add(type, 'mutation', outermostAction(type), { payload })
    onChange()
  })
  store.subscribeAction({
    before(action) {
      groups.set(action, outermostAction(action.type))
      add(action.type, 'action started', groups.get(action), { payload: action.payload })
    },
    after: (action) => add(action.type, 'action ended', groups.get(action), {}),
    error: (action, _state, error) =>
      add(action.type, 'action failed', groups.get(action), { error }, true),
  })
}
