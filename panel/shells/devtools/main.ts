/** The panel as a tab of the browser's DevTools. */
import browser from 'webextension-polyfill'
import type { Host } from '../../connection/connection'
import { mountPanel } from '../../mount'
import { attachHost } from './attach'
import { evaluate } from './evaluate'
import { reloadPage } from './inspected-window'
import { portTransport } from './port'

/** What only Chromium has. */
interface ChromiumPanels {
  openResource?(url: string, line: number, column: number): unknown
  setThemeChangeHandler?(handler: (name: string) => void): void
}

const panels = browser.devtools.panels
const chromium = (globalThis as { chrome?: { devtools?: { panels?: ChromiumPanels } } }).chrome
  ?.devtools?.panels

function setTheme(name: string): void {
  document.documentElement.dataset.theme = name === 'dark' ? 'dark' : 'light'
}
setTheme(panels.themeName)
panels.onThemeChanged?.addListener(setTheme)
chromium?.setThemeChangeHandler?.(setTheme)

const transport = portTransport(browser.devtools.inspectedWindow.tabId)
const host: Host = {
  reload: () => reloadPage(),
  openSource:
    chromium?.openResource &&
    ((url, line, column) => void chromium.openResource!(url, line - 1, column - 1)),
  prepareToPause: async () => {
    await evaluate(
      `void (globalThis[Symbol.for('vuex-treeline.pause')] = function breakOnWrite() {\n  // The writer is further down the call stack.\n  debugger\n})`,
    )
  },
  attach: attachHost(transport),
}

mountPanel('#panel', host, transport)
