/** Puts the agent on the page's window, when there is one. */
import { isExtensionSession } from '../../model/messages/dev-server'
import { PACKET_EVENT, readPanelMessage, type PageMessage } from '../../model/messages/messages'
import type { Recorder } from '../recorder/recorder'
import { Agent } from './agent'
import { leaveSwitches, restoreSwitches, takeSwitches } from './switches'

/** Functions that each list some of the page's recorders. The Playwright fixture reads it. */
const REGISTRY = Symbol.for('vuex-treeline.recorders')

let installed: { agent: Agent; add(recorder: Recorder): void; remove(): void } | undefined

/** False on a server, in a worker, and in a test's imitation of a browser. */
export const isBrowserPage = (): boolean =>
  typeof window !== 'undefined' &&
  typeof document !== 'undefined' &&
  !/jsdom|HappyDOM/.test(window.navigator?.userAgent)

function post(message: PageMessage): void {
  const isTaken =
    'session' in message &&
    isExtensionSession(message.session) &&
    !window.dispatchEvent(new CustomEvent(PACKET_EVENT, { detail: message, cancelable: true }))
  // Any origin, since a sandboxed frame has none to name. Only this window gets the message.
  if (!isTaken) window.postMessage(message, '*')
}

function install(): NonNullable<typeof installed> {
  // A test's imitation of a browser has no extension to tell, and may have a spy on `postMessage`.
  let isHeard = isBrowserPage()
  const agent = new Agent((message) => isHeard && post(message))
  const listeners: { [Name in keyof WindowEventMap]?: (event: WindowEventMap[Name]) => void } = {
    message(event) {
      if (event.source !== window) return
      isHeard ||= !!readPanelMessage(event.data)
      agent.receive(event.data)
    },
    pagehide() {
      if (agent.hasPanel) leaveSwitches(list())
      agent.leave()
    },
    pageshow: (event) => event.persisted && agent.announce(),
    unhandledrejection: (event) =>
      agent.running().forEach(([, { journal }]) => journal.outcomes.unhandled(event.reason)),
  }
  const pairs = Object.entries(listeners) as [string, EventListener][]
  pairs.forEach(([name, listener]) => window.addEventListener(name, listener))
  const host = window as { [REGISTRY]?: Set<() => Recorder[]> }
  const list = (): Recorder[] => agent.running().map(([, recorder]) => recorder)
  ;(host[REGISTRY] ??= new Set()).add(list)
  const switches = takeSwitches()
  return {
    agent,
    add(recorder) {
      restoreSwitches(recorder, switches.shift(), () => agent.hasPanel)
      agent.add(recorder)
    },
    remove() {
      pairs.forEach(([name, listener]) => window.removeEventListener(name, listener))
      if (host[REGISTRY]?.delete(list) && host[REGISTRY].size === 0) delete host[REGISTRY]
      agent.flush()
      agent.leave()
    },
  }
}

export function offer(recorder: Recorder): void {
  if (typeof window === 'undefined' || typeof window.postMessage !== 'function') return
  ;(installed ??= install()).add(recorder)
}

/** Those of every copy of this code in the page. */
export function pageRecorders(): Recorder[] {
  const lists = (window as { [REGISTRY]?: Set<() => Recorder[]> })[REGISTRY]
  return [...(lists ?? [])].flatMap((list) => list())
}

export const currentAgent = (): Agent | undefined => installed?.agent

/** Takes the agent off the window again. */
export function withdraw(): void {
  installed?.remove()
  installed = undefined
}
