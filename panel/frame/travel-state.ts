/** Where in time the panel stands. A live page shows its screen of then, or is rewound if the user has asked. */
import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Moment } from '../../model/format/screen'
import type { Command } from '../../model/messages/commands'
import { lastMoment, momentAfter, positionOf } from '../../model/queries/screen/moments'
import type { Connection, ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import { attempt } from '../ui/notices'

export type TravelState = Pick<
  PanelState,
  'moment' | 'cursor' | 'look' | 'travel' | 'playing' | 'rewinds' | 'rewind'
>

export function createTravelState(
  connection: Pick<Connection, 'recordings'>,
  picked: Readonly<Ref<ListedRecording | undefined>>,
): TravelState {
  /** Where a recording that is not live stands, and where a live one has been asked to go. */
  const wanted = shallowRef<{ moment: Moment | null }>()
  /** A rewound page knows only its entry, and several moments have the same one. */
  const lastAsked = shallowRef<Moment | null>(null)
  const playing = shallowRef(false)
  const asked = shallowRef<{ watchers: boolean } | false>(false)
  let sending = false

  const rewoundTo = computed(() => picked.value?.status.value?.cursor ?? null)
  const rewinds = computed(() => !!asked.value)
  const moment = computed(() => {
    if (wanted.value) return wanted.value.moment
    const [seq, listed] = [rewoundTo.value, picked.value]
    if (seq === null) return listed?.status.value?.look ?? null
    if (lastAsked.value?.seq === seq) return lastAsked.value
    return listed!.recording.value ? momentAfter(listed!.recording.value, seq) : null
  })

  function commandFor(to: Moment | null): Command<'resume' | 'travel' | 'look'> {
    if (!to) return { command: 'resume' }
    return asked.value
      ? { command: 'travel', ...to, ...asked.value }
      : { command: 'look', moment: to }
  }

  /** One at a time, so that a dragged slider skips what the page has no time for. */
  async function sendWanted(): Promise<void> {
    sending = true
    let sent: object | undefined
    while (wanted.value && sent !== wanted.value && picked.value?.origin === 'live') {
      const command = commandFor((sent = wanted.value).moment)
      await attempt(() => picked.value!.send(command))
    }
    if (wanted.value === sent) wanted.value = undefined
    sending = false
  }

  function look(to: Moment | null): void {
    playing.value = false
    const recording = picked.value?.recording.value
    const isPast =
      to &&
      recording &&
      (rewinds.value
        ? to.seq < recording.newest
        : positionOf(to) < positionOf(lastMoment(recording)))
    wanted.value = { moment: (lastAsked.value = isPast ? to : null) }
    if (!sending && picked.value?.origin === 'live') void sendWanted()
  }

  function rewind(how: { watchers: boolean } | false): void {
    const at = moment.value
    asked.value = how
    if (at) look(at)
  }

  // However the app came back, the next step must not rewind it unasked.
  watch(moment, (now, before) => before && !now && (asked.value = false), { flush: 'sync' })
  // The app's own script, or another panel, may rewind it too.
  watch(rewoundTo, (seq) => seq === null || wanted.value || (asked.value ||= { watchers: false }), {
    immediate: true,
  })

  watch(
    [picked, () => picked.value?.recording.value?.info.id],
    ([listed], [left]) => {
      // Nothing in the panel would say that an app which it no longer shows is still in the past.
      const isLeft =
        left !== listed && left?.origin === 'live' && connection.recordings.value.includes(left)
      const status = left?.status.value
      if (isLeft && (wanted.value || status?.look || (status?.cursor ?? null) !== null))
        void attempt(() => left.send({ command: 'resume' }))
      // A moment means nothing in another recording.
      wanted.value = undefined
      asked.value = false
      lastAsked.value = null
      playing.value = false
    },
    { flush: 'sync' },
  )

  return {
    playing,
    moment,
    cursor: computed(() => moment.value?.seq ?? null),
    look,
    travel(seq) {
      const recording = picked.value?.recording.value
      look(seq === null || !recording ? null : momentAfter(recording, seq))
    },
    rewinds,
    rewind,
  }
}
