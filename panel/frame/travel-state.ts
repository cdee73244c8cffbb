/** Which stores the timeline shows, and where in time they stand. Travel moves them together. */
import { computed, shallowRef, watch, type Ref } from 'vue'
import { Moments, sharePage, type Moment } from '../../model/queries/page/moments'
import type { Connection, ListedRecording } from '../connection/connection'
import type { PanelState, ShownStore } from '../panel-state'
import { attempt, notify } from '../ui/notices'
import { mayTravel, travelCommand } from './travel-rules'

type TravelState = Pick<
  PanelState,
  'together' | 'stores' | 'moment' | 'moveTo' | 'travel' | 'cursor' | 'playing'
>

const isAway = ({ status }: ListedRecording): boolean => (status.value?.cursor ?? null) !== null

export function createTravelState(
  connection: Connection,
  picked: Readonly<Ref<ListedRecording | undefined>>,
): TravelState {
  const together = shallowRef(true)
  const stores = computed((before: readonly ShownStore[] = []) => {
    const own = picked.value?.recording.value
    if (!own) return before
    const joins = together.value && picked.value!.origin === 'live'
    const all = connection.recordings.value.flatMap((listed) => {
      if (listed === picked.value) return { listed, recording: own }
      const recording = joins && listed.origin === 'live' && listed.recording.value
      return recording && sharePage(own, recording) ? { listed, recording } : []
    })
    const isSame = ({ listed, recording }: ShownStore, at: number): boolean =>
      listed === before[at]!.listed && recording === before[at]!.recording
    return all.length === before.length && all.every(isSame) ? before : all
  })

  /** Where a recording that is not live stands, and where live ones have been asked to go. */
  const wanted = shallowRef<{ seqs: Map<ListedRecording, number> | null }>()
  const seqOf = (listed: ListedRecording | undefined): number | null =>
    (wanted.value ? wanted.value.seqs?.get(listed!) : listed?.status.value?.cursor) ?? null
  const moment = computed(() =>
    stores.value.every(({ listed }) => seqOf(listed) === null)
      ? null
      : stores.value.map(
          ({ listed, recording }) => seqOf(listed) ?? (listed.recording.value ?? recording).newest,
        ),
  )

  function ask(listed: ListedRecording, seq: number | undefined): Promise<unknown> {
    return attempt(() => listed.send(travelCommand(seq)))
  }

  const playing = shallowRef(false)
  let travelling = false
  async function moveTo(seqs: Moment | null): Promise<void> {
    playing.value = false
    const isPresent =
      !seqs || stores.value.every(({ recording }, at) => seqs[at]! >= recording.newest)
    for (const { listed } of isPresent ? [] : stores.value) {
      const may = mayTravel(listed)
      if (may !== true && !(await may)) return
    }
    wanted.value = {
      seqs: isPresent ? null : new Map(stores.value.map(({ listed }, at) => [listed, seqs[at]!])),
    }
    if (travelling || picked.value?.origin !== 'live') return
    // One at a time, so that a dragged slider skips what the app has no time for.
    travelling = true
    let sent: object | undefined
    while (wanted.value && sent !== wanted.value && picked.value?.origin === 'live') {
      const { seqs: asked } = (sent = wanted.value)
      await Promise.all(stores.value.map(({ listed }) => ask(listed, asked?.get(listed))))
    }
    if (wanted.value === sent) wanted.value = undefined
    travelling = false
  }

  function travel(seq: number | null): void {
    const recording = picked.value?.recording.value
    if (seq === null || !recording) return void moveTo(null)
    const moments = new Moments(stores.value.map((store) => store.recording))
    if (!moments.isHeld(recording, seq))
      notify('The panel does not hold another store’s state of that time, so it shows its oldest.')
    void moveTo(moments.after(recording, seq))
  }

  watch(
    stores,
    (now, before) => {
      const left = before.filter(({ listed }) => !now.some((each) => each.listed === listed))
      // Nothing on screen would say that an app which is no longer shown is still in the past.
      for (const { listed } of left) {
        const isThere = listed.origin === 'live' && connection.recordings.value.includes(listed)
        if (isThere && (wanted.value || isAway(listed))) void ask(listed, undefined)
      }
      // A seq means nothing in another recording.
      const ids = now.map(({ recording }) => recording.info.id)
      if (!left.length && before.every(({ recording }) => ids.includes(recording.info.id))) return
      wanted.value = undefined
      playing.value = false
    },
    { flush: 'sync' },
  )

  return {
    together,
    stores,
    moment,
    playing,
    cursor: computed(() => seqOf(picked.value)),
    moveTo: (seqs) => void moveTo(seqs),
    travel,
  }
}
