import { createApp } from 'vue'
import type { Transport } from '../model/messages/transport'
import { connect } from './connection/connect'
import type { Host } from './connection/connection'
import { createPanelState } from './frame/create-panel-state'
import PanelFrame from './frame/PanelFrame.vue'
import { panelKey, type PanelState } from './panel-state'
import { attempt } from './ui/notices'
import { shortcutFor } from './ui/shortcuts'
import './ui/theme.css'
import './ui/base.css'

/** With no transport, the panel only views files. */
export function mountPanel(selector: string, host: Host, transport?: Transport): PanelState {
  const connection = connect(transport)
  window.addEventListener('pagehide', (event) => event.persisted || connection.close())
  document.addEventListener('keydown', (event) => {
    const shortcut = shortcutFor(event)
    if (!shortcut) return
    event.preventDefault()
    void attempt(shortcut.run!)
  })
  const state = createPanelState(connection, host)
  const app = createApp(PanelFrame).provide(panelKey, state)
  // Loading the script has been a long task already.
  setTimeout(() => app.mount(selector))
  return state
}
