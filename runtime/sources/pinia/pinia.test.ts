import { createPinia, defineStore } from 'pinia'
import { describe, expect, test, vi } from 'vitest'
import { computed, createApp, nextTick, ref, watch } from 'vue'
import { openRecording, treelinePinia } from '../../devtools'
import { keys, logged, watched } from '../../testing'

const useOptions = defineStore('counter', {
  state: () => ({ n: 0, tags: new Set() }),
  getters: { twice: (state) => state.n * 2 },
  actions: {
    add(a = 1, b = 0) {
      this.n += a + b
    },
    async later() {
      this.n++
      await null
      this.n++
      throw new Error('late')
    },
  },
})

const useSetup = defineStore('counter', () => {
  const n = ref(0)
  async function later() {
    n.value++
    await null
    n.value++
    throw new Error('late')
  }
  return {
    n,
    tags: ref(new Set()),
    twice: computed(() => n.value * 2),
    add: (a = 1, b = 0) => void (n.value += a + b),
    later,
  }
})

describe.each([
  ['an option store', useOptions],
  ['a setup store', useSetup],
])('%s', (_, use) => {
  function setUp() {
    const pinia = createPinia().use(treelinePinia({ name: 'app' }))
    createApp({}).use(pinia)
    const counter = use(pinia)
    return { ...watched(pinia), pinia, counter }
  }

  test('is a module, and so is one that comes later', () => {
    const { pinia, replica, kinds } = setUp()
    defineStore('other', { state: () => ({ a: 1 }) })(pinia).$dispose()
    const modules = replica().modulesAt(1)
    expect([kinds(), modules.map(({ path }) => path), replica().modulesAt(2).length]).toEqual([
      ['module', 'module'],
      [[], ['counter'], ['other']],
      2,
    ])
    expect(modules[1].assets.map(({ kind, type }) => `${kind} ${type}`).sort()).toEqual([
      'action counter/add',
      'action counter/later',
      'getter counter/twice',
      'mutation counter/$patch',
    ])
  })

  test('has entries for actions, $patch and writes, each under its action', async () => {
    const { counter, recorder } = setUp()
    counter.$patch({ n: 5 })
    await expect(counter.later()).rejects.toThrow('late')
    const file = openRecording(recorder.export())
    expect(
      file.entries.map(({ seq, kind, type, cause, status }) => [
        kind,
        type,
        cause,
        status,
        file.stateAt(seq).counter.n,
      ]),
    ).toEqual([
      ['mutation', 'counter/$patch', undefined, undefined, 5],
      ['action', 'counter/later', undefined, 'rejected', 5],
      ['write', undefined, 2, undefined, 6],
      ['write', undefined, 2, undefined, 7],
    ])
  })

  test('travels without telling $subscribe, and an action in the past goes to the present', async () => {
    const { counter, recorder } = setUp()
    counter.add()
    counter.tags.add('a')
    const saved = vi.fn()
    logged('warn')
    counter.$subscribe(saved)
    counter.$subscribe(saved)
    recorder.travel(0)
    await nextTick()
    expect([counter.twice, counter.tags.size]).toEqual([0, 0])
    recorder.resume()
    await nextTick()
    expect(saved).not.toHaveBeenCalled()
    recorder.travel(0)
    counter.add(2)
    expect(counter.twice).toBe(0)
    recorder.resume()
    await nextTick()
    expect([counter.twice, saved.mock.calls.length]).toEqual([6, 1])
  })

  test('stays in the past when a watcher answers travel', () => {
    const { counter, recorder, kinds, inner } = setUp()
    counter.tags.add('a')
    watch(
      () => counter.tags.size,
      () => counter.add(),
      { flush: 'sync' },
    )
    recorder.travel(0)
    expect([inner.mode.cursor, kinds().includes('warning')]).toEqual([0, false])
  })

  test('shows the past across hot updates', () => {
    const { counter, pinia, recorder } = setUp()
    const shown = computed(() => [counter.n, counter.twice, counter.tags.size, counter.$state.n])
    const stops = []
    for (let round = 0; round < 3; round++) {
      if (round) use(pinia, counter)
      counter.add()
      counter.tags.add(round)
      stops.push([recorder.entries.at(-1).seq, shown.value])
    }
    expect(stops.at(-1)[1]).toEqual([3, 6, 3, 3])
    for (const [seq, expected] of [[1, [0, 0, 0, 0]], stops[1], stops[2], stops[0]]) {
      recorder.travel(seq === 1 ? 0 : seq)
      expect(shown.value).toEqual(expected)
    }
    counter.add()
    recorder.resume()
    expect(shown.value).toEqual([4, 8, 3, 4])
  })

  test('shows getter values, runs an entry again, takes edits and files, and says that it cannot replay', async () => {
    const { counter, ask, edit, recorder } = setUp()
    const status = async () =>
      (await ask('readGetters', { types: ['counter/twice'], run: false }))[0].status
    expect(await status()).toBe('never-ran')
    counter.add(1, 2)
    expect([counter.twice, await status()]).toEqual([6, 'fresh'])
    await ask('callAgain', { seq: 1 })
    await edit([...keys('counter', 'tags'), { in: 'member', key: '' }], { value: 'x' })
    const other = setUp()
    await other.ask('load', { file: recorder.export() })
    expect([other.counter.twice, other.counter.tags]).toEqual([12, new Set(['x'])])
    await expect(ask('replay', { skip: [] })).rejects.toThrow('Pinia has none')
  })
})
