import { connect } from '../../panel/connection/connect'

/** A window for a runtime to announce itself on, and today's panel connected to it. */
export function pageWithPanel() {
  const listeners = new Set()
  const window = {
    addEventListener: (name, listener) => name === 'message' && listeners.add(listener),
    removeEventListener: (_, listener) => listeners.delete(listener),
    dispatchEvent: () => true,
    postMessage(message) {
      const event = { source: window, data: structuredClone(message) }
      setTimeout(() => listeners.forEach((listener) => listener(event)))
    },
  }
  const connection = connect({
    send: window.postMessage,
    listen(listener) {
      const relay = ({ data }) => listener({ kind: 'page', frame: 0, url: '', message: data })
      listeners.add(relay)
      return () => listeners.delete(relay)
    },
  })
  /** The live recording of this name, once it has arrived. */
  async function listed(name) {
    for (const until = Date.now() + 10_000; Date.now() < until;) {
      const found = connection.recordings.value.find(
        (each) => each.origin === 'live' && each.name === name && each.status.value,
      )
      if (found) return found
      await new Promise((resolve) => setTimeout(resolve, 5))
    }
    throw new Error(`The panel did not list ${name}.`)
  }
  return { window, connection, listed }
}
