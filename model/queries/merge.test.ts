import { expect, test, vi } from 'vitest'
import Vuex from 'vuex'
import Treeline from '../../runtime'
import { openRecording } from '../../runtime/devtools'
import { scripted } from '../../runtime/testing'
import { readRecording } from '../files/file'
import { finish } from '../job'
import { mergeRecordings } from './merge'

/** Two stores that take turns in one instant, one of them inside a mutation of the other. */
function twoStores() {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(5)
  const a = scripted(Treeline, { n: 0 }, {}, { name: 'a' })
  const b = scripted(Vuex, { n: 0 }, {}, { name: 'b' })
  const add = (state) => state.n++
  for (const { run } of [b, a, b, b]) run(add)
  a.run(() => b.run(add))
  a.run(add)
  clock.mockRestore()
  return [a, b].map(({ recorder }) => recorder.export())
}

function merged(files) {
  const { entries, exact } = mergeRecordings(
    files.map((file) => finish(readRecording(JSON.stringify(file)))),
  )
  return [entries.map(({ recording, entry }) => recording.info.name + entry.seq).join(' '), exact]
}

test('the stores of one page are put in the order in which things happened', () => {
  const texts = twoStores()
  expect(merged(texts.map((text) => JSON.parse(text)))).toEqual(['b1 a1 b2 b3 a2 b4 a3', true])
  const opened = texts.flatMap((text, store) =>
    openRecording(text).entries.map(({ order, seq }) => ({ order, name: 'ab'[store] + seq })),
  )
  expect(opened.sort((a, b) => a.order - b.order).map(({ name }) => name)).toEqual(
    'b1 a1 b2 b3 a2 b4 a3'.split(' '),
  )
})

test.each([
  ['are from two page loads', ([, b]) => (b.info.page = 'another')],
  ['name no page', (files) => files.forEach(({ info }) => delete info.page)],
  ['have an entry with no order', ([a]) => delete a.entries[0].order],
])('recordings that %s are put in order by their clocks, which is not exact', (_, change) => {
  const [a, b] = twoStores().map((text) => JSON.parse(text))
  a.info.startedAt = 1000
  b.info.startedAt = 1015
  for (const { entries } of [a, b]) entries.forEach((entry) => (entry.time = 10 * entry.seq))
  b.entries[3].time = 0
  change([a, b])
  expect(merged([a, b])).toEqual(['a1 a2 b1 a3 b2 b3 b4', false])
})
