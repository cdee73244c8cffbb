/** Adding a redaction rule from a value's menu. */
import { shallowRef } from 'vue'
import type { Value } from '../../model/format/values'
import { ruleChoices, type RuleChoice } from '../../model/redaction/rule-choices'
import type { StatePath, View } from '../../model/replica/view'
import type { ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import type { MenuItem } from '../ui/menu'

/** What the dialog is asking about. */
export const hiding = shallowRef<{ from: ListedRecording; choices: RuleChoice[] }>()

export function hideItem(
  panel: PanelState,
  view: View,
  value: Value | undefined,
  path: StatePath | undefined,
  inState: boolean,
): MenuItem {
  // A rule starts at a store's root, which among several stores is one key further in.
  const keys = path?.slice(inState && !panel.recording().onlyStore ? 1 : 0) ?? []
  const choices = ruleChoices(view, value, keys, inState)
  return {
    label: 'Redact…',
    run: () => (hiding.value = { from: panel.picked.value!, choices }),
    disabled: choices.length === 0,
  }
}
