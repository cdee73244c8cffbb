import { h } from 'vue'
import type { PanelState } from '../panel-state'
import { showDialog, withProgress } from '../ui/dialogs'
import BrowserTestDialog from './BrowserTestDialog.vue'
import { catchUp } from './catch-up'

/** Opens the dialog that writes a browser test, on a copy without secrets. */
export function startBrowserTest(
  { connection, picked }: PanelState,
  until = Infinity,
): Promise<void> {
  const from = picked.value!
  return withProgress('Writing the test', async (options) => {
    if (from.origin === 'live') await catchUp(connection, from, options.signal)
    const { recording } = await connection.secrets.cleanCopy(from, options)
    void showDialog(h(BrowserTestDialog, { recording, until }))
  })
}
