/** Prepares the dialog that writes a browser test. */
import { shallowRef } from 'vue'
import type { Masked } from '../../model/redaction/masks'
import type { Recording } from '../../model/replica/recording'
import type { PanelState } from '../panel-state'
import { withProgress } from '../ui/dialogs'
import { catchUp } from './catch-up'

export interface Testing {
  recording: Masked<Recording>
  /** What began at this time or later is left out. */
  until: number
}

export const testing = shallowRef<Testing>()

export function startBrowserTest(
  { connection, picked }: PanelState,
  until = Infinity,
): Promise<void> {
  const from = picked.value!
  return withProgress('Writing the test', async (options) => {
    if (from.origin === 'live') await catchUp(connection, from, options.signal)
    testing.value = {
      until,
      recording: (await connection.secrets.cleanCopy(from, options)).recording,
    }
  })
}
