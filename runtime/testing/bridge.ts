import { onTestFinished, vi } from 'vitest'
import { connect } from '../../panel/connection/connect'
import { Agent } from '../agent/agent'

/**
 * A real agent and the panel's real connection, joined in memory. `fate` gives each message its
 * delays: none drops it, and two repeat it.
 */
export function bridge(recorder, fate = () => [0]) {
  const sent = []
  let toPanel = () => {}
  const carry = (message, deliver) =>
    fate().forEach((delay) => setTimeout(() => deliver(structuredClone(message)), delay))
  const agent = new Agent((message) => {
    sent.push(message)
    carry(message, (copy) => toPanel({ kind: 'page', frame: 0, url: '', message: copy }))
  })
  agent.add(recorder)
  const connection = connect({
    send: (message) => carry(message, (copy) => agent.receive(copy)),
    listen: (listener) => ((toPanel = listener), () => {}),
  })
  const source = () => connection.recordings.value.find(({ origin }) => origin === 'live')
  const close = () => (connection.close(), agent.leave())
  onTestFinished(close)
  async function settled() {
    await vi.waitUntil(() => source()?.recording.value?.newest === recorder.history.newest, {
      timeout: 20_000,
      interval: 10,
    })
    await source().send({ command: 'readGetters', types: [], run: false })
  }
  return { agent, connection, source, sent, settled, close, relay: (message) => toPanel(message) }
}
