/** Today's extension with an app that has the first release, which is really that code. */
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { FIRST_COMMANDS } from '../../model/messages/commands'
import { decodeView } from '../../model/replica/decode'
import Treeline from '../../runtime'
import { openRecording, record } from '../../runtime/devtools'
import { keys, logged } from '../../runtime/testing'
import { described, KINDS, startApp } from './apps'
import * as released from './fixtures/runtime.js'
import { pageWithPanel } from './page'

const page = pageWithPanel()
vi.stubGlobal('window', page.window)
afterAll(() => page.connection.close())

let count = 0
async function start(kind, runtime) {
  logged('error')
  const app = startApp(kind, runtime.default)
  const name = `store ${count++}`
  const recorder = runtime.record(app.root, { name })
  onTestFinished(recorder.stop)
  const listed = await page.listed(name)
  return { ...app, recorder, listed }
}

describe.each([
  ['the first release', released],
  ['today’s runtime', { default: Treeline, record }],
])('with %s in the page', (_, runtime) => {
  test.each(KINDS)('the panel has every state of a %s store, and travels to it', async (kind) => {
    const { steps, state, listed } = await start(kind, runtime)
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

  test('each of the first commands does what it did', async () => {
    const { cart, recorder, listed } = await start('treeline', runtime)
    const unsent = new Set(FIRST_COMMANDS)
    const send = (command, args) => (unsent.delete(command), listed.send({ command, ...args }))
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
    await send('edit', { path: keys('cart', 'note'), value: { value: 'edited' } })
    expect(cart().note).toBe('edited')
    expect(await send('readGetters', { types: ['cart/count'], run: true })).toMatchObject([
      { status: 'fresh', value: { value: 1 } },
    ])
    expect(await send('qualify', { module: ['cart'], kind: 'action', name: 'buy' })).toBe(
      'cart/buy',
    )
    expect(await send('sourceMap', { script: 'in-no-trace.js' })).toBe(null)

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
    expect([recorder.entries.length, [...unsent]]).toEqual([0, []])
  })

  test('a command that the page does not know fails, and the next one works', async () => {
    const { listed } = await start('vuex', runtime)
    await expect(listed.send({ command: 'teleport' })).rejects.toThrow(
      'does not know the command “teleport”. Update vuex-treeline',
    )
    expect(await listed.send({ command: 'scan' })).toBe(0)
  })
})

test('a command with a wrong argument is refused by name', async () => {
  const { listed } = await start('vuex', { record })
  await expect(listed.send({ command: 'travel', seq: 'last' })).rejects.toThrow(/“travel”.*seq/)
})

test('today’s recorder, as the extension attaches it, records the first release’s store', async () => {
  const { steps, state, recorder } = await start('treeline', { ...released, record })
  const held = []
  for (const step of steps) {
    await step()
    const file = openRecording(recorder.export())
    held.push([file.entries.at(-1).seq, described(state())])
    expect(described(file.stateAt(held.at(-1)[0]))).toBe(held.at(-1)[1])
  }
  expect(recorder.entries.slice(0, 2)).toMatchObject([
    { kind: 'action', type: 'cart/buy' },
    { kind: 'mutation', type: 'cart/add', cause: 1 },
  ])
  for (const [seq, expected] of held) {
    recorder.travel(seq)
    expect(described(state())).toBe(expected)
  }
})
