/** What the extension injects when the user asks to attach. It leaves nothing behind on detaching. */
import { readPanelMessage } from '../../model/messages/messages'
import { currentAgent, pageRecorders, withdraw } from '../agent/window'
import { watchPage } from '../page'
import { attachedTo, recordInPage } from '../record'
import type { Undo } from '../replace'
import { kindOfStore } from '../sources/kind'
import { rawOf } from '../vue/marks'
import { ATTACHMENT, type Attachment, type Host } from './attachment'
import { catchInstall } from './catch-install'
import { search } from './find'

/** How long to listen for an app that is starting. One that starts later is found by the panel. */
const PATIENCE_MS = 30_000

function begin(): Attachment {
  /** How to end the recording of each store. */
  const undos: Undo[] = []
  const attachment: Attachment = { tried: new WeakSet(), add, detach }
  const stopCatching = catchInstall(add)
  // Vue marks the element that an app has mounted on.
  const observer = new MutationObserver(() => search(document)[0]!.stores.forEach(add))
  observer.observe(document, { subtree: true, attributeFilter: ['data-v-app'] })
  const timer = setTimeout(() => (undos.length ? stopListening() : detach()), PATIENCE_MS)
  const onMessage = ({ source, data }: MessageEvent): void =>
    void (source === window && readPanelMessage(data)?.kind === 'detach' && detach())
  window.addEventListener('message', onMessage)

  function add(store: object): void {
    stopCatching()
    if (attachment.tried.has(store) || attachedTo(store)) return
    attachment.tried.add(store)
    try {
      const others = pageRecorders()
      const handle = recordInPage(store, { name: kindOfStore(store) }, 'extension')
      const { recorder } = attachedTo(rawOf(store))!
      // The app's own recorder goes on without the store.
      undos.push(others.includes(recorder) ? () => attachedTo(store)?.leave?.() : handle.stop)
      // The panel asks for this too, but by then an app that is starting has sent its first requests.
      watchPage(recorder, 'panel', {})
    } catch (error) {
      console.warn(`[treeline] Could not attach. ${(error as Error).message}`)
    }
    const agent = currentAgent()
    if (agent) agent.onDeserted = detach
  }

  function stopListening(): void {
    clearTimeout(timer)
    observer.disconnect()
    stopCatching()
  }

  function detach(): void {
    delete (window as Host)[ATTACHMENT]
    stopListening()
    window.removeEventListener('message', onMessage)
    const agent = currentAgent()
    if (agent) agent.onDeserted = undefined
    undos.splice(0).forEach((undo) => undo())
    withdraw()
  }

  return attachment
}

/**
 * Records this frame's stores. A recorder must run in the frame of its store, so `runIn` runs this
 * script again in each frame of the same origin that has one. Gives the addresses of those that refuse.
 */
export default function attach(runIn: (frame: Window) => void): string[] {
  const [own, ...frames] = search(document)
  const attachment = ((window as Host)[ATTACHMENT] ??= begin())
  own!.stores.forEach(attachment.add)
  return frames.flatMap((frame) => {
    const stores = [...frame.stores].filter(
      (store) => !attachedTo(store) && !attachment.tried.has(store),
    )
    stores.forEach((store) => attachment.tried.add(store))
    try {
      if (stores.length) runIn(frame.window)
      return []
    } catch {
      return frame.window.location.href
    }
  })
}
