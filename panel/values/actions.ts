/** What can be done with a value, wherever it is shown. */
import { shallowRef } from 'vue'
import { pathText } from '../../model/recording/preview'
import { locate, nodeOf, unwrap } from '../../model/recording/reading'
import { identityOf, sameValue, type Value } from '../../model/recording/values'
import type { StatePath, View } from '../../model/recording/view'
import type { Selection } from '../selection'
import { copyText } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import { sourceOf } from './source-text'

/** The edit that the dialog is showing. To add, `path` leads to the container. */
export const editing = shallowRef<{ mode: 'edit' | 'add'; path: StatePath }>()

export const pathKey = (path: StatePath): string =>
  JSON.stringify(path.map((slot) => slot.in + identityOf(slot.key)))

/** The same path through the objects that the state holds now. */
const pathNow = (selection: Selection, path: StatePath): StatePath | undefined =>
  locate(selection.recording().at(selection.now.value), path)?.path

export function togglePin({ pins }: Selection, path: StatePath): void {
  const others = pins.value.filter((pin) => pathKey(pin) !== pathKey(path))
  pins.value = others.length < pins.value.length ? others : [...others, path]
}

export const isPinned = ({ pins }: Selection, path: StatePath): boolean =>
  pins.value.some((pin) => pathKey(pin) === pathKey(path))

export function breaksOn(selection: Selection, path: StatePath): boolean {
  const breakpoints = selection.status.value?.breakpoints
  const last = breakpoints?.length ? pathNow(selection, path)?.at(-1) : undefined
  return (
    !!last &&
    breakpoints!.some(
      ({ node, key }) => node === last.node && identityOf(key) === identityOf(last.key),
    )
  )
}

export async function toggleBreak(selection: Selection, path: StatePath): Promise<void> {
  const on = !breaksOn(selection, path)
  if (on) await selection.host.prepareToPause?.()
  await selection.send({ command: 'breakOnWrite', path: pathNow(selection, path) ?? path, on })
}

/** Only what is there now. A value shown from an earlier entry may have left its path to another. */
export function canEdit(selection: Selection, path: StatePath, shown: Value | undefined): boolean {
  if (!selection.status.value || selection.cursor.value !== null) return false
  const found = locate(selection.recording().at(selection.now.value), path)
  return !!found && sameValue(found.value, shown) && found.path.at(-1)?.node === path.at(-1)?.node
}

function copyValue(view: View, value: Value | undefined): Promise<void> {
  const inner = unwrap(view, value)
  return copyText(typeof inner === 'string' ? inner : sourceOf(view, inner ?? null), 'the value')
}

/** `seq` is given for a value of the state, and is the entry that it is shown after. */
export function valueMenu(
  selection: Selection,
  view: View,
  value: Value | undefined,
  path: StatePath | undefined,
  seq?: number,
): MenuItem[] {
  const copies: MenuItem[] = [
    { label: 'Copy value', run: () => copyValue(view, value) },
    { label: 'Copy path', run: () => copyText(pathText(view, path!), 'the path'), disabled: !path },
  ]
  if (seq === undefined || !path) return copies
  const fixed = !canEdit(selection, path, value)
  const container = ['object', 'array', 'map', 'set'].includes(nodeOf(view, value)?.kind ?? '')
  return [
    {
      label: 'Who wrote this?',
      hint: 'Enter',
      run: () => (selection.subject.value = { is: 'value', path, seq }),
    },
    { label: 'Pin', checked: isPinned(selection, path), run: () => togglePin(selection, path) },
    {
      label: 'Break on write',
      checked: breaksOn(selection, path),
      run: () => toggleBreak(selection, path),
      disabled: !selection.status.value,
    },
    'separator',
    {
      label: 'Edit…',
      hint: 'F2',
      run: () => (editing.value = { mode: 'edit', path }),
      disabled: fixed || path.at(-1)?.in === 'member',
    },
    {
      label: 'Add to it…',
      run: () => (editing.value = { mode: 'add', path }),
      disabled: fixed || !container,
    },
    {
      label: 'Delete',
      hint: 'Del',
      run: () => selection.send({ command: 'edit', path }),
      disabled: fixed,
    },
    'separator',
    ...copies,
  ]
}
