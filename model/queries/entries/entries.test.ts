/** What the panel says of an entry must be true. */
import { expect, test } from 'vitest'
import { finish } from '../../job'
import { diff } from '../diff'
import { pathText } from '../preview'
import { locate } from '../../replica/reading'
import { writersOf } from '../writers'
import Treeline, { createStore } from '../../../runtime/index'
import { keys, scripted, watched } from '../../../runtime/testing'
import { mistakeIn, rulesFor } from '../timeline/filter'
import { RowList } from '../timeline/rows'
import { grouped } from './describe'
import { ownersOf, reachesOut } from './ownership'
import { overwriteOf } from '../problems/overwrites'

const runner = (state) => ({
  namespaced: true,
  state,
  mutations: { run: (own, work) => work(own) },
})

function matching(recording, filter) {
  const list = new RowList(recording, rulesFor(recording, filter, []))
  finish(list.update())
  return list.rows.filter((row) => row.matches).map((row) => row.seq)
}

test('a write to an object that another module holds too lies at both paths', () => {
  const todo = { done: false }
  const modules = { todos: runner({ list: [todo] }), ui: runner({ selected: todo, n: 0 }) }
  const { store, replica } = watched(createStore({ modules }))
  store.commit('todos/run', (s) => (s.list[0].done = true))
  store.commit('todos/run', (s) => s.$parent.ui.n++)
  const recording = replica()
  expect(recording.entries.map((entry) => reachesOut(recording, entry))).toEqual([false, true])
  expect(['path:todos.list', 'path:ui.selected'].map((term) => matching(recording, term))).toEqual([
    [1],
    [1],
  ])
})

test('an entry’s owners are the modules of its time, after eviction too', () => {
  const { store, replica } = watched(createStore({}))
  const plain = () => ({ state: { n: 0 }, mutations: { add: (s) => s.n++ } })
  store.registerModule('a', plain())
  store.commit('add')
  store.registerModule('b', plain())
  store.commit('add')
  store.unregisterModule('a')
  store.commit('add')
  const recording = replica()
  const owners = (...seqs) => seqs.map((seq) => ownersOf(recording, recording.entry(seq)).join())
  expect(owners(2, 4, 6)).toEqual(['a', 'a,b', 'b'])
  recording.take({ part: 'evict', seq: 3, firstRow: 4, forget: [] })
  expect(owners(4, 6)).toEqual(['a,b', 'b'])
})

test.each([
  ['a key', (s, n) => (s.last = n), true],
  ['a list that is refilled', (s, n) => s.list.splice(0, Infinity, n), true],
  ['a list that is added to', (s, n) => s.list.push(n), false],
])('a slow action that writes %s after a fast one', async (_, write, isOvertaken) => {
  const actions = { save: async ({ commit }, n) => commit('write', await n) }
  const { store, replica } = scripted(
    Treeline,
    { last: 0, list: [] },
    { actions, mutations: { write } },
  )
  let answer
  const slow = store.dispatch('save', new Promise((resolve) => (answer = resolve)))
  await store.dispatch('save', 2)
  answer(1)
  await slow
  expect(overwriteOf(replica(), replica().entry(4))?.lost).toBe(isOvertaken ? 3 : undefined)
})

test('the writers of an item follow it as it moves, and an earlier answer is carried on', () => {
  const { run, replica } = scripted(Treeline, { list: [{ n: 1 }, { n: 2 }, { n: 3 }] })
  run((s) => (s.list[1].n = 20))
  run((s) => (s.list[2].n = 30))
  run((s) => s.list.shift())
  run((s) => s.list[0].n++)
  run((s) => s.list.shift())
  const recording = replica()
  const path = keys('list', 0, 'n')
  let known
  const written = [3, 4, 5].map((upTo) => {
    known = finish(writersOf(recording, path, upTo, known))
    return known.list.map((each) => locate(recording.at(each.seq), each.path).value)
  })
  expect(written).toEqual([[20], [21, 20], [30]])
})

test('the diff of a large object or Map names the keys that changed, and a new order', () => {
  const pairs = Array.from({ length: 1000 }, (_, at) => [`k${at}`, at])
  const { run, replica } = scripted(Treeline, {
    byId: Object.fromEntries(pairs),
    map: new Map(pairs),
  })
  run((s) => (s.byId.k5++, delete s.byId.k9, s.map.set('k500', 0)))
  run((s) => (delete s.byId.k1, (s.byId.k1 = 1)))
  const recording = replica()
  const changes = (seq) =>
    finish(diff(recording, seq - 1, seq)).map(
      ({ kind, path }) => `${kind} ${pathText(recording.at(seq), path)}`,
    )
  expect([changes(1), changes(2)]).toEqual([
    ['removed byId.k9', 'changed byId.k5', 'changed map.get("k500")'],
    ['moved byId'],
  ])
})

test('a filter takes a mutation with what it wrote after an inner commit', () => {
  const mutations = {
    inner: (s) => s.b++,
    outer(s) {
      s.a++
      this.commit('inner')
      s.c++
    },
  }
  const { store, replica } = scripted(Treeline, { a: 0, b: 0, c: 0 }, { mutations })
  store.commit('outer')
  expect(
    ['-outer -inner', 'rest', 'outer path:c', '-path:c'].map((filter) =>
      matching(replica(), filter),
    ),
  ).toEqual([[], [], [1], [2]])
  expect(
    ['kind:mutaton', 'is:pending', 'kind:mut,miss is:failed'].map((filter) => mistakeIn(filter)),
  ).toEqual([
    expect.stringContaining('“mutaton”'),
    expect.stringContaining('“is:pending”'),
    undefined,
  ])
})

test('numbers are grouped as in English', () => {
  expect([0, 999, 1000, 1234567].map(grouped)).toEqual(['0', '999', '1,000', '1,234,567'])
})
