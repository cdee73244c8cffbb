import { expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { decodeCaptured } from '../../../model/replica/decode'
import Treeline from '../../index'
import { keys, scripted } from '../../testing'
import { bridge } from '../../testing/bridge'

test('a run names the entry and what it had read that changed', () => {
  const outside = ref(0)
  const getters = { count: (s) => s.list.length + outside.value, full: (_, g) => g.count > 0 }
  const { store, run, replica } = scripted(Treeline, { list: [], other: 0 }, { getters })
  void store.getters.full
  run((s) => s.other++)
  run((s) => s.list.push(1))
  void store.getters.full
  outside.value++
  void store.getters.count
  expect(replica().getterRuns.slice(2)).toMatchObject([
    { type: 'count', value: 1, because: [{ seq: 2, slot: { in: 'item', key: 0 } }] },
    { type: 'full', value: true, because: [{ seq: 2, getter: 'count' }] },
    { type: 'count', value: 2, because: undefined },
  ])
})

test('a value that the panel holds is not sent again, unless anything in it has changed', async () => {
  const outside = { n: 1 }
  const getters = { copies: (s) => s.list.map((n) => ({ n })), lent: () => ({ outside }) }
  const { store, run, inner } = scripted(Treeline, { list: [1], other: 0 }, { getters })
  const { source, settled } = bridge(inner)
  await settled()
  let held = []
  async function look() {
    void [store.getters.copies, store.getters.lent]
    const all = await source().send({
      command: 'readGetters',
      types: ['copies', 'lent'],
      run: false,
      held,
    })
    held = all.flatMap(({ stamp }) => stamp ?? [])
    return all.map(({ value }) => value && decodeCaptured(value))
  }
  expect(await look()).toEqual([[{ n: 1 }], { outside: { n: 1 } }])
  run((s) => s.other++)
  outside.n++
  expect(await look()).toEqual([undefined, { outside: { n: 2 } }])
  run((s) => s.list.push(2))
  expect((await look())[0]).toEqual([{ n: 1 }, { n: 2 }])
  held = []
  expect((await look())[0]).toEqual([{ n: 1 }, { n: 2 }])
})

test('looking runs no getter, and says which are stale, unused or failing', async () => {
  const unused = vi.fn(() => 1)
  const getters = { unused, fresh: (s) => s.b, stale: (s) => s.a, broken: (s) => s.none.x }
  const { store, run, ask } = scripted(Treeline, { a: 1, b: 2 }, { getters })
  void [store.getters.fresh, store.getters.stale]
  expect(() => store.getters.broken).toThrow()
  run((s) => s.a++)
  const readings = await ask('readGetters', { types: Object.keys(getters), run: false })
  expect(
    readings.map(({ status, value, error }) => [status, error ? 'error' : value?.value]),
  ).toEqual([
    ['never-ran', undefined],
    ['fresh', 2],
    ['stale', 1],
    ['fresh', 'error'],
  ])
  expect(unused).not.toHaveBeenCalled()
  expect(await ask('readGetters', { types: ['stale'], run: true })).toMatchObject([
    { status: 'fresh', value: { value: 2 } },
  ])
})

test('break on write pauses with the writer on the stack, and not for travel', async () => {
  const stacks = []
  vi.stubGlobal(Symbol.for('vuex-treeline.pause'), () => stacks.push(new Error().stack))
  const { run, ask, recorder } = scripted(Treeline, { a: 1, b: 1 })
  await ask('breakOnWrite', { path: keys('a'), on: true })
  run((s) => s.b++)
  run(function theWriter(s) {
    s.a++
  })
  recorder.travel(0)
  vi.unstubAllGlobals()
  expect(stacks).toEqual([expect.stringContaining('theWriter')])
})
