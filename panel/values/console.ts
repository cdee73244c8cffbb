import type { ConsoleTarget } from '../../model/messages/commands'
import type { PanelState } from '../panel-state'
import type { MenuItem } from '../ui/menu'
import { notify } from '../ui/notices'

export async function sendToConsole(panel: PanelState, target: ConsoleTarget): Promise<void> {
  const name = await panel.send({ command: 'toConsole', target })
  if (name) notify(`It is in the page’s console, as ${name}.`)
}

/** `what` names it, where the row stands for more than that one thing. */
export function consoleItem(
  panel: PanelState,
  target: ConsoleTarget | undefined,
  what?: string,
): MenuItem {
  return {
    label: `Send ${what ? `${what} ` : ''}to the console`,
    run: () => sendToConsole(panel, target!),
    disabled: !target || !panel.status.value,
  }
}
