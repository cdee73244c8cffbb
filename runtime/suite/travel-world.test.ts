/** What the world does while the app is in the past reaches the present whole. */
import fc from 'fast-check'
import { expect } from 'vitest'
import { computed, h, watch } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { attachedTo } from '../record'
import { plain, rows, settle, testStores } from './testing'

const list = (setup?) => ({
  state: () => ({ rows: [], count: 0, loading: false, filter: 'all', page: 1 }),
  getters: { size: (state) => state.rows.length },
  mutations: {
    add: (state, row) => void (state.rows.push(row), state.count++),
    replace: (state, rows) => void (state.rows = rows),
    setLoading: (state, loading) => void (state.loading = loading),
    setFilter: (state, filter) => void (state.filter = filter),
    setPage: (state, page) => void (state.page = page),
  },
  actions: {
    async load(store, request) {
      store.setLoading(true)
      const row = await request
      store.rows.push(`${row} after ${store.size}`)
      store.count++
      store.setLoading(false)
    },
  },
  setup,
})

async function withHistory(app) {
  const store = app.store('list', list())
  const { recorder } = app
  const page = app.mount({ render: () => h('p', `${store.size} ${store.count} ${store.loading}`) })
  store.replace(['a'])
  store.add('b')
  await settle()
  return { store, recorder, page }
}

for (const watchers of [true, false]) {
  testStores(
    `an action goes on in the present after an await, with watchers: ${watchers}`,
    async ({ newApp }) => {
      const { store, recorder, page } = await withHistory(newApp())
      let answer
      const loading = store.load(new Promise((resolve) => (answer = resolve)))
      recorder.travel(0, { watchers })
      answer('c')
      expect(store.count).toBe(0)
      await loading
      expect([store.rows, store.count, store.size]).toEqual([[], 0, 0])
      await settle()
      expect(page.textContent).toBe('0 0 false')
      recorder.resume()
      await settle()
      expect([store.rows, page.textContent]).toEqual([['a', 'b', 'c after 2'], '3 2 false'])
    },
  )
}

testStores('a timer builds on the present, through a computed too', async ({ newApp }) => {
  const { store, recorder, page } = await withHistory(newApp())
  const twice = computed(() => store.size * 2)
  recorder.travel(0, { watchers: true })
  expect([store.size, twice.value]).toEqual([0, 0])
  setTimeout(() => (store.count += twice.value + store.count))
  await settle()
  await settle()
  expect([page.textContent, twice.value]).toEqual(['0 0 false', 0])
  recorder.resume()
  expect(store.count).toBe(6)
})

testStores(
  'a write by code that reads the past goes to the object that is in the present',
  async ({ newApp }) => {
    const { store, recorder } = await withHistory(newApp())
    recorder.travel(0, { watchers: true })
    store.rows.push('c')
    store.filter = 'done'
    expect([store.rows, store.filter]).toEqual([[], 'all'])
    recorder.resume()
    expect([store.rows, store.filter]).toEqual([['a', 'b', 'c'], 'done'])
  },
)

testStores('a store that is first used in the past works afterwards', async ({ newApp }) => {
  const app = newApp()
  const { store, recorder } = await withHistory(app)
  const useLater = app.lazyStore('later', list())
  recorder.travel(0, { watchers: true })
  const later = useLater()
  later.add('x')
  await settle()
  expect([later.rows, store.rows]).toEqual([[], []])
  recorder.resume()
  later.add('y')
  const { later: filed } = openRecording(recorder.export()).stateAt(recorder.entries.at(-1).seq)
  expect([later.rows, later.size, later.$state.count, filed.rows]).toEqual([
    ['x', 'y'],
    2,
    2,
    ['x', 'y'],
  ])
})

testStores(
  'continuing cuts the actions that ended later, and a late write names its action',
  async ({ newApp }) => {
    const app = newApp()
    const { store, recorder } = await withHistory(app)
    const first = recorder.entries.length + 1
    await store.load('c')
    let answer
    const late = store.load(new Promise((resolve) => (answer = resolve)))
    recorder.travel(first, { watchers: true })
    attachedTo(app.root).recorder.continueFromHere()
    answer('d')
    await late
    const { entries } = JSON.parse(recorder.export())
    expect([entries[first - 1].outcome.status, entries.at(-1).cause]).toEqual(['cut', undefined])
    expect(entries.map(({ lateFrom }) => lateFrom)).toContain('list/load')
  },
)

const step = fc.oneof(
  fc.record({
    do: fc.constantFrom('add', 'copy', 'filter', 'page', 'start', 'answer'),
    n: fc.nat(3),
  }),
  fc.record({ do: fc.constantFrom('travel', 'hold', 'resume', 'reload'), n: fc.nat(30) }),
)

/** Plays a session. A run that does not look skips the travel and the loads. */
async function play(app, session, looks) {
  let requests = 0
  const store = app.store(
    'list',
    list((own) => {
      watch(
        () => own.filter,
        () => own.setPage(1),
      )
      watch(
        () => own.page,
        () => requests++,
      )
    }),
  )
  const { recorder } = app
  const page = app.mount({ render: () => h('p', [store.rows, store.page, store.count].join()) })
  const answers = []
  const screens = new Map([[0, page.textContent]])
  let cursor = null
  const steps = {
    add: (n) => store.add(n),
    copy: (n) => store.replace([n]),
    page: (n) => store.setPage(n),
    filter: (n) => store.setFilter(n),
    start: () => void store.load(new Promise((answer) => answers.push(answer))),
    answer: (n) => answers.splice(n % (answers.length || 1), 1)[0]?.(n),
  }
  const resume = async () => ((cursor = null), recorder.resume(), await settle())
  for (const { do: what, n } of session) {
    const newest = recorder.entries.at(-1)?.seq ?? 0
    if (what in steps) {
      steps[what](n)
      // Its watcher waits for the return, and must not run after a later step.
      if (what === 'filter' && cursor !== null) await resume()
    } else if (looks && what === 'resume') await resume()
    else if (looks && what === 'reload') {
      await resume()
      if (!answers.length && newest) recorder.load(recorder.export())
    } else if (looks) {
      const seq = [...screens.keys()][n % screens.size]
      recorder.travel(seq, { watchers: what === 'travel' })
      cursor = seq === newest ? null : seq
    }
    await settle()
    if (cursor === null) screens.set(recorder.entries.at(-1)?.seq ?? 0, page.textContent)
    else expect(page.textContent).toBe(screens.get(cursor))
  }
  await resume()
  const result = { state: plain(store.$state), screen: page.textContent, rows: rows(recorder) }
  const isHeld = session.every((each) => each.do !== 'travel' && each.do !== 'reload')
  app.close()
  return { result, requests: isHeld ? requests : 0 }
}

testStores(
  'any mix of watchers, pending actions, travel and loads ends as a run that never looked',
  async ({ newApp }) => {
    const { TREELINE_SEED = 20, TREELINE_RUNS = 1 } = process.env
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), async (session) => {
        const control = await play(newApp(), session, false)
        const { result, requests } = await play(newApp(), session, true)
        expect(result).toEqual(control.result)
        expect(requests).toBeLessThanOrEqual(control.requests)
      }),
      { seed: Number(TREELINE_SEED), numRuns: 12 * Number(TREELINE_RUNS) },
    )
  },
)
