import { computed, shallowRef, watch } from 'vue'
import type { ModulePath } from '../../model/format/modules'
import type { Recording } from '../../model/replica/recording'
import type { Connection, Host, ListedRecording } from '../connection/connection'
import { indexModules } from '../../model/queries/modules/module-index'
import { wordsFor } from '../../model/queries/modules/words'
import type { PanelState, Subject } from '../panel-state'
import { question } from '../ui/dialogs'
import { currentMenu } from '../ui/menu'
import { attempt } from '../ui/notices'
import { editing } from '../values/editing'
import { keepSelection } from './keep-selection'

export function createPanelState(connection: Connection, host: Host): PanelState {
  const chosen = shallowRef<ListedRecording>()
  const picked = computed({
    get() {
      const all = connection.recordings.value
      if (chosen.value && all.includes(chosen.value)) return chosen.value
      // After a reload, the store of the same name takes the place of the one that was shown.
      const live = all.filter(({ origin }) => origin === 'live')
      return (
        live.find(({ name }) => name === chosen.value?.name) ??
        live[0] ??
        all.findLast(({ origin }) => origin === 'file')
      )
    },
    set: (next) => (chosen.value = next),
  })

  let last: Recording
  const recording = (): Recording => (last = picked.value?.recording.value ?? last)
  const status = computed(() => picked.value?.status.value)

  /** Where a recording that is not live stands, and where a live one has been asked to go. */
  const wanted = shallowRef<{ seq: number | null }>()
  const cursor = computed(() => (wanted.value ? wanted.value.seq : (status.value?.cursor ?? null)))
  const now = computed(() => {
    const { oldest = 0, newest = 0 } = recording() ?? {}
    return Math.max(oldest, Math.min(newest, cursor.value ?? newest))
  })
  const modules = computed(() => indexModules(recording()?.modulesAt(now.value) ?? []))
  const send: PanelState['send'] = (command) => attempt(() => picked.value!.send(command))

  const playing = shallowRef(false)
  let travelling = false
  async function travel(seq: number | null): Promise<void> {
    playing.value = false
    wanted.value = { seq }
    if (travelling || picked.value?.origin !== 'live') return
    // One at a time, so that a dragged slider skips what the app has no time for.
    travelling = true
    const app = picked.value
    for (let sent; wanted.value && sent !== wanted.value && picked.value === app;) {
      sent = wanted.value
      await send(sent.seq === null ? { command: 'resume' } : { command: 'travel', seq: sent.seq })
    }
    if (picked.value === app) wanted.value = undefined
    travelling = false
  }

  const wantedModule = shallowRef<ModulePath>([])
  const module = computed({
    get: (previous?: ModulePath) => {
      let path = wantedModule.value
      while (path.length && !modules.value.find(path)) path = path.slice(0, -1)
      return previous && JSON.stringify(previous) === JSON.stringify(path) ? previous : path
    },
    set: (path) => (wantedModule.value = path),
  })

  const panel: PanelState = {
    connection,
    host,
    picked,
    recording,
    current: computed(recording),
    modules,
    status,
    send,
    words: computed(() => wordsFor(recording())),
    travel: (seq) => void travel(seq),
    playing,
    cursor,
    now,
    module,
    subject: shallowRef<Subject>({ is: 'module' }),
    path: shallowRef(''),
    climb: shallowRef(),
    filter: shallowRef(''),
    skipped: shallowRef(new Set()),
    testRange: shallowRef(),
    pins: shallowRef([]),
  }

  // Nothing on screen would say that an app which is no longer picked is still in the past.
  watch(
    picked,
    (_, left) => {
      const isAway = !!wanted.value || (left?.status.value?.cursor ?? null) !== null
      if (left?.origin === 'live' && isAway && connection.recordings.value.includes(left))
        void attempt(() => left.send({ command: 'resume' }))
    },
    { flush: 'sync' },
  )

  const seekAgain = keepSelection(panel)
  // A seq means nothing in another recording.
  watch(
    () => [picked.value, picked.value?.recording.value] as const,
    ([listed, next], [left, old]) => {
      if (listed === left && next?.info.id === old?.info.id) return
      if (left?.origin === 'live' && old) seekAgain(old)
      playing.value = false
      panel.subject.value = { is: 'module' }
      panel.skipped.value = new Set()
      panel.testRange.value = wanted.value = undefined
      // What these would do was meant for the recording that has gone.
      editing.value = currentMenu.value = undefined
      question.value?.answer(false)
    },
    { flush: 'sync' },
  )
  return panel
}
