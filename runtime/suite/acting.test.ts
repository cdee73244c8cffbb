/** What the panel does to the app reaches the app. */
import { defineStore } from 'pinia'
import { expect, onTestFinished } from 'vitest'
import { h, reactive, ref, shallowReactive, shallowRef, toRaw } from 'vue'
import { captureArguments } from '../../model/queries/edits/capture-literal'
import { Editable } from '../../model/queries/edits/editable'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { planEdit } from '../../model/queries/edits/plan-edit'
import { locate } from '../../model/replica/reading'
import { keys, watched } from '../testing'
import { PINIA_KINDS, settle, testStores } from './testing'

const cartStore = {
  state: () => ({ lines: [{ n: 1 }], note: 'a' }),
  getters: { count: (state) => state.lines.length },
  mutations: {
    add: (state, line) => void state.lines.push(line),
    empty: (state) => void (state.lines = []),
  },
}

/** Edits a value as the panel does. With no text, deletes it. */
function edit(app, names, text = undefined) {
  const { ask, replica } = watched(app.root)
  const view = replica().at(replica().newest)
  const { path, value } = locate(view, keys(...names))
  if (!text) return ask('editValues', { steps: [{ path, was: value }] })
  return ask('editValues', planEdit(new Editable(view, path, value), parseLiteral(text).literal))
}

for (const [name, wrap] of [
  ['shallowRef', (books) => shallowRef({ books })],
  ['shallowReactive', (books) => shallowReactive({ books })],
]) {
  testStores(
    `an edit inside a ${name} reaches a child component, and can be undone`,
    async ({ newApp }) => {
      const app = newApp()
      const book = { title: 'Ferns' }
      const details = app.store('details', {
        state: () => ({ similar: wrap([book, { title: 'Moss' }]), picked: book }),
      })
      const Cover = { props: ['book'], render: ({ book }) => book.title }
      const Grid = {
        props: ['books'],
        render: ({ books }) => books.map((book) => h(Cover, { book })),
      }
      const page = app.mount({ render: () => h(Grid, { books: details.similar.books }) })
      const before = app.recorder.entries.at(-1)?.seq ?? 0
      await edit(app, ['details', 'similar', 'books', 0, 'title'], '"Palms"')
      await settle()
      expect([page.textContent, details.picked.title]).toEqual(['PalmsMoss', 'Palms'])
      app.recorder.travel(before)
      await settle()
      expect([page.textContent, details.picked.title]).toEqual(['FernsMoss', 'Ferns'])
    },
  )
}

testStores(
  'what a setup store holds itself cannot be deleted or replaced',
  async ({ newApp }) => {
    const app = newApp()
    const notices = defineStore('notices', () => ({ message: ref('a'), form: reactive({ n: 1 }) }))(
      app.root,
    )
    for (const [names, text] of [[['message']], [['form']], [[]], [['form'], '5'], [[], 'null']])
      await expect(edit(app, ['notices', ...names], text)).rejects.toThrow('The store holds this')
    expect([notices.message, notices.$state]).toEqual(['a', { message: 'a', form: { n: 1 } }])
    await edit(app, ['notices', 'form', 'n'])
    expect(notices.form).toEqual({})
  },
  { kinds: ['pinia-setup'] },
)

testStores(
  'Run passes several arguments, or one list',
  async ({ newApp }) => {
    const app = newApp()
    const calls = []
    app.store('shelf', { actions: { read: (_, ...args) => void calls.push(args) } })
    for (const text of ['3, { pages: 10 }', '[3, 10]']) {
      const payload = captureArguments(parseLiteral(text, true).literal.items)
      await watched(app.root).ask('call', {
        kind: 'action',
        from: ['shelf'],
        path: 'read',
        payload,
      })
    }
    expect(calls).toEqual([[3, { pages: 10 }], [[3, 10]]])
  },
  { kinds: PINIA_KINDS },
)

testStores(
  'Run and Run again give the error that was thrown, unless it quotes a secret',
  async ({ newApp }) => {
    const app = newApp()
    app.store('auth', {
      state: () => ({ token: 'a-long-secret-token' }),
      mutations: {
        refuse(state, quotes) {
          throw new RangeError(quotes ? `not ${state.token}` : 'too many')
        },
      },
    })
    const { recorder } = app
    const { ask } = watched(app.root)
    const call = (value) =>
      ask('call', { kind: 'mutation', from: ['auth'], path: 'refuse', payload: { value } })
    await expect(call(false)).rejects.toThrow('It threw RangeError: too many')
    const { seq } = recorder.entries.find(({ type }) => type === 'auth/refuse')
    await expect(ask('callAgain', { seq })).rejects.toThrow('too many')
    await expect(call(true)).rejects.toThrow('It threw [redacted]')
  },
  { record: { redact: 'auth.token' } },
)

testStores('an edit of a store’s whole state changes the app too', async ({ newApp }) => {
  const app = newApp()
  const cart = app.store('cart', cartStore)
  const { ask, replica, recorder } = watched(app.root)
  const view = replica().at(replica().newest)
  const { path, value } = locate(view, keys('cart'))
  const typed = parseLiteral('{ lines: [{ n: 1 }, { n: 2 }], note: "b" }').literal
  await ask('editValues', planEdit(new Editable(view, path, value), typed))
  expect([cart.count, cart.note]).toEqual([2, 'b'])

  await edit(app, ['cart'], '{ lines: [], note: undefined }')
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
