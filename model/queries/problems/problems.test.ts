import { expect, test } from 'vitest'
import Treeline from '../../../runtime/index'
import { scripted } from '../../../runtime/testing'
import { finish } from '../../job'
import { EntryProblems } from './problems'

const details = (recording) =>
  finish(new EntryProblems(recording).update()).map(({ detail }) => detail)

/** `slow` may read the state, and gives the write that it makes after `fast` has run. */
async function race(state, slow, fast, { between = 0, type = 'fast' } = {}) {
  const action = async ({ commit, state: own }, [wait, prepare]) => {
    const work = prepare(own)
    if (wait) await wait
    commit('run', work)
  }
  const actions = { slow: action, fast: action }
  const { store, run, replica } = scripted(Treeline, { ticks: 0, ...state }, { actions })
  const pending = store.dispatch('slow', [Promise.resolve(), slow])
  store.dispatch(type, [undefined, () => fast])
  for (let tick = 0; tick < between; tick++) run((s) => s.ticks++)
  await pending
  return details(replica())
}

const rows = () => ({
  rows: [
    { id: 1, n: 0 },
    { id: 2, n: 0 },
  ],
})
const refetch = () => (s) => (s.rows = rows().rows)

test.each([
  ['a value', { text: '' }, () => (s) => (s.text = 'old'), (s) => (s.text = 'new'), 'text'],
  ['an edit, by a stale list', rows(), refetch, (s) => s.rows[1].n++, 'rows[1].n'],
  ['an added row', rows(), refetch, (s) => s.rows.push({ id: 3 }), 'rows[2]'],
  ['a removal', rows(), refetch, (s) => s.rows.shift(), 'rows[0]'],
  [
    'a deleted key',
    { byId: { a: 1 } },
    () => (s) => (s.byId = { a: 1 }),
    (s) => delete s.byId.a,
    'byId.a',
  ],
  [
    'a field of a copy',
    { q: { text: '' } },
    () => (s) => (s.q.text = 'old'),
    (s) => (s.q = { text: 'new' }),
    'q.text',
  ],
  [
    'a whole answer',
    { found: null },
    () => (s) => (s.found = { total: 1 }),
    (s) => (s.found = { total: 5 }),
    'found',
  ],
  [
    'a count, by a rollback',
    { n: 5 },
    ({ n }) =>
      (s) =>
        (s.n = n),
    (s) => (s.n += 3),
    'n',
  ],
])('a slow action erases %s', async (_, state, slow, fast, path) => {
  expect(await race(state, slow, fast)).toEqual([`${path}: slow erased what fast wrote`])
})

test.each([
  ['counts on', { n: 0 }, () => (s) => s.n++, (s) => s.n++],
  [
    'adds to the list as it is now',
    rows(),
    () => (s) => (s.rows = [...s.rows, { id: 4 }]),
    (s) => s.rows.push({ id: 3 }),
  ],
  [
    'writes another field',
    { q: { a: 0, b: 0 } },
    () => (s) => (s.q = { ...s.q, a: 5 }),
    (s) => (s.q = { ...s.q, b: 5 }),
  ],
  ['removes another row', rows(), () => (s) => (s.rows = s.rows.slice(1)), (s) => s.rows[1].n++],
  [
    'fetches what was written',
    rows(),
    () => (s) => (s.rows = JSON.parse(JSON.stringify(s.rows))),
    (s) => s.rows.push({ name: 'x' }),
  ],
  ['sorts', rows(), () => (s) => s.rows.reverse(), (s) => s.rows.push({ id: 3 })],
])('a slow action that %s erases nothing', async (_, state, slow, fast) => {
  expect(await race(state, slow, fast)).toEqual([])
})

test('an overwrite is found across many other entries', async () => {
  const found = await race(rows(), refetch, (s) => s.rows[0].n++, { between: 2000 })
  expect(found).toEqual(['rows[0].n: slow erased what fast wrote'])
})

test('a slow search overtakes one that found nothing', async () => {
  const found = await race({ rows: [] }, refetch, (s) => (s.rows = []), { type: 'slow' })
  expect(found).toEqual(['rows: slow erased what a later call wrote'])
})

test('an action’s own steps and a subscription’s messages are no overwrites', async () => {
  let receive
  const set = (text) => (s) => (s.text = text)
  const actions = {
    inner: async ({ commit }, text) => commit('run', set(await text)),
    async outer({ commit, dispatch }) {
      const pending = dispatch('inner', 'loaded')
      commit('run', set('loading'))
      await pending
      await dispatch('inner', 'again')
      commit('run', set('done'))
    },
    subscribe: ({ commit }) => void (receive = (text) => commit('run', set(text))),
  }
  const { store, run, replica } = scripted(Treeline, { text: '' }, { actions })
  await store.dispatch('outer')
  await store.dispatch('subscribe')
  receive('first')
  run(set('sending'))
  receive('sent')
  expect(details(replica())).toEqual([])
})

test('a getter that reads a path to nothing is a problem', () => {
  const inner = { namespaced: true, getters: { total: (_, getters) => getters['../subtotl'] } }
  const { store, replica } = scripted(Treeline, {}, { modules: { inner } })
  void store.getters['inner/total']
  expect(details(replica())).toEqual(['../subtotl in the getter inner/total'])
})
