/** What can be done with a value, wherever it is shown. */
import { shallowRef } from 'vue'
import { newPin, pinOn } from '../../model/queries/identity/pins'
import { pathText } from '../../model/queries/preview'
import { locate, nodeOf, unwrap } from '../../model/replica/reading'
import { identityOf, sameValue, type Value } from '../../model/format/values'
import type { StatePath, View } from '../../model/replica/view'
import type { PanelState } from '../panel-state'
import { copyText } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import { sourceOf } from '../../model/queries/code/source-text'
import { hideItem } from './hide'

/** The edit that the dialog is showing. To add, `path` leads to the container. */
export const editing = shallowRef<{ mode: 'edit' | 'add'; path: StatePath }>()

export const pathKey = (path: StatePath): string =>
  JSON.stringify(path.map((slot) => slot.in + identityOf(slot.key)))

/** The same path through the objects that the state holds now. */
const pathNow = (panel: PanelState, path: StatePath): StatePath | undefined =>
  locate(panel.recording().at(panel.now.value), path)?.path

/** `seq` is the entry that the path is read after. */
export function togglePin(panel: PanelState, path: StatePath, seq: number): void {
  const pin = pinOn(panel.current.value, panel.pins.value, { path, seq })
  panel.pins.value = pin
    ? panel.pins.value.filter((each) => each !== pin)
    : [...panel.pins.value, newPin(panel.current.value, { path, seq })]
}

export const isPinned = (panel: PanelState, path: StatePath, seq: number): boolean =>
  !!pinOn(panel.current.value, panel.pins.value, { path, seq })

export function breaksOn(panel: PanelState, path: StatePath): boolean {
  const breakpoints = panel.status.value?.breakpoints
  const last = breakpoints?.length ? pathNow(panel, path)?.at(-1) : undefined
  return (
    !!last &&
    breakpoints!.some(
      ({ node, key }) => node === last.node && identityOf(key) === identityOf(last.key),
    )
  )
}

export async function toggleBreak(panel: PanelState, path: StatePath): Promise<void> {
  const on = !breaksOn(panel, path)
  if (on) await panel.host.prepareToPause?.()
  await panel.send({ command: 'breakOnWrite', path: pathNow(panel, path) ?? path, on })
}

/** Only what is there now. A value shown from an earlier entry may have left its path to another. */
export function canEdit(panel: PanelState, path: StatePath, shown: Value | undefined): boolean {
  if (!panel.status.value || panel.cursor.value !== null) return false
  const found = locate(panel.recording().at(panel.now.value), path)
  return !!found && sameValue(found.value, shown) && found.path.at(-1)?.node === path.at(-1)?.node
}

function copyValue(view: View, value: Value | undefined): Promise<void> {
  const inner = unwrap(view, value)
  return copyText(typeof inner === 'string' ? inner : sourceOf(view, inner ?? null), 'the value')
}

/** `seq` is given for a value of the state, and is the entry that it is shown after. */
export function valueMenu(
  panel: PanelState,
  view: View,
  value: Value | undefined,
  path: StatePath | undefined,
  seq?: number,
): MenuItem[] {
  const copies: MenuItem[] = [
    { label: 'Copy value', run: () => copyValue(view, value) },
    { label: 'Copy path', run: () => copyText(pathText(view, path!), 'the path'), disabled: !path },
    hideItem(panel, view, value, path, seq !== undefined),
  ]
  if (seq === undefined || !path) return copies
  const fixed = !canEdit(panel, path, value)
  const container = ['object', 'array', 'map', 'set'].includes(nodeOf(view, value)?.kind ?? '')
  return [
    {
      label: 'Who wrote this?',
      hint: 'Enter',
      run: () => (panel.subject.value = { is: 'value', path, seq }),
    },
    { label: 'Pin', checked: isPinned(panel, path, seq), run: () => togglePin(panel, path, seq) },
    {
      label: 'Break on write',
      checked: breaksOn(panel, path),
      run: () => toggleBreak(panel, path),
      disabled: !panel.status.value,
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
      run: () => panel.send({ command: 'edit', path }),
      disabled: fixed,
    },
    'separator',
    ...copies,
  ]
}
