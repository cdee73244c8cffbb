import { expect, test } from 'vitest'
import Treeline from '../../../runtime/index'
import { keys, scripted } from '../../../runtime/testing'
import { finish } from '../../job'
import { pathText } from '../preview'
import { writersOf } from '../writers'
import { lastSeen } from './follow'
import { newPin, pinOn, readPin, settlePin } from './pins'

function followPath(recording, path, seq, to) {
  const seen = lastSeen(recording, { path, seq }, to)
  return seen.leftAt === undefined ? seen.path : undefined
}

function after(state, ...works) {
  const { run, replica } = scripted(Treeline, state)
  works.forEach(run)
  return replica()
}

const seqs = (writers) => writers.map(({ seq }) => seq)
const writers = (recording, ...path) =>
  finish(writersOf(recording, keys(...path), recording.newest))
const lines = () => ({ lines: [{ n: 1 }, { n: 2 }, { n: 3 }] })

test('a pin stays with its line, and says when that has left', () => {
  let line
  const recording = after(
    lines(),
    (s) => s.lines.shift(),
    (s) => s.lines[0].n++,
    (s) => (([line] = s.lines), (s.lines = s.lines.slice(1))),
    (s) => s.lines.push(line),
  )
  const pin = newPin(recording, { path: keys('lines', 1, 'n'), seq: 0 })
  const read = (seq) => {
    const { label, value, absence } = readPin(recording, pin, seq)
    return `${label} ${absence ?? value}`
  }
  expect([4, 0, 1, 3, 2].map(read)).toEqual([
    'lines[1].n 3',
    'lines[1].n 2',
    'lines[0].n 2',
    'lines[0].n left the state in #3',
    'lines[0].n 3',
  ])
  const isPinned = (index) => !!pinOn(recording, [pin], { path: keys('lines', index, 'n'), seq: 2 })
  expect([0, 1].map(isPinned)).toEqual([true, false])
})

test('a pin outlives the eviction of its moment, and finds its keys in the next recording', () => {
  const recording = after(
    lines(),
    (s) => s.lines.shift(),
    (s) => s.lines[0].n++,
    (s) => s.lines[0].n++,
  )
  const pin = settlePin(recording, newPin(recording, { path: keys('lines', 1, 'n'), seq: 0 }))
  recording.take({ part: 'evict', seq: 2, firstRow: 3, forget: [] })
  expect([2, 3].map((seq) => readPin(recording, pin, seq).value)).toEqual([3, 4])

  expect(settlePin(after({ lines: [] }), pin)).toBe(pin)
  const next = after(lines())
  expect(readPin(next, settlePin(next, pin), 0)).toMatchObject({ label: 'lines[0].n', value: 1 })
})

test('a row that lives on as `selected` does not turn into the next selection', () => {
  const recording = after(
    { ...lines(), selected: null },
    (s) => (s.selected = s.lines[1]),
    (s) => s.lines.splice(1, 1),
    (s) => (s.selected = s.lines[0]),
  )
  const at = (seq) => followPath(recording, keys('lines', 1, 'n'), 0, seq)
  expect([pathText(recording.at(2), at(2)), at(3)]).toEqual(['selected.n', undefined])
})

test('a selected row has its own writers, and the name has all of its own', () => {
  const recording = after(
    { ...lines(), selected: null },
    (s) => s.lines[1].n++,
    (s) => (s.selected = s.lines[0]),
    (s) => s.selected.n++,
    (s) => (s.selected = s.lines[1]),
  )
  expect(seqs(writers(recording, 'selected', 'n').list)).toEqual([4, 1])
  expect(seqs(writers(recording, 'selected').list)).toEqual([4, 3, 2])
})

test('a list’s writers are those of its items while it held them', () => {
  const recording = after(
    { ...lines(), picked: [] },
    (s) => s.lines[0].n++,
    (s) => s.picked.push(s.lines[0]),
    (s) => s.lines[0].n++,
    (s) => s.picked.pop(),
    (s) => s.lines[0].n++,
  )
  expect(seqs(writers(recording, 'picked').list)).toEqual([4, 3, 2])
})

test.each([
  ['an id', [{ id: 1 }, { id: 2 }], [{ id: 1 }, { id: 2 }], true],
  ['an id that is there twice', [{ id: 1 }, { id: 1 }], [{ id: 1 }, { id: 1 }], false],
  [
    'a slug, where the ids repeat',
    [
      { id: 1, slug: 'a' },
      { id: 1, slug: 'b' },
    ],
    [
      { id: 1, slug: 'a' },
      { id: 1, slug: 'b' },
    ],
    true,
  ],
  [
    'the one …Id that is unique',
    [
      { shopId: 1, plantId: 1 },
      { shopId: 1, plantId: 2 },
    ],
    [{ shopId: 1, plantId: 1 }],
    true,
  ],
  [
    'an owner’s id, and another id of its own',
    [{ id: 1, userId: 7 }],
    [{ id: 2, userId: 7 }],
    false,
  ],
  ['one …Id of two', [{ orderId: 1, plantId: 1 }], [{ orderId: 1, plantId: 2 }], false],
  ['a draft’s key, and now an id too', [{ id: null, key: 'a' }], [{ id: 5, key: 'a' }], true],
  ['no key', [{ name: 'a' }], [{ name: 'a' }], false],
])('a copy with %s', (_, rows, fetched, continues) => {
  const recording = after(
    { rows },
    (s) => (s.rows[0].n = 1),
    (s) => (s.rows = fetched.map((row) => ({ ...row, n: 1 }))),
  )
  const { list, copies } = writers(recording, 'rows', 0, 'n')
  expect([seqs(list), seqs(copies)]).toEqual(continues ? [[1], [2]] : [[2], []])
})
