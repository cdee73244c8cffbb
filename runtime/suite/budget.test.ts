import fc from 'fast-check'
import { expect, vi } from 'vitest'
import { h, markRaw, nextTick } from 'vue'
import { attachedTo } from '../record'
import { check } from '../testing'
import { setting, testStores } from './testing'

const MAX_BYTES = 2_000_000

async function heapUsed() {
  // A weak reference holds its object until the task ends, and a weak table shrinks a collection late.
  await new Promise((resolve) => setTimeout(resolve))
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const list = (length, make) => Array.from({ length }, (_, at) => make(at))
const fetched = (data) => JSON.parse(JSON.stringify(data))
const keyed = (count, key, value) => Object.fromEntries(list(count, (at) => [key(at), value(at)]))
const rows = (count, n) => fetched(list(count, (id) => ({ id, name: `row ${n} ${id}`, n })))

class Chart {
  constructor(n) {
    this.series = { points: list(300, (x) => ({ x, y: x / 7 + n })), pixels: new Uint8Array(9000) }
  }
}

/** Each makes the data of its nth call. `set` stores it, and `pass` only gets it as a payload. */
const DATA = {
  'rows of 40 decimals': (n) =>
    fetched(
      list(30, () =>
        keyed(
          40,
          (k) => `c${k}`,
          (k) => n + k / 7,
        ),
      ),
    ),
  'objects with many keys': (n) =>
    keyed(
      500,
      (k) => `key-${n}-${k}`,
      () => true,
    ),
  'small objects with keys of their own': (n) => list(60, (k) => ({ [`id-${n}-${k}`]: 1 })),
  'objects keyed by small numbers': (n) => list(4, (k) => ({ [900 + k]: n })),
  'rows with a numbered key each': (n) => list(20, (id) => ({ n, stock: { [100 + id]: 1 } })),
  'rows from which a key was deleted': (n) =>
    fetched(list(60, (id) => ({ _links: {}, id, n, by: { _links: {}, id } }))).map(
      (row) => (delete row._links, delete row.by._links, row),
    ),
  doubles: (n) => list(2500, (k) => (k ? n + k / 7 : null)),
  'non-Latin text': (n) => fetched(`${n}${'данные'.repeat(4000)}`),
  'slices of long texts': (n) =>
    list(100, (k) => fetched(`${n} ${k}`.padEnd(2000, '.')).slice(0, 20)),
  'Maps and Sets': (n) => list(40, (k) => new Map([[`k${n}`, new Set([k, new Date(n)])]])),
  'markRaw instances': (n) => markRaw(new Chart(n)),
  'rows that share objects': (n) => {
    const shared = list(160, (id) => ({ id, n }))
    // Each list has a tape of its own.
    return [shared, ...list(12, () => list(4, (at) => shared.slice(40 * at, 40 * at + 40)))]
  },
  'rows that hold their parent': (n) => {
    const parent = { rows: rows(60, n) }
    parent.rows.forEach((row) => (row.parent = parent))
    return parent
  },
}

function table(app) {
  return app.store('table', {
    state: () => ({ data: null, n: 0 }),
    getters: { same: (state) => state.data },
    mutations: {
      set: (state, data) => void (state.data = data),
      pass: (state) => void state.n++,
      run: (state, work) => void work(state),
    },
    actions: { fetch: async (_, get) => get() },
  })
}

/** Runs steps until the budget has been spent twice over, and measures what clearing then frees. */
async function checkHeld(app, step, least = 0.15) {
  void app.recorder
  const inner = attachedTo(app.root).recorder
  const { history } = inner
  const tooLarge = vi.spyOn(history, 'onTooLarge')
  for (let n = 0, full = Infinity; n < 2 * full; n++) {
    await step(n)
    if (history.oldest > 0 || tooLarge.mock.calls.length) full = Math.min(full, n + 1)
  }
  tooLarge.mockRestore()
  // What an earlier test has left to a finalizer must not pass for history.
  await heapUsed()
  const held = (await heapUsed()) - (inner.clear(), await heapUsed())
  expect(held / MAX_BYTES).toBeLessThanOrEqual(1.25)
  expect(held / MAX_BYTES).toBeGreaterThan(least)
}

/** What data weighs does not depend on the version of Vue or Pinia, and a collection is slow. */
const usual = setting.build === 'development' && setting.vue === 'vue' && setting.pinia === 'pinia'
const everywhere = { recorded: 'plugin', record: { maxBytes: MAX_BYTES } }
const once = { ...everywhere, when: usual }

for (const [name, make] of Object.entries(DATA)) {
  testStores(
    `the budget holds for ${name}`,
    ({ newApp, kind }) => {
      const app = newApp()
      const store = table(app)
      // In a payload as well as the state on two kinds of store, and in the state alone on the others.
      const inPayload = kind === 'treeline' || kind === 'pinia-setup'
      return checkHeld(app, (n) =>
        inPayload ? store.set(make(n)) : store.run((state) => (state.data = make(n))),
      )
    },
    once,
  )
  testStores(
    `the budget holds for payloads of ${name}`,
    ({ newApp }) => {
      const app = newApp()
      const store = table(app)
      return checkHeld(app, (n) => store.pass(make(n % 97)))
    },
    { ...once, kinds: ['vuex'] },
  )
}

const anyValue = fc.anything({
  maxDepth: 3,
  key: fc.oneof(fc.string(), fc.nat(2000).map(String)),
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withSparseArray: true,
  withUnicodeString: true,
})

/** Each leaves a row as it looks, and changes what V8 spends on it. */
const PASTS = {
  none: (row) => row,
  'lost a key': (row) => ((row = { first: 0, ...row }), delete row.first, row),
  'lost many keys': (row) => {
    row = {
      ...keyed(
        20,
        (k) => `gone${k}`,
        () => 0,
      ),
      ...row,
    }
    for (let k = 0; k < 20; k++) delete row[`gone${k}`]
    return row
  },
  'grew by push': (row) => ((row.tags = []).push(1), row),
  'has no prototype': (row) => Object.assign(Object.create(null), row),
  frozen: Object.freeze,
}

const HOLDERS = {
  list: (all) => all,
  page: (all) => ({ page: { all } }),
  Map: (all) => new Map(all.entries()),
  Set: (all) => new Set(all),
  instance: (all) => Object.assign(new (class Feed {})(), { all }),
}

/** How the data comes into the store, and what happens to it there. */
const USES = {
  committed: (store, data) => store.set(data),
  'only passed': (store, data) => store.pass(data),
  returned: (store, data) => store.fetch(() => data),
  'read by a getter': (store, data) => (store.run((state) => (state.data = data)), store.same),
  'wrapped and written': (store, data) => {
    store.set({ data, all: [data] })
    store.run((state) => state.data.all.pop())
    store.run((state) => (state.data.data = null))
  },
  queued: (store, data) =>
    store.run((state) => (state.data ??= []).push(data) > 3 && state.data.shift()),
}

const oneOf = (options) => fc.constantFrom(...Object.keys(options))

testStores(
  'the budget holds for rows of any shape, whatever their past and their use',
  ({ newApp }) =>
    check(
      fc.asyncProperty(
        fc.noShrink(
          fc.record({
            shapes: fc.array(anyValue, { maxLength: 4 }),
            count: fc.constantFrom(2, 12, 100),
            past: oneOf(PASTS),
            holder: oneOf(HOLDERS),
            use: oneOf(USES),
          }),
        ),
        async ({ shapes, count, past, holder, use }) => {
          const app = newApp()
          const store = table(app)
          const row = (n) => PASTS[past]({ n, ...structuredClone(shapes) })
          const make = (n) => HOLDERS[holder](list(count, () => row(n)))
          await checkHeld(app, (n) => USES[use](store, make(n)), 0).finally(() => app.close())
        },
      ),
      16,
    ),
  { ...once, kinds: ['vuex'] },
)

testStores(
  'the budget holds for a store or a module that is made and dropped for each item',
  ({ newApp }) => {
    const app = newApp()
    table(app)
    return checkHeld(app, (n) => {
      const id = `item${n}`
      const item = app.lazyStore(id, {
        state: () => ({ n: 0 }),
        getters: { twice: (state) => state.n * 2 },
        mutations: { add: (state) => void state.n++ },
      })()
      item.add()
      if (!app.isPinia) return app.root.unregisterModule(id)
      app.root._s.get(id).$dispose()
      delete app.root.state.value[id]
    })
  },
  once,
)

testStores(
  'the budget holds for plain commits',
  ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    return checkHeld(app, (n) => store.pass(n / 3))
  },
  once,
)

testStores(
  'the budget holds for calls that close over fetched rows',
  ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    return checkHeld(app, async (n) => {
      const data = list(500, (at) => at + n)
      const count = (state) => void (state.n = data.length + n)
      if (app.isPinia) store.$patch(count)
      else store.run(count)
      store.pass({
        options: [{ count }],
        get size() {
          return data.length
        },
      })
      await store.fetch(() => Object.assign(new Error('Late'), { retry: () => data }))
    })
  },
  once,
)

testStores(
  'the budget holds for rendered rows',
  ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    app.mount({ render: () => h('p', store.data?.map(({ id, name, n }) => id + name + n).length) })
    return checkHeld(app, (n) => (store.run((state) => (state.data = rows(60, n))), nextTick()))
  },
  { ...everywhere, kinds: usual ? undefined : ['vuex'] },
)

testStores(
  'the budget holds with redaction',
  ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    return checkHeld(app, (n) => (n % 3 ? store.pass(rows(60, n)) : store.set(rows(60, n))))
  },
  { ...once, kinds: ['treeline'], record: { maxBytes: MAX_BYTES, redact: /token/ } },
)

testStores(
  'a list that grew for long is charged when it goes, and not when it is filtered',
  async ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    store.set([])
    for (let n = 0; n < 100; n++) store.run((state) => state.data.push(...rows(200, n)))
    const { history } = attachedTo(app.root).recorder
    store.run((state) => (state.data = state.data.filter(({ n }) => n > 0)))
    expect(history.oldest).toBeLessThan(history.newest - 2)
    const before = await heapUsed()
    store.set([])
    // Until it is read again, the ref that a Pinia store has for it remembers the old list.
    expect(store.data).toEqual([])
    // The compiler's threads may hold an object for a moment.
    await expect
      .poll(async () => before - (await heapUsed()), { timeout: 10_000 })
      .toBeGreaterThan(MAX_BYTES)
    expect(history.entry(history.oldest).details.tooLarge).toBe(true)
  },
  once,
)

testStores(
  'rows that were each edited once keep no second copy when their entries have gone',
  async ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    store.set(
      list(2500, () =>
        keyed(
          40,
          (k) => `c${k}`,
          () => 0,
        ),
      ),
    )
    const all = [...store.data]
    // A row's first write gives it a copy of its own, which belongs to the state and not the history.
    for (const row of all) attachedTo(app.root).recorder.graph.get(row).unpack()
    const before = await heapUsed()
    for (const row of all) store.run(() => row.c0++)
    expect(((await heapUsed()) - before) / MAX_BYTES).toBeLessThanOrEqual(1.25)
    app.recorder.travel(0)
    const edited = all.filter((row) => row.c0).length
    app.recorder.resume()
    expect([edited > 0, edited < all.length, all.every((row) => row.c0 === 1)]).toEqual([
      true,
      true,
      true,
    ])
  },
  once,
)

testStores(
  'a fetched row takes under 200 bytes of the budget, once for its payload and the state',
  ({ newApp }) => {
    const app = newApp()
    const store = table(app)
    const { recorder } = app
    for (let n = 0; n < 80; n++)
      store.set(fetched(list(300, (id) => ({ id, name: `Row number ${id}`, by: { id: n } }))))
    const held = recorder.entries.filter(({ type }) => type === 'table/set').length
    expect(held).toBeLessThan(80)
    expect(MAX_BYTES / (held * 300)).toBeLessThan(200)
  },
  once,
)

testStores(
  'a row that is kept from a payload does not keep the others',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('feed', {
      state: () => ({ best: [] }),
      mutations: { keepBest: (state, page) => void state.best.push(page[0]) },
    })
    void app.recorder
    const others = list(20, (n) => {
      const page = rows(50, n)
      store.keepBest(page)
      return new WeakRef(page[1])
    })
    attachedTo(app.root).recorder.clear()
    // The compiler's threads may hold an object for a moment.
    const held = async () => (await heapUsed(), others.filter((row) => row.deref()).length)
    await expect.poll(held, { timeout: 10_000 }).toBeLessThan(3)
    expect(store.best).toHaveLength(20)
  },
  once,
)
