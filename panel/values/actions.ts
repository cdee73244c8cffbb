/** What can be done with a value, wherever it is shown. */
import { consoleTarget, type PartOfEntry } from '../../model/queries/console-target'
import { newPin, pinOn } from '../../model/queries/identity/pins'
import { pathText } from '../../model/queries/preview'
import { locate, nodeOf, unwrap } from '../../model/replica/reading'
import { identityOf, type Value } from '../../model/format/values'
import type { StatePath, View } from '../../model/replica/view'
import type { PanelState } from '../panel-state'
import { copyItem, copyText } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import { sourceOf } from '../../model/queries/tests/source-text'
import { consoleItem } from './console'
import { canEdit, deleteValue, startEdit } from './editing'
import { hideItem } from './hide'

export interface ShownValue {
  view: View
  value: Value | undefined
  path: StatePath | undefined
  /** For a value of the state: the entry that it is shown after. */
  seq?: number
  part?: PartOfEntry
}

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

function copyValue(view: View, value: Value | undefined): Promise<void> {
  const inner = unwrap(view, value)
  return copyText(typeof inner === 'string' ? inner : sourceOf(view, inner ?? null), 'the value')
}

export function showWriters({ subject }: PanelState, { path, seq }: ShownValue): void {
  if (path && seq !== undefined) subject.value = { is: 'value', path, seq }
}

export function valueMenu(panel: PanelState, shown: ShownValue): MenuItem[] {
  const { view, value, path, seq, part } = shown
  const copies: MenuItem[] = [
    { label: 'Copy value', run: () => copyValue(view, value) },
    copyItem('path', path && pathText(view, path)),
    consoleItem(panel, value === undefined ? undefined : consoleTarget(view, value, path, part)),
    hideItem(panel, shown),
  ]
  if (seq === undefined || !path) return copies
  const fixed = !canEdit(panel, path, value)
  const container = ['object', 'array', 'map', 'set'].includes(nodeOf(view, value)?.kind ?? '')
  return [
    { label: 'Who wrote this?', hint: 'Enter', run: () => showWriters(panel, shown) },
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
      run: () => startEdit(panel, 'edit', path),
      disabled: fixed,
    },
    {
      label: 'Add to it…',
      run: () => startEdit(panel, 'add', path),
      disabled: fixed || !container,
    },
    {
      label: 'Delete',
      hint: 'Del',
      run: () => deleteValue(panel, path, value!),
      disabled: fixed,
    },
    'separator',
    ...copies,
  ]
}
