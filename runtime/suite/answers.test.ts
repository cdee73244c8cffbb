/** What an opened recording answers, on every store. */
import { expect } from 'vitest'
import { openRecording } from 'vuex-treeline/devtools'
import { PINIA_KINDS, settle, testStores, VUEX_KINDS } from './testing'

const opened = (app) => openRecording(app.recorder.export())

/** The call behind each entry, with its payload. On Pinia, that is the write's action. */
function calls(file, entries) {
  return entries.flatMap((entry) => {
    const call = entry.kind === 'write' ? file.entries[entry.cause - 1] : entry
    return call.type ? `${call.type} ${call.payload ?? ''}`.trim() : []
  })
}

const cartStore = {
  state: () => ({ lines: [], paying: false }),
  mutations: {
    add(state, name) {
      const line = state.lines.find(({ product }) => product.name === name)
      if (line) line.quantity++
      else state.lines.push({ product: { name }, quantity: 1 })
    },
    remove(state, name) {
      const index = state.lines.findIndex(({ product }) => product.name === name)
      if (--state.lines[index].quantity === 0) state.lines.splice(index, 1)
    },
    drop: (state, name) =>
      void (state.lines = state.lines.filter(({ product }) => product.name !== name)),
    setLines: (state, lines) => void (state.lines = lines),
    setPaying: (state, paying) => void (state.paying = paying),
  },
  actions: {
    async checkout(cart) {
      cart.setPaying(true)
      await settle()
      cart.setLines([])
      cart.setPaying(false)
    },
    async save(cart) {
      const saved = cart.lines
      cart.setLines([])
      await settle()
      cart.setLines(saved)
      throw new Error('Offline')
    },
    async load(cart, answer) {
      cart.setLines(await answer)
    },
  },
}

function start(newApp) {
  const app = newApp()
  const cart = app.store('cart', cartStore)
  void app.recorder
  return { app, cart }
}

testStores('a line that takes another’s index has only its own writers', ({ newApp }) => {
  const { app, cart } = start(newApp)
  const writers = () => {
    const file = opened(app)
    return calls(file, file.writers(['cart', 'lines', 0, 'quantity']))
  }
  cart.add('A')
  cart.remove('A')
  cart.add('B')
  expect(writers()).toEqual(['cart/add B'])
  cart.add('C')
  cart.add('B')
  cart.add('C')
  cart.drop('B')
  expect(writers()).toEqual(['cart/add C', 'cart/add C'])
})

testStores('an action’s changes are all that it caused', async ({ newApp }) => {
  const { app, cart } = start(newApp)
  cart.add('A')
  await cart.checkout()
  cart.add('B')
  const file = opened(app)
  const [checkout] = file.find('kind:action checkout')
  expect(file.entries).toContain(checkout)
  expect(file.changes(checkout.seq)).toEqual(
    expect.arrayContaining([
      { path: ['cart', 'paying'], before: false, after: true },
      { path: ['cart', 'lines', 0], before: { product: { name: 'A' }, quantity: 1 } },
      { path: ['cart', 'paying'], before: true, after: false },
    ]),
  )
  expect(file.changes(checkout.seq)).toHaveLength(3)
  expect(file.problems()).toEqual([])
})

testStores('a rollback that erases an add is a problem', async ({ newApp }) => {
  const { app, cart } = start(newApp)
  cart.add('A')
  const saving = cart.save().catch(() => {})
  cart.add('B')
  await saving
  const file = opened(app)
  const [rollback] = file.writers(['cart', 'lines'])
  expect(file.problems()).toMatchObject([
    { kind: 'overwrite', detail: 'cart.lines[0]: cart/save erased what cart/add wrote', count: 1 },
  ])
  expect(file.problems()[0].entry).toBe(rollback)
  expect(file.find('is:overwrite')).toEqual([rollback])
  expect(calls(file, file.find('is:failed'))).toEqual(['cart/save'])
})

testStores('of two calls, only a slow one that lands last is marked', async ({ newApp }) => {
  const { app, cart } = start(newApp)
  const later = (lines) => settle().then(() => lines)
  await Promise.all([cart.load(later([{ id: 1 }])), cart.load(later([{ id: 2 }]))])
  expect(opened(app).problems()).toEqual([])
  await Promise.all([cart.load(later([{ id: 3 }])), cart.load([{ id: 4 }])])
  const file = opened(app)
  expect(file.problems()).toMatchObject([
    { detail: 'cart.lines[0]: cart/load erased what a later call wrote' },
  ])
  expect(file.changes(file.problems()[0].seq).at(-1).after).toEqual({ id: 3 })
})

const directStore = { state: () => ({ a: 0, b: 0, list: [] }) }

async function writeDirectly(newApp) {
  const app = newApp()
  const store = app.store('plain', directStore)
  void app.recorder
  store.a++
  store.b++
  store.list.push(1)
  await settle()
  return opened(app)
}

testStores(
  'each stray write of one tick is a problem',
  async ({ newApp }) => {
    const problems = (await writeDirectly(newApp)).problems()
    expect(problems.map(({ kind, detail }) => `${kind} ${detail}`)).toEqual([
      'stray-write plain.a',
      'stray-write plain.b',
      'stray-write plain.list[0]',
    ])
  },
  { kinds: VUEX_KINDS },
)

testStores(
  'where there are no mutations, a direct write is no problem, and belongs to its store',
  async ({ newApp }) => {
    const file = await writeDirectly(newApp)
    expect(file.problems()).toEqual([])
    expect(file.find('plain.a')).toEqual(file.find('store:plain kind:write').slice(0, 1))
    expect(file.find('plain.a')).toHaveLength(1)
  },
  { kinds: PINIA_KINDS },
)

testStores('flags and repeated values that trade places have changed, not moved', ({ newApp }) => {
  const app = newApp()
  const tabs = app.store('tabs', {
    state: () => ({ open: [true, false], marks: [1, 0, 0], ranks: [1, 2, 3] }),
    mutations: {
      next(state) {
        state.open = state.open.map((isOpen) => !isOpen)
        state.marks[0] = 0
        state.marks[1] = 1
        state.ranks = [2, 1, 3]
      },
    },
  })
  void app.recorder
  tabs.next()
  const file = opened(app)
  for (const list of ['open', 'marks'])
    for (const index of [0, 1])
      expect(calls(file, file.writers(['tabs', list, index]))).toEqual(['tabs/next'])
  const moves = file.changes(1).filter(({ movedFrom }) => movedFrom)
  expect(moves.map(({ path }) => path[1])).toEqual(['ranks'])
})

testStores('adding a payload’s price to a total erases nothing', async ({ newApp }) => {
  const app = newApp()
  const till = app.store('till', {
    state: () => ({ total: 0 }),
    mutations: {
      charge: (state, { price, quantity }) => void (state.total += price * quantity),
      set: (state, { total }) => void (state.total = total),
    },
    actions: {
      async buy(till, line) {
        await settle()
        till.charge(line)
      },
      async refresh(till) {
        await settle()
        till.set({ total: 3 })
      },
    },
  })
  void app.recorder
  const overwrites = async (pending) => {
    till.charge({ price: 5, quantity: 1 })
    await pending
    return opened(app)
      .problems()
      .filter(({ kind }) => kind === 'overwrite').length
  }
  expect(await overwrites(till.buy({ price: 7, quantity: 3 }))).toBe(0)
  expect(await overwrites(till.refresh())).toBe(1)
})
