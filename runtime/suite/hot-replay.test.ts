/** A Pinia store that was fixed by a hot update goes on, with the fix, from a state before it. */
import { createPinia, defineStore } from 'pinia'
import { describe, expect, test } from 'vitest'
import { computed, createApp, reactive, ref } from 'vue'
import { openRecording, treelinePinia } from '../devtools'
import { watched } from '../testing'
import { setting } from './testing'

const options = (count) =>
  defineStore('basket', {
    state: () => ({ plants: [], removals: 0, log: { last: null } }),
    getters: { size: (state) => `${state.plants.length} by ${count}` },
    actions: {
      add(plant) {
        this.plants.push(plant)
      },
      remove(index) {
        this.log.last = this.plants.splice(index, count).join()
        this.removals++
      },
    },
  })

const setup = (count) =>
  defineStore('basket', () => {
    const [plants, removals, log] = [ref([]), ref(0), reactive({ last: null })]
    return {
      plants,
      removals,
      log,
      size: computed(() => `${plants.value.length} by ${count}`),
      add: (plant) => void plants.value.push(plant),
      remove(index) {
        log.last = plants.value.splice(index, count).join()
        removals.value++
      },
    }
  })

// Pinia 2 hot-updates through vue-demi, which these projects replace with Vue itself.
const hasHotUpdates =
  setting.build === 'development' &&
  setting.stores.includes('pinia') &&
  !setting.pinia.startsWith('pinia-2')

describe.runIf(hasHotUpdates).each([
  ['an option store', options],
  ['a setup store', setup],
])('%s', (_, define) => {
  function setUp() {
    const pinia = createPinia().use(treelinePinia())
    createApp({}).use(pinia)
    defineStore('first', {})(pinia)
    const basket = define(9)(pinia)
    const panel = watched(pinia)
    for (const plant of ['fennel', 'fern', 'fig', 'ivy']) basket.add(plant)
    basket.remove(1)
    const shown = computed(() =>
      [basket.plants, basket.removals, basket.log.last, basket.size].join(' | '),
    )
    const lastRemove = () => panel.recorder.entries.findLast(({ type }) => type === 'basket/remove')
    return { ...panel, basket, shown, lastRemove, fix: (count) => define(count)(pinia, basket) }
  }

  test('replays an action with each new fix, and the history stays true', async () => {
    const { ask, recorder, basket, shown, lastRemove, fix } = setUp()
    expect(shown.value).toBe('fennel | 1 | fern,fig,ivy | 1 by 9')
    fix(3)
    basket.add('moss')
    fix(2)
    await ask('replayAction', { seq: lastRemove().seq })
    expect(shown.value).toBe('fennel,ivy | 1 | fern,fig | 2 by 2')
    fix(1)
    await ask('replayAction', { seq: lastRemove().seq })
    expect(shown.value).toBe('fennel,fig,ivy | 1 | fern | 3 by 1')

    const state = { plants: ['fennel', 'fig', 'ivy'], removals: 1, log: { last: 'fern' } }
    expect(JSON.parse(JSON.stringify(basket.$state))).toEqual(state)
    const file = openRecording(recorder.export())
    expect(file.stateAt(file.entries.at(-1).seq).basket).toEqual(state)
    recorder.travel(lastRemove().seq)
    expect(shown.value).toBe('fennel,fern,fig,ivy | 0 |  | 4 by 1')
    recorder.travel(recorder.entries.find(({ kind }) => kind === 'write').seq)
    expect(shown.value).toBe('fennel | 0 |  | 1 by 9')
    recorder.resume()
    expect(shown.value).toBe('fennel,fig,ivy | 1 | fern | 3 by 1')
  })

  test('continues from before the store was made', async () => {
    const { ask, recorder, basket, shown, fix } = setUp()
    fix(1)
    recorder.travel(0)
    await ask('continueFromHere')
    expect(shown.value).toBe(' | 0 |  | 0 by 1')
    for (const plant of ['iris', 'mint']) basket.add(plant)
    basket.remove(0)
    expect(shown.value).toBe('mint | 1 | iris | 1 by 1')
  })
})
