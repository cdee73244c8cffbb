/** What the panel does to the app reaches the app. */
import { expect, onTestFinished } from 'vitest'
import { toRaw } from 'vue'
import { captureData } from '../../model/format/encode'
import { Editable } from '../../model/queries/edits/editable'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { planEdit } from '../../model/queries/edits/plan-edit'
import { locate } from '../../model/replica/reading'
import { keys, watched } from '../testing'
import { testStores } from './testing'

const cartStore = {
  state: () => ({ lines: [{ n: 1 }], note: 'a' }),
  getters: { count: (state) => state.lines.length },
  mutations: {
    add: (state, line) => void state.lines.push(line),
    empty: (state) => void (state.lines = []),
  },
}

testStores('an edit of a store’s whole state changes the app too', async ({ newApp }) => {
  const app = newApp()
  const cart = app.store('cart', cartStore)
  const { ask, replica, recorder } = watched(app.root)
  const view = replica().at(replica().newest)
  const { path, value } = locate(view, keys('cart'))
  const typed = parseLiteral('{ lines: [{ n: 1 }, { n: 2 }], note: "b" }').literal
  await ask('editValues', planEdit(new Editable(view, path, value), typed))
  expect([cart.count, cart.note]).toEqual([2, 'b'])

  // As a panel of the first release asks.
  await ask('edit', { path, value: captureData({ lines: [] }) })
  expect([cart.count, cart.note]).toEqual([0, undefined])
  recorder.travel(replica().newest - 1)
  expect([cart.count, cart.note]).toEqual([2, 'b'])
})

testStores('the console gets the live object', async ({ newApp }) => {
  const app = newApp()
  const cart = app.store('cart', cartStore)
  const { ask, replica } = watched(app.root)
  const { log } = console
  const logged = []
  console.log = (_, value) => logged.push(value)
  onTestFinished(() => void (console.log = log))
  async function send(target) {
    const name = await ask('toConsole', { target })
    const value = globalThis[name]
    delete globalThis[name]
    expect(logged.at(-1)).toBe(value)
    return value
  }

  const line = { n: 2, run() {}, tags: new Map([[{}, new Date()]]) }
  cart.add(line)
  const seq = replica().newest
  const at = (...names) => locate(replica().at(seq), keys('cart', 'lines', ...names))
  const [live] = cart.lines
  cart.empty()
  expect(await send({ of: 'state', value: at(0).value })).toBe(live)
  const run = at(1, 'run')
  expect(await send({ of: 'state', value: run.value, slot: run.path.at(-1) })).toBe(line.run)

  const call = replica().entries.find(({ type }) => type === 'cart/add').seq
  expect(toRaw(await send({ of: 'payload', seq: call, steps: [] }))).toBe(line)
  const [date] = line.tags.values()
  expect(await send({ of: 'payload', seq: call, steps: ['tags', 0] })).toBe(date)
  await expect(send({ of: 'payload', seq: call, steps: ['gone'] })).rejects.toThrow('no longer')
  expect(await send({ of: 'store', module: ['cart'] })).toBe(app.isPinia ? cart : app.root)
  expect(await send({ of: 'getter', type: 'cart/count' })).toBe(0)
})
