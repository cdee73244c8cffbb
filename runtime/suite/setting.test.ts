/** A project that ran the wrong Vue, Pinia or build would pass and prove nothing. */
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { h, readonly, version } from 'vue'
import { logged } from '../testing'
import { PINIA_KINDS, VUEX_KINDS, setting, settle, testStores } from './testing'

const inDevelopment = setting.build === 'development'

test('Vue is the version and the build that the project names', () => {
  expect(version).toBe(JSON.parse(readFileSync(`node_modules/${setting.vue}/package.json`)).version)
  const warnings = logged('warn')
  readonly({ count: 0 }).count = 1
  expect(warnings.length).toBe(inDevelopment ? 1 : 0)
})

testStores(
  'the store is the build that the project names',
  ({ newApp }) => {
    const errors = logged('error')
    newApp().root.commit('missing')
    expect(errors.length).toBe(inDevelopment ? 1 : 0)
  },
  { kinds: VUEX_KINDS, recorded: 'late' },
)

testStores(
  'Pinia is the build that the project names',
  ({ newApp }) => expect('_hotUpdate' in newApp().store('empty', {})).toBe(inDevelopment),
  { kinds: PINIA_KINDS, recorded: 'late' },
)

testStores('the store and the components share one Vue', async ({ newApp }) => {
  const app = newApp()
  const counter = app.store('counter', { state: () => ({ count: 7 }) })
  const element = app.mount({ render: () => h('p', counter.count) })
  counter.count++
  await settle()
  expect(element.textContent).toBe('8')
})
