/** Carries messages between the app's pages and the panels, as the extension's background does. */
import { randomUUID } from 'node:crypto'
import { addPrefix, EVENTS, removePrefix, SERVED } from '../../model/messages/dev-server'
import {
  PROTOCOL,
  readPageMessage,
  readPanelMessage,
  type PageMessage,
  type RelayMessage,
} from '../../model/messages/messages'

/** One open page of the app. */
export interface Tab {
  send(event: string, data: unknown): void
}

interface Joined {
  /** The tab's own name for itself, which it keeps over a reload. */
  name: string
  url: string
  /** The agents that have spoken from it. */
  pages: Set<string>
}

interface Panel {
  prefix: string
  tell(message: RelayMessage): void
  sessions: Set<string>
}

const MOST_PAGES = 100

export class Relay {
  readonly tabs = new Map<Tab, Joined>()
  private readonly panels = new Map<string, Panel>()

  join(tab: Tab, url: string, name: string): void {
    if (this.tabs.has(tab)) return
    this.tabs.set(tab, { name, url, pages: new Set() })
    this.panels.forEach(({ tell }) => tell({ kind: 'reach', reached: true }))
    tab.send(EVENTS.panel, { treeline: 'panel', protocol: PROTOCOL, kind: 'who' })
  }

  leave(tab: Tab): void {
    const joined = this.tabs.get(tab)
    this.tabs.delete(tab)
    for (const page of joined?.pages ?? [])
      this.toPanels(joined!, { treeline: 'page', protocol: PROTOCOL, page, kind: 'gone' })
    if (joined && this.tabs.size === 0)
      this.panels.forEach(({ tell }) => tell({ kind: 'navigated' }))
  }

  fromTab(tab: Tab, data: unknown): void {
    const [joined, message] = [this.tabs.get(tab), readPageMessage(data)]
    if (!joined || !message) return
    if (!joined.pages.has(message.page)) {
      // No tab may speak for another's page, or be sent its commands.
      if (this.tabOf(message.page) || joined.pages.size >= MOST_PAGES) return
      joined.pages.add(message.page)
    }
    this.toPanels(joined, message)
  }

  /** The id is the panel's key to `fromPanel`. No page learns it. */
  addPanel(tell: Panel['tell']): string {
    const id = randomUUID()
    this.panels.set(id, { prefix: `${SERVED}${randomUUID()}:`, tell, sessions: new Set() })
    return id
  }

  removePanel(id: string): void {
    for (const session of [...(this.panels.get(id)?.sessions ?? [])])
      this.fromPanel(id, { treeline: 'panel', protocol: PROTOCOL, kind: 'bye', session })
    this.panels.delete(id)
  }

  /** False if there is no such panel, or the data is no message. */
  fromPanel(id: string, data: unknown): boolean {
    const [panel, message] = [this.panels.get(id), readPanelMessage(data)]
    if (!panel || !message) return false
    if (message.kind === 'bye' && !panel.sessions.delete(message.session!)) return true
    if (message.kind === 'hello') {
      panel.sessions.add(message.session)
      panel.tell({ kind: 'reach', reached: this.tabs.size > 0 })
    }
    const tabs = 'page' in message ? [this.tabOf(message.page)] : this.tabs.keys()
    for (const tab of tabs) tab?.send(EVENTS.panel, addPrefix(message, panel.prefix))
    return true
  }

  private tabOf(page: string): Tab | undefined {
    for (const [tab, { pages }] of this.tabs) if (pages.has(page)) return tab
  }

  private toPanels({ name, url }: Joined, sent: PageMessage): void {
    for (const { prefix, tell } of this.panels.values()) {
      const message = removePrefix(sent, prefix)
      if (message) tell({ kind: 'page', tab: name, frame: 0, url, message })
    }
  }
}
