import browser, { type Runtime } from 'webextension-polyfill'
import {
  PROTOCOL,
  readPageMessage,
  type PanelMessage,
  type StoreName,
} from '../../model/messages/messages'
import { storeName } from '../../model/format/stores'

const OPEN = `Open DevTools (${navigator.platform.startsWith('Mac') ? '⌥⌘I' : 'F12'}) and choose the Treeline tab`

const found = new Map<string, StoreName[]>()

function show(reached: boolean): void {
  const stores = [...found.values()].flat()
  const [summary, advice] = stores.length
    ? [
        `This page has ${stores.length === 1 ? 'a store' : `${stores.length} stores`} recording:`,
        `${OPEN}.`,
      ]
    : reached
      ? ['No store on this page is recording.', `${OPEN} to attach to a Vuex or Pinia app.`]
      : [
          'Treeline cannot see this page.',
          'Reload it if it was open before Treeline was installed.',
        ]
  document.querySelector('#summary')!.textContent = summary
  document.querySelector('#advice')!.textContent = advice
  const items = stores.map(({ name, kind }) =>
    Object.assign(document.createElement('li'), { textContent: `${name} (${storeName(kind)})` }),
  )
  document.querySelector('#stores')!.replaceChildren(...items)
}

async function ask(): Promise<void> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true })
  if (tab?.id === undefined) return show(false)
  browser.runtime.onMessage.addListener((data: unknown, sender: Runtime.MessageSender) => {
    const message = sender.tab?.id === tab.id ? readPageMessage(data) : undefined
    if (message?.kind !== 'here') return undefined
    found.set(`${sender.frameId} ${message.page}`, message.stores)
    show(true)
    return undefined
  })
  const who: PanelMessage = { treeline: 'panel', protocol: PROTOCOL, kind: 'who' }
  show(await browser.tabs.sendMessage(tab.id, who).then(Boolean, () => false))
}

void ask()
