import { expect, test } from 'vitest'
import Treeline from './index'
import { openRecording } from './open-recording'
import { scripted } from './testing'

function opened(state, ...works) {
  const { run, recorder } = scripted(Treeline, state)
  works.forEach(run)
  return openRecording(recorder.export())
}

const seqs = (entries) => entries.map(({ seq }) => seq)

test('a path has the real keys of Maps and Sets, and values are as in a state', () => {
  const plant = { name: 'fern' }
  const file = opened(
    {
      map: new Map([
        [1, { at: null }],
        ['1', 0],
        [plant, 0],
      ]),
      tags: new Set(),
    },
    (s) => (s.map.get(1).at = new Date(5)),
    (s) => (s.map.set('1', 2n), s.tags.add('new')),
    (s) => s.map.set(plant, 1),
    (s) => s.map.delete(1),
  )
  expect([1, 2, 3].flatMap(file.changes)).toEqual([
    { path: ['map', 1, 'at'], before: null, after: new Date(5) },
    { path: ['map', '1'], before: 0, after: 2n },
    { path: ['tags', 'new'], before: undefined, after: 'new' },
    { path: ['map', plant], before: 0, after: 1 },
  ])
  const paths = [['map', 1], ['map', '1'], ['tags', 'new'], file.changes(3)[0].path]
  expect(paths.map((path) => seqs(file.writers(path)))).toEqual([[4, 1], [2], [2], [3]])
  expect(seqs(file.writers(['map', [...file.stateAt(4).map.keys()][1]]))).toEqual([3])
  expect(file.writers(['map', 1, 'at'], 3)[0]).toBe(file.entries[0])
  expect(seqs(file.writers([]))).toEqual([4, 3, 2, 1])
})

test('a move has its earlier path, and an equal copy is no change', () => {
  const file = opened(
    { rows: [{ id: 1 }, { id: 2 }, { id: 3 }] },
    (s) => s.rows.unshift(s.rows.pop()),
    (s) => (s.rows = s.rows.map((row) => ({ ...row }))),
  )
  expect([1, 2].map(file.changes)).toEqual([
    [{ path: ['rows', 0], movedFrom: ['rows', 2], before: { id: 3 }, after: { id: 3 } }],
    [],
  ])
})

test('a mutation is one entry, with what it wrote after an inner commit', () => {
  const mutations = {
    inner: (s) => s.b++,
    outer(s) {
      s.a++
      this.commit('inner')
      s.a++
    },
  }
  const { store, recorder } = scripted(Treeline, { a: 0, b: 0 }, { mutations })
  store.commit('outer')
  const file = openRecording(recorder.export())
  expect(file.changes(1).map(({ after }) => after)).toEqual([1, 2])
  expect([file.writers(['a']), file.find('')].map(seqs)).toEqual([[1], [1, 2]])
})

test.each([
  [(file) => file.changes(2), 'no changes for entry 2. It holds those of 1 to 1.'],
  [(file) => file.changes(0), 'no changes for entry 0'],
  [(file) => file.changes('1'), 'no changes for entry "1"'],
  [(file) => file.writers(['cart'], 1.5), 'no state for entry 1.5'],
  [(file) => file.writers('cart.lines'), 'A path is an array of keys'],
  [(file) => file.writers(['cart', 'line']), 'cart is {lines: Array(1)}, which has no key "line"'],
  [
    (file) => file.writers(['cart', 'lines', 0], 0),
    'After entry 0, cart.lines is [], which has no key 0',
  ],
  [(file) => file.writers(['cart', 'lines', 0, 'n']), 'cart.lines[0] is 5, which has no key "n"'],
  [(file) => file.find('is:faild'), '“is:faild” is unknown'],
  [(file) => file.find(/cart/), 'A filter is text'],
])('%s is refused', (ask, message) => {
  expect(() => ask(opened({ cart: { lines: [] } }, (s) => s.cart.lines.push(5)))).toThrow(message)
})
