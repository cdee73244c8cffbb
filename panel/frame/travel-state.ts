/** Where in time the panel stands, and the app with it. */
import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Connection, ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import { attempt } from '../ui/notices'
import { mayTravel, travelCommand } from './travel-rules'

type TravelState = Pick<PanelState, 'travel' | 'cursor' | 'playing'>

const ask = (app: ListedRecording, seq: number | null): Promise<unknown> =>
  attempt(() => app.send(travelCommand(seq ?? undefined)))

export function createTravelState(
  connection: Pick<Connection, 'recordings'>,
  picked: Readonly<Ref<ListedRecording | undefined>>,
): TravelState {
  /** Where a recording that is not live stands, and where a live one has been asked to go. */
  const wanted = shallowRef<{ seq: number | null }>()
  const playing = shallowRef(false)
  let travelling = false

  async function travel(to: number | null): Promise<void> {
    playing.value = false
    const recording = picked.value?.recording.value
    const seq = to === null || !recording || to >= recording.newest ? null : to
    const may = seq === null || mayTravel(picked.value!)
    if (may !== true && !(await may)) return
    wanted.value = { seq }
    if (travelling || picked.value?.origin !== 'live') return
    // One at a time, so that a dragged slider skips what the app has no time for.
    travelling = true
    let sent: object | undefined
    while (wanted.value && sent !== wanted.value && picked.value?.origin === 'live') {
      sent = wanted.value
      await ask(picked.value, wanted.value.seq)
    }
    if (wanted.value === sent) wanted.value = undefined
    travelling = false
  }

  watch(
    [picked, () => picked.value?.recording.value?.info.id],
    ([listed], [left]) => {
      // Nothing on screen would say that an app which is no longer shown is still in the past.
      const isLeft =
        left !== listed && left?.origin === 'live' && connection.recordings.value.includes(left)
      if (isLeft && (wanted.value || (left.status.value?.cursor ?? null) !== null))
        void ask(left, null)
      // A seq means nothing in another recording.
      wanted.value = undefined
      playing.value = false
    },
    { flush: 'sync' },
  )

  return {
    playing,
    cursor: computed(
      () => (wanted.value ? wanted.value.seq : picked.value?.status.value?.cursor) ?? null,
    ),
    travel: (seq) => void travel(seq),
  }
}
