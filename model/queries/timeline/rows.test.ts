import { expect, test } from 'vitest'
import { finish } from '../../job'
import { Recording } from '../../replica/recording'
import { formatElapsed } from '../entries/describe'
import { rulesFor } from './filter'
import { RowList } from './rows'
import { stepBack, stepForward } from './stepping'

/** A history that is told entry by entry, and its rows: `1`, `.2` under it, `(1)` as a cause, `1+2` as one. */
function history(store, filter = '', order = 'cause') {
  const recording = new Recording({ part: 'begin', info: { store }, seq: 0, modules: [] })
  const list = new RowList(recording, rulesFor(recording, filter, []), new Set(), order)
  const take = (event) => recording.take({ part: 'events', events: [event] })
  function rows() {
    finish(list.update())
    return list.rows
      .map((row) => {
        const name = `${row.seq}${row.write ? `+${row.write.seq}` : ''}`
        return '.'.repeat(list.levelOf(row) - 1) + (row.matches ? name : `(${name})`)
      })
      .join(' ')
  }
  function add(kind, cause, type = kind, more = {}) {
    const call = kind === 'write' ? {} : { type, path: type }
    take({
      event: 'entry',
      entry: { seq: recording.newest + 1, time: 0, kind, cause, ...call, ...more },
    })
    return rows()
  }
  function fail(seq) {
    take({ event: 'outcome', seq, outcome: { status: 'rejected', after: recording.newest } })
    return rows()
  }
  return { recording, list, add, fail, rows }
}

test.each([
  ['cause', '1 .3 2'],
  ['time', '1 2 3'],
])('a late commit, in %s order', (order, expected) => {
  const { add } = history('vuex', '', order)
  add('action')
  add('mutation')
  expect(add('mutation', 1)).toBe(expected)
})

test('an action that is no match is shown only as the cause of one', () => {
  const { add } = history('vuex', '-checkout')
  expect([add('action', undefined, 'checkout'), add('mutation', 1)]).toEqual(['', '(1) .2'])
})

test('an action is judged again when it ends', () => {
  for (const [filter, expected] of [
    ['is:failed', ['', '(1) .2']],
    ['-is:failed inner', ['(1) .2', '']],
  ]) {
    const { add, fail } = history('vuex', filter)
    add('action')
    expect([add('action', 1, 'inner'), fail(2)]).toEqual(expected)
  }
})

test('with no mutations, an action and its only write are one row, until it writes again', () => {
  const { add, list } = history('pinia')
  add('action')
  expect([add('write', 1), list.rowOf(2).seq]).toEqual(['1+2', 1])
  expect([add('write', 1), list.rowOf(2).seq]).toEqual(['1 .2 .3', 2])
})

test.each([
  ['vuex', '', 'cause', '1 .4 2 .3'],
  ['pinia', '', 'time', '1 2+3 4'],
  ['pinia', '-slow', 'cause', '2+3'],
  ['pinia', 'slow #4', 'cause', '1+4'],
])('the writes of two actions on %s, with %j, in %s order', (store, filter, order, expected) => {
  const { add } = history(store, filter, order)
  add('action', undefined, 'slow')
  add('action', undefined, 'fast')
  add('write', 2)
  expect(add('write', 1)).toBe(expected)
})

test('a write outlives the action whose row it shared', () => {
  const { add, recording, rows } = history('pinia')
  add('action')
  add('write', 1)
  recording.take({ part: 'evict', seq: 1, firstRow: 2, forget: [] })
  expect(rows()).toBe('2')
})

test('a step goes to the next entry that changed the state', () => {
  const { add, recording } = history('vuex')
  const patches = [{ op: 'prop', node: 1, key: 'n', after: 1 }]
  for (const more of [{ patches }, {}, { patches }, {}, { patches }])
    add('mutation', undefined, 'm', more)
  expect([null, 3, 1, 0].map((from) => stepBack(recording, from))).toEqual([3, 1, 0, undefined])
  expect([0, 1, 3].map((from) => stepForward(recording, from))).toEqual([1, 3, null])
})

test('a row’s time counts from the start of the recording', () => {
  expect([0.4, 62_345.9, 3_725_000].map(formatElapsed)).toEqual(['0:00.000', '1:02.345', '1:02:05'])
})
