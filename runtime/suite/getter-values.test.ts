/** Each version of Vue says in its own way whether a computed is up to date. */
import { expect } from 'vitest'
import { watchEffect } from 'vue'
import { watched } from '../testing'
import { PINIA_KINDS, testStores } from './testing'

testStores(
  'a getter’s value is read without running it',
  async ({ newApp }) => {
    const app = newApp()
    let runs = 0
    const counter = app.store('counter', {
      state: () => ({ count: 1 }),
      getters: {
        double: (state) => (runs++, state.count * 2),
        label: (_, getters) => (runs++, `is ${getters.double}`),
      },
      mutations: { add: (state) => void state.count++ },
    })
    const { ask } = watched(app.root)
    async function read() {
      const before = runs
      const types = ['counter/double', 'counter/label']
      const readings = await ask('readGetters', { types, run: false })
      expect(runs).toBe(before)
      return readings.map(({ status, value }) => `${status} ${value?.value ?? ''}`.trim())
    }

    expect(await read()).toEqual(['never-ran', 'never-ran'])
    expect(counter.label).toBe('is 2')
    expect(await read()).toEqual(['fresh 2', 'fresh is 2'])
    counter.add()
    expect(await read()).toEqual(['stale 2', 'stale is 2'])
    expect(counter.double).toBe(4)
    expect(await read()).toEqual(['fresh 4', 'stale is 2'])

    watchEffect(() => counter.label)()
    counter.add()
    expect(await read()).toEqual(['stale 4', 'stale is 4'])
  },
  { kinds: ['treeline', ...PINIA_KINDS] },
)

testStores(
  'a getter from before recording that gives the same value is no reason for another to run',
  ({ newApp }) => {
    const app = newApp()
    const shelf = app.store('shelf', {
      state: () => ({ loans: [] }),
      getters: {
        pages: (state) => state.loans.reduce((sum, pages) => sum + pages, 0),
        share: (_, getters) => getters.pages / 100,
      },
      mutations: { add: (state, pages) => void state.loans.push(pages) },
    })
    expect(shelf.share).toBe(0)
    const { replica, recorder } = watched(app.root)
    shelf.add(0)
    expect(shelf.pages).toBe(0)
    const unchanged = recorder.entries.at(-1).seq
    shelf.add(50)
    expect(shelf.share).toBe(0.5)
    const { because } = replica().runsByType.get('shelf/share').at(-1)
    expect(because.map(({ seq }) => seq > unchanged)).toEqual([true])
  },
  { recorded: 'late' },
)
