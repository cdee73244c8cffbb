/** The panel's commands, through its real connection to a real agent. */
import { expect, onTestFinished, test, vi } from 'vitest'
import { PROTOCOL } from '../../model/messages/messages'
import { decodeView } from '../../model/replica/decode'
import { locate } from '../../model/replica/reading'
import { connect } from '../../panel/connection/connect'
import { described, KINDS, startApp } from '../../tests/released/apps'
import Treeline from '../index'
import { record } from '../record'
import { coreKey } from '../store/observer'
import { keys, logged, watched } from '../testing'
import { bridge } from '../testing/bridge'

async function start(kind) {
  logged('error')
  const app = startApp(kind, Treeline)
  const { recorder, inner } = watched(app.root)
  const { source, settled } = bridge(inner)
  await settled()
  return { ...app, recorder, listed: source() }
}

test.each(KINDS)('the panel has every state of a %s store, and travels to it', async (kind) => {
  const { steps, state, listed } = await start(kind)
  const held = []
  for (const step of steps) {
    await step()
    held.push([await listed.send({ command: 'scan' }), described(state())])
  }
  await vi.waitUntil(() => listed.recording.value.newest === held.at(-1)[0])
  for (const [seq, expected] of held) {
    expect(described(decodeView(listed.recording.value.at(seq)))).toBe(expected)
    await listed.send({ command: 'travel', seq })
    expect(described(state())).toBe(expected)
  }
})

test('each command does what it says', async () => {
  const { cart, recorder, listed } = await start('treeline')
  const send = (command, args) => listed.send({ command, ...args })
  const ids = () => cart().lines.map(({ id }) => id)

  await send('call', { kind: 'mutation', from: ['cart'], path: 'add', payload: { value: 1 } })
  await send('callAgain', { seq: 1 })
  expect([ids(), await send('scan')]).toEqual([[1, 1], 2])
  const file = recorder.export()
  await send('travel', { seq: 1 })
  expect(ids()).toEqual([1])
  await send('resume')
  expect(ids()).toEqual([1, 1])
  expect(await send('replay', { skip: [1] })).toMatchObject({ replayed: 1, failed: [] })
  expect(ids()).toEqual([1])
  await send('load', { file })
  expect(ids()).toEqual([1, 1])
  await send('travel', { seq: 1 })
  await send('continueFromHere')
  expect([ids(), recorder.entries.length]).toEqual([[1], 1])
  const { value: recording } = listed.recording
  const { path, value: was } = locate(recording.at(recording.newest), keys('cart', 'note'))
  await send('editValues', { steps: [{ path, was, value: { value: 'edited' } }] })
  expect(cart().note).toBe('edited')
  expect(await send('readGetters', { types: ['cart/count'], run: true })).toMatchObject([
    { status: 'fresh', value: { value: 1 } },
  ])
  expect(await send('qualify', { module: ['cart'], kind: 'action', name: 'buy' })).toBe('cart/buy')

  await send('setTraces', { on: true })
  await send('breakOnWrite', { path: keys('cart', 'odd'), on: true })
  await send('pause', { paused: true })
  expect(listed.status.value).toMatchObject({
    traces: true,
    paused: true,
    breakpoints: [{ key: 'odd' }],
  })
  await send('pause', { paused: false })
  const nodes = [
    { id: -1, kind: 'object', props: [['cart', { ref: -2 }]] },
    { id: -2, kind: 'object', props: [['note', 'imported']] },
  ]
  await send('setState', { state: { value: { ref: -1 }, nodes } })
  expect(cart().note).toBe('imported')
  await send('clear')
  expect(recorder.entries).toEqual([])
})

test('a command that the page does not know fails, and the next one works', async () => {
  const { listed } = await start('vuex')
  await expect(listed.send({ command: 'teleport' })).rejects.toThrow(
    'cannot read the command “teleport”',
  )
  expect(await listed.send({ command: 'scan' })).toBe(0)
})

test('a command with a wrong argument is refused by name', async () => {
  const { listed } = await start('vuex')
  await expect(listed.send({ command: 'travel', seq: 'last' })).rejects.toThrow(/“travel”.*seq/)
})

test.each([
  [PROTOCOL - 1, 'runtime'],
  [PROTOCOL + 1, 'extension'],
])('a page of protocol %i has the panel ask for an update of the %s', (protocol, update) => {
  let relay
  const connection = connect({ send() {}, listen: (listener) => ((relay = listener), () => {}) })
  onTestFinished(connection.close)
  const message = { treeline: 'page', protocol, page: 'p', kind: 'here' }
  relay({ kind: 'page', frame: 0, url: '', message })
  expect(connection.phase.value).toEqual({ is: 'mismatch', update })
})

test.each([
  [undefined, 'Update vuex-treeline in the app'],
  [PROTOCOL + 1, 'Update the Treeline extension'],
])('a store of protocol %s is not recorded, and goes on working', (protocol, cure) => {
  const { root, cart } = startApp('treeline', Treeline)
  root[coreKey].protocol = protocol
  expect(() => record(root)).toThrow(cure)
  root.commit('cart/add', 1)
  expect(cart().lines).toHaveLength(1)
})
