import { createPinia, defineStore } from 'pinia'
import { expect, test } from 'vitest'
import { createApp } from 'vue'
import { record } from 'vuex-treeline/devtools'
import { writersAt } from '../../../runtime/open-recording'
import { readRecording } from '../../files/file'
import { finish } from '../../job'
import { findEntries } from '../timeline/filter'
import { nameOf, summaryOf, writerSummary } from './summary'

function after(write) {
  const pinia = createPinia()
  createApp({}).use(pinia)
  const state = () => ({
    books: [{ title: 'Emma' }],
    loading: true,
    asking: [],
    useState: { $suser: { name: 'Ada' }, $scount: 0 },
    card: { x: 0, points: 40, holder: 'A' },
  })
  const store = defineStore('my-shelf', { state })(pinia)
  const recorder = record(pinia)
  write(store)
  const recording = finish(readRecording(recorder.export()))
  recorder.stop()
  const entry = recording.entries.at(-1)
  const row = `${nameOf(recording, entry)} | ${finish(summaryOf(recording, entry, true))}`
  return { recording, entry, row }
}

test.each([
  ['my-shelf.books | − {title: "Emma"}', (shelf) => shelf.books.pop()],
  ['my-shelf.asking | + [2]', (shelf) => shelf.asking.push(2)],
  ['my-shelf.card.x | 0 → 0.33…', (shelf) => (shelf.card.x = 1 / 3)],
  ['my-shelf.card | x 0 → 1, 1 more', ({ card }) => Object.assign(card, { x: 1, points: 2 })],
  [
    'my-shelf | loading true → false',
    (shelf) => Object.assign(shelf, { books: [{ title: 'Emma' }], loading: false }),
  ],
])('a direct write reads as %s', (row, write) => expect(after(write).row).toBe(row))

test('a writer is summed up by the value that was asked for', () => {
  const { recording, entry } = after(({ card }) => Object.assign(card, { x: 1, points: 42 }))
  const [writer] = writersAt(recording, ['my-shelf', 'card', 'points'], entry.seq)
  expect(writerSummary(recording, writer)).toBe('points 40 → 42')
})

test('a path in the filter finds the entries that changed it', () => {
  const { recording, entry } = after((shelf) => shelf.$patch({ card: { holder: 'B' } }))
  expect(findEntries(recording, 'card.holder')).toEqual([entry])
  expect(findEntries(recording, 'card.points')).toEqual([])
})

test('a key of Nuxt’s useState reads, and is found, as the app wrote it', () => {
  const { recording, entry, row } = after(({ useState }) => useState.$scount++)
  expect(row).toBe('my-shelf.useState.count | 0 → 1')
  expect(finish(summaryOf(recording, entry))).toBe('count 0 → 1')
  for (const key of ['count', '$scount'])
    expect(findEntries(recording, `path:useState.${key}`)).toEqual([entry])
  expect(findEntries(recording, 'path:useState.user')).toEqual([])
})
