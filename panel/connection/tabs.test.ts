import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { Agent } from '../../runtime/agent/agent'
import Treeline from '../../runtime/index'
import { scripted } from '../../runtime/testing'
import { choicesOf } from './choices'
import { connect } from './connect'
import { usePicked } from './picked'

afterEach(() => vi.useRealTimers())

/** A panel behind a relay that serves several tabs. */
function setUp() {
  vi.useFakeTimers()
  const agents = new Set()
  let toPanel
  const connection = connect({
    send: (message) => setTimeout(() => agents.forEach((agent) => agent.receive(message))),
    listen: (listener) => ((toPanel = listener), () => {}),
  })
  onTestFinished(() => connection.close())
  const picked = usePicked(connection)

  /** Each recorder of the load has as many entries as its number says. */
  async function load(tab, ...counts) {
    const agent = new Agent((message) => toPanel({ kind: 'page', tab, frame: 0, url: '', message }))
    agents.add(agent)
    const apps = counts.map(() => scripted(Treeline, { n: 0 }))
    for (const [at, app] of apps.entries()) {
      for (let n = 0; n < counts[at]; n++) app.run((state) => state.n++)
      agent.add(app.inner)
    }
    await vi.advanceTimersByTimeAsync(500)
    return () => (agents.delete(agent), agent.leave(), apps)
  }
  const shown = () => [picked.value.origin, picked.value.recording.value.newest]
  return { connection, load, shown, picked }
}

test('the panel stays with its tab through a reload, also when all tabs reload', async () => {
  const { load, shown } = setUp()
  const [first, second] = [await load('a', 1), await load('b', 2)]
  expect(shown()).toEqual(['live', 1])
  first()
  expect(shown()).toEqual(['earlier', 1])
  const third = await load('a', 3)
  expect(shown()).toEqual(['live', 3])

  third()
  second()
  await load('b', 4)
  expect(shown()).toEqual(['earlier', 3])
  await load('a', 5)
  expect(shown()).toEqual(['live', 5])
})

test('it follows the tab that was chosen last', async () => {
  const { connection, load, shown, picked } = setUp()
  await load('a', 1)
  const second = await load('b', 2)
  picked.value = connection.recordings.value[1]
  expect(shown()).toEqual(['live', 2])
  second()
  await load('b', 3)
  expect(shown()).toEqual(['live', 3])
})

test('each tab keeps five loads, however many recorders a load had', async () => {
  const { connection, load } = setUp()
  ;(await load('other', 9))()
  for (let count = 1; count <= 6; count++) (await load('a', count, count))()
  const sizes = connection.recordings.value.map(({ recording }) => recording.value.newest)
  expect(sizes).toEqual([9, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6])
  expect([...choicesOf(connection.recordings.value).keys()]).toEqual(['Tab 1', 'Tab 2'])
})
