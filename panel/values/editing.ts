/** Changing the app's state from a value's row. */
import { shallowRef } from 'vue'
import { sameValue, type Value } from '../../model/format/values'
import { moduleName } from '../../model/queries/entries/describe'
import type { ValueAt } from '../../model/queries/identity/follow'
import { locate } from '../../model/replica/reading'
import type { StatePath } from '../../model/replica/view'
import type { PanelState } from '../panel-state'
import { confirm } from '../ui/dialogs'
import { useOnce } from '../ui/once'

/** To add, the value is the container. */
export interface Editing extends ValueAt {
  mode: 'edit' | 'add'
}

/** The edit that the dialog is showing. */
export const editing = shallowRef<Editing>()

export function startEdit(panel: PanelState, mode: Editing['mode'], path: StatePath): void {
  editing.value = { mode, path: [...path], seq: panel.now.value }
}

/** Only what is there now. A value shown from an earlier entry may have left its path to another. */
export function canEdit(panel: PanelState, path: StatePath, shown: Value | undefined): boolean {
  if (!panel.status.value || panel.cursor.value !== null) return false
  const found = locate(panel.recording().at(panel.now.value), path)
  return !!found && sameValue(found.value, shown) && found.path.at(-1)?.node === path.at(-1)?.node
}

export const deleteValue = useOnce(async (panel: PanelState, path: StatePath, was: Value) => {
  const keys = path.map(({ key }) => key as string)
  const { module } = panel.words.value
  const question = {
    title: `Delete the state of ${moduleName(keys)}?`,
    text: `The ${module} stays in the app, and its code will most likely fail without its state.`,
    action: 'Delete',
  }
  if (panel.modules.value.find(keys) && !(await confirm(question))) return
  await panel.send({ command: 'editValues', steps: [{ path, was }] })
}).run
