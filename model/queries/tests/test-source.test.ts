import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { createStore } from '../../../runtime/index'
import { watched } from '../../../runtime/testing'
import { writeTest } from './test-source'

// In pieces, or Vitest would obey it in this very file.
const DIRECTIVE = ['@vitest', 'environment none'].join('-')
const HOSTILE = `"'\`\${process.exit(3)}\\ */ \n\u2028 </script> // ${DIRECTIVE} import.meta.env.MODE \ud800`

const storeSource = (step) => `
  import { createStore } from '../../runtime/index'
  export const HOSTILE = ${JSON.stringify(HOSTILE)}
  export const store = createStore({
    state: () => ({ items: [], map: new Map(), n: 0, run() {} }),
    mutations: {
      [HOSTILE](state, item) { state.items.push(item); state.map.set(HOSTILE, item); this.commit('add') },
      add(state) { state.n += ${step} },
      finish(state, item) { item.done = true; throw new Error(HOSTILE) },
    },
  })`

test('a generated test passes with hostile types, keys and values, and fails when a handler changes', async () => {
  const root = resolve('.cache/generated')
  rmSync(root, { recursive: true, force: true })
  mkdirSync(root, { recursive: true })
  writeFileSync(`${root}/store.js`, storeSource(1))
  writeFileSync(`${root}/changed.js`, storeSource(2))
  const { store, replica } = watched((await import(`${root}/store.js`)).store)
  const item = Object.assign(JSON.parse('{"__proto__":1}'), {
    [HOSTILE]: HOSTILE,
    at: new Date(5),
    odd: [-0, NaN, 2n ** 70n, undefined],
    tags: new Set([HOSTILE]),
  })
  store.commit('add')
  store.commit(HOSTILE, Object.assign(item, { self: item }))
  store.state.n += 10
  expect(() => store.commit('finish', store.state.items[0])).toThrow()
  store.commit('add')

  const recording = replica()
  writeFileSync(`${root}/same.test.js`, writeTest(recording, [2, recording.newest], './store.js'))
  writeFileSync(
    `${root}/changed.test.js`,
    writeTest(recording, [2, recording.newest], './changed.js'),
  )
  writeFileSync(`${root}/vitest.config.js`, 'export default {}')
  const { stdout } = spawnSync(
    process.execPath,
    [resolve('node_modules/vitest/vitest.mjs'), 'run', '--reporter', 'json'],
    { cwd: root, encoding: 'utf8' },
  )
  const results = JSON.parse(stdout).testResults.map(
    ({ name, assertionResults }) => `${name.slice(root.length)} ${assertionResults[0]?.status}`,
  )
  expect(results.sort()).toEqual(['/changed.test.js failed', '/same.test.js passed'])
})

test('an action that has dispatched itself 15,000 times is no deeper a problem than any other', async () => {
  const { store, replica } = watched(
    createStore({
      state: { n: 0 },
      mutations: { add: (state) => state.n++ },
      actions: {
        async poll({ commit, dispatch }, left) {
          await null
          return left ? dispatch('poll', left - 1) : commit('add')
        },
      },
    }),
  )
  await store.dispatch('poll', 15_000)
  expect(writeTest(replica(), [1, 15_002], './store')).toContain('store.commit("add")')
})
