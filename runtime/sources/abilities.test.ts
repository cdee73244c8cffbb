/** Tries each cell of the table in docs/stores.md. */
import { readFileSync } from 'node:fs'
import { createPinia, defineStore } from 'pinia'
import { describe, expect, test, vi } from 'vitest'
import { createApp } from 'vue'
import { writeTest } from '../../model/queries/tests/test-source'
import { indexModules } from '../../model/queries/modules/module-index'
import { answerPath } from '../../model/queries/resolver/answer-path'
import { attempt } from '../../model/attempt'
import { openRecording } from '../devtools'
import { keys, libraries, logged, watched } from '../testing'

const counter = { state: () => ({ n: 0 }), getters: { twice: (state) => state.n * 2 } }

function onVuex(library) {
  const store = library.createStore({})
  store.registerModule('m', {
    ...counter,
    namespaced: true,
    mutations: { add: (s) => s.n++ },
    actions: { add: async ({ commit }) => (await null, commit('add')) },
  })
  return {
    ...watched(store),
    dispatch: (name) => store._modulesNamespaceMap['m/'].context.dispatch(name),
    twice: () => store.getters['m/twice'],
    remove: () => store.unregisterModule('m'),
    has: () => store.hasModule('m'),
  }
}

function onPinia() {
  const pinia = createPinia()
  createApp({}).use(pinia)
  const store = defineStore('m', {
    ...counter,
    actions: {
      async add() {
        await null
        this.n++
      },
    },
  })(pinia)
  return {
    ...watched(pinia),
    dispatch: (name) => attempt(() => store[name]()).value,
    twice: () => store.twice,
    remove: () => store.$dispose(),
    has: () => pinia._s.has('m'),
  }
}

/** Each runs after one `add`. */
const probes = {
  'Trees and resolver'({ replica }) {
    const index = indexModules(replica().modulesAt(0))
    return answerPath(index.find(['m']), 'twice').reached[0].type === 'm/twice'
  },
  'Relative paths': ({ dispatch }) => dispatch('../m/add') !== undefined,
  async 'Changes, travel, edits and files'({ edit, recorder, twice }) {
    await edit(keys('m', 'n'), { value: 5 })
    const edited = twice()
    recorder.travel(0)
    return `${[edited, twice(), openRecording(recorder.export()).stateAt(2).m.n]}` === '10,0,1'
  },
  'Cause across `await`': ({ recorder }) => recorder.entries[1].cause === 1,
  Misses: ({ dispatch, kinds }) => (dispatch('nope'), kinds().includes('miss')),
  'Getter values without running them': async ({ twice, ask }) =>
    twice() === (await ask('readGetters', { types: ['m/twice'], run: false }))[0].value?.value,
  async 'Why a getter ran'({ twice, dispatch, replica }) {
    twice()
    await dispatch('add')
    twice()
    return replica().getterRuns.at(-1)?.because[0].seq === 4
  },
  'Removed modules come back in the past': ({ remove, recorder, has }) => (
    remove(),
    recorder.travel(0),
    has()
  ),
  async Replay({ ask, twice }) {
    const seq = await ask('replayAction', { seq: 1 })
    await vi.waitUntil(() => twice() === 2)
    return seq === 1
  },
  'Writing a test': ({ replica }) =>
    /commit\("m\/add"\)|\.add\(\)/.test(
      attempt(() => writeTest(replica(), [1, 2], './store')).value,
    ),
}

const table = readFileSync('docs/stores.md', 'utf8')
  .match(/^\|.*\| (yes|no) .*$/gm)
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  )

test('the table has one row for each probe', () => {
  expect(table.map(([ability]) => ability)).toEqual(Object.keys(probes))
})

describe.each([
  ...libraries.map(([name, library], column) => [name, column, () => onVuex(library)]),
  ['Pinia', 2, onPinia],
])('%s', (_, column, make) => {
  test.each(table)('%s', async (ability, ...cells) => {
    logged('error')
    const app = make()
    await app.dispatch('add')
    expect((await probes[ability](app)) ? 'yes' : 'no').toBe(cells[column])
  })
})
