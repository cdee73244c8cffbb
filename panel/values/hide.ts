/** Adding a redaction rule from a value's menu. */
import { h } from 'vue'
import { ruleChoices, type RuleChoice } from '../../model/redaction/rule-choices'
import type { PanelState } from '../panel-state'
import { showDialog, withProgress } from '../ui/dialogs'
import type { MenuItem } from '../ui/menu'
import type { ShownValue } from './actions'
import HideDialog from './HideDialog.vue'

async function hide({ connection, picked }: PanelState, choices: RuleChoice[]): Promise<void> {
  const from = picked.value!
  const dialog = h(HideDialog, { choices, isFile: from.origin === 'file' })
  const chosen = await showDialog<RuleChoice>(dialog)
  if (chosen)
    await withProgress('Redacting', (options) => connection.secrets.add(from, chosen, options))
}

export function hideItem(panel: PanelState, { view, value, path, seq }: ShownValue): MenuItem {
  const inState = seq !== undefined
  // A rule starts at a store's root, which among several stores is one key further in.
  const keys = path?.slice(inState && !panel.recording().onlyStore ? 1 : 0) ?? []
  const choices = ruleChoices(view, value, keys, inState)
  return { label: 'Redact…', run: () => hide(panel, choices), disabled: choices.length === 0 }
}
