import { afterEach, expect, test, vi } from 'vitest'
import { computed } from 'vue'
import Treeline from '../../runtime/index'
import { scripted } from '../../runtime/testing'
import { bridge } from '../../runtime/testing/bridge'

afterEach(() => vi.useRealTimers())

async function setUp() {
  vi.useFakeTimers()
  const app = scripted(Treeline, { n: 0 })
  const link = { delay: 0 }
  const panel = bridge(app.inner, () => [link.delay])
  app.run((s) => s.n++)
  panel.relay({ kind: 'reach', reached: true })
  await vi.advanceTimersByTimeAsync(1000)
  return { ...app, ...panel, link }
}

test('a page that was too busy to answer after a change of route comes back', async () => {
  const { run, relay, link, source, connection } = await setUp()
  link.delay = 1500
  relay({ kind: 'navigated' })
  await vi.advanceTimersByTimeAsync(2500)
  expect(source()).toBeUndefined()
  link.delay = 0
  run((s) => s.n++)
  await vi.advanceTimersByTimeAsync(2000)
  expect([source().recording.value.newest, connection.recordings.value.length]).toEqual([2, 1])
})

test('a recorder that stops is not taken for a page with no store', async () => {
  const { recorder, connection } = await setUp()
  recorder.stop()
  await vi.advanceTimersByTimeAsync(1000)
  expect(connection.phase.value).toEqual({ is: 'no-store', stopped: {} })
})

test('a steady stream of commits goes in batches of 50 ms', async () => {
  const { run, sent, source } = await setUp()
  const before = sent.length
  for (let ms = 0; ms < 1000; ms++) {
    run((s) => s.n++)
    await vi.advanceTimersByTimeAsync(1)
  }
  await vi.advanceTimersByTimeAsync(100)
  expect([sent.length - before, source().recording.value.newest]).toEqual([20, 1001])
})

test('the end of a backlog is announced, however large its last batch', async () => {
  const { run, source } = await setUp()
  const newest = computed(() => source().recording.value.newest)
  expect(newest.value).toBe(1)
  for (let n = 0; n < 300; n++) run((s) => s.n++)
  await vi.advanceTimersByTimeAsync(1000)
  expect(newest.value).toBe(301)
})
