import { computed, h, shallowRef, watch } from 'vue'
import type { ModulePath } from '../../model/format/modules'
import type { RecordedStore } from '../../model/format/stores'
import type { Recording } from '../../model/replica/recording'
import type { Connection, Host } from '../connection/connection'
import { startBrowserTest } from '../files/browser-test'
import TestDialog from '../files/TestDialog.vue'
import { usePicked } from '../connection/picked'
import { indexModules } from '../../model/queries/modules/module-index'
import { wordsFor } from '../../model/queries/modules/words'
import type { PanelState, Subject } from '../panel-state'
import { dialogs, showDialog } from '../ui/dialogs'
import { currentMenu } from '../ui/menu'
import { attempt } from '../ui/notices'
import { editing } from '../values/editing'
import { keepSelection, moveIntoStore } from './keep-selection'
import { createTravelState } from './travel-state'

export function createPanelState(connection: Connection, host: Host): PanelState {
  const picked = usePicked(connection)

  let last: Recording
  const recording = (): Recording => (last = picked.value?.recording.value ?? last)
  const status = computed(() => picked.value?.status.value)

  const travelState = createTravelState(connection, picked)
  const { cursor } = travelState
  const now = computed(() => recording()?.nearestHeld(cursor.value) ?? 0)
  const modules = computed(() => indexModules(recording()?.modulesAt(now.value) ?? []))
  const send: PanelState['send'] = (command) => attempt(() => picked.value!.send(command))

  const wantedModule = shallowRef<ModulePath>([])
  const module = computed({
    get: (previous?: ModulePath) => {
      const { path } = modules.value.nearest(wantedModule.value)
      return previous && JSON.stringify(previous) === JSON.stringify(path) ? previous : path
    },
    set: (path) => (wantedModule.value = path),
  })

  const store = computed(
    () => recording()?.storeAt(module.value) ?? (recording()?.stores[0] as RecordedStore),
  )

  const subject = shallowRef<Subject>({ is: 'module' })
  const back = shallowRef(subject.value)
  const isAside = ({ is }: Subject): boolean => is === 'value' || is === 'getter'
  watch(subject, (next, last) => {
    if (!isAside(next)) back.value = { is: 'module' }
    else if (!isAside(last)) back.value = last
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
    store,
    words: computed(() => wordsFor(store.value)),
    ...travelState,
    now,
    module,
    selectedModule: computed(() => modules.value.nearest(module.value)),
    subject,
    back,
    path: shallowRef(''),
    climb: shallowRef(),
    filter: shallowRef(''),
    stopsAt: shallowRef(() => true),
    skipped: shallowRef(new Set()),
    writeTest: (...range) => void showDialog(h(TestDialog, { range }), { isOfRecording: true }),
    writeBrowserTest: (until) => void startBrowserTest(panel, until),
    pins: shallowRef([]),
  }

  const seekAgain = keepSelection(panel)
  // A seq means nothing in another recording.
  watch(
    () => [picked.value, picked.value?.recording.value] as const,
    ([listed, next], [left, old]) => {
      if (listed === left && next?.info.id === old?.info.id) {
        if (old?.onlyStore && next && !next.onlyStore)
          moveIntoStore(panel, next, [...wantedModule.value])
        return
      }
      if (left?.origin === 'live' && old) seekAgain(old)
      panel.subject.value = { is: 'module' }
      panel.skipped.value = new Set()
      // What these would do was meant for the recording that has gone.
      editing.value = currentMenu.value = undefined
      dialogs.forEach(({ isOfRecording, close }) => isOfRecording && close())
    },
    { flush: 'sync' },
  )
  return panel
}
