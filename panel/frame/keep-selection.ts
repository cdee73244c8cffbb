/** Finds the selected getter, value or entry again when a page starts a new recording, as after a reload. */
import { shallowRef, watch } from 'vue'
import type { ModulePath } from '../../model/format/modules'
import { titleOf } from '../../model/queries/entries/describe'
import type { ValueAt } from '../../model/queries/identity/follow'
import { newPin, settlePin } from '../../model/queries/identity/pins'
import { locate, stepsTo } from '../../model/replica/reading'
import type { Recording } from '../../model/replica/recording'
import type { PanelState, Subject } from '../panel-state'

/** Undefined until the new recording has it, which may be only once the app has fetched its data. */
type Finder = (recording: Recording) => Subject | undefined

function finderOf(subject: Subject, old: Recording): Finder | undefined {
  if (subject.is === 'getter') return () => subject
  if (subject.is === 'value') {
    const pin = settlePin(old, newPin(old, subject))
    return (recording) => {
      const { path, seq, recording: id } = settlePin(recording, pin)
      return id === recording.info.id ? { is: 'value', path, seq } : undefined
    }
  }
  const entry = subject.is === 'entry' && old.entry(subject.seq)
  if (!entry) return undefined
  // An app starts up the same way each time, so its first entries come again.
  return (recording) => {
    const again = recording.info.origin === 'start' && recording.entry(entry.seq)
    return again && titleOf(again) === titleOf(entry) ? { is: 'entry', seq: entry.seq } : undefined
  }
}

/** A second store has joined the page, so what was chosen in the first now lies under that store's name. */
export function moveIntoStore(panel: PanelState, recording: Recording, module: ModulePath): void {
  const { name } = recording.stores[0]!
  const { path: top } = locate(recording.at(recording.newest), stepsTo([name]))!
  const moved = <Value extends ValueAt>(value: Value): Value => ({
    ...value,
    path: [...top, ...value.path],
  })
  panel.module.value = [name, ...module]
  panel.pins.value = panel.pins.value.map((pin) =>
    pin.recording === recording.info.id ? moved(pin) : pin,
  )
  if (panel.subject.value.is === 'value') panel.subject.value = moved(panel.subject.value)
}

/** Call the function returned just before the subject is dropped, with the live recording that it was of. */
export function keepSelection(panel: PanelState): (old: Recording, was?: Subject) => void {
  const { picked, subject } = panel
  const sought = shallowRef<{ old: Recording; find: Finder }>()

  // A choice that the user has made meanwhile wins.
  watch(subject, ({ is }) => is !== 'module' && (sought.value = undefined), { flush: 'sync' })
  watch(
    () => [picked.value?.recording.value, sought.value] as const,
    ([recording, sought]) => {
      if (!sought || !recording || recording.info.id === sought.old.info.id) return
      if (picked.value!.origin !== 'live') return
      const found = sought.find(recording)
      if (found) subject.value = found
    },
  )

  return (old, was = subject.value) => {
    const find = finderOf(was, old)
    if (find) sought.value = { old, find }
  }
}
