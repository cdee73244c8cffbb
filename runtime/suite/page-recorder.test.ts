/** The stores that are found in one page share a recorder. */
import fc from 'fast-check'
import { createPinia, defineStore } from 'pinia'
import { beforeEach, expect, test as anywhere, onTestFinished, vi } from 'vitest'
import { createApp, effectScope, nextTick, ref } from 'vue'
import Vuex from 'vuex'
import Treeline from 'vuex-treeline'
import { openRecording, record, track, treeline, treelinePinia } from 'vuex-treeline/devtools'
import { finish } from '../../model/job'
import { readRecording, writeRecording } from '../../model/files/file'
import { redactRecording } from '../../model/redaction/redact-recording'
import { writeTest } from '../../model/queries/tests/test-source'
import { offer, pageRecorders } from '../agent/window'
import attach from '../attach'
import { ATTACHMENT } from '../attach/attachment'
import { attachedTo } from '../record'
import { check } from '../testing'
import { setting } from './testing'

const test = anywhere.runIf(setting.stores.length > 1)

const scopes = []

/** As closing the tab would. */
function closePages() {
  scopes.splice(0).forEach((scope) => scope.stop())
  pageRecorders().forEach((recorder) => recorder.stop())
}

beforeEach(() => {
  const agent = vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('A browser')
  onTestFinished(() => (closePages(), agent.mockRestore()))
})

function counter(library, name) {
  return library.createStore({
    strict: true,
    state: () => ({ count: 0, rows: [] }),
    getters: { twice: (state) => state.count * 2 },
    mutations: {
      add: (state, by) => void (state.count += by),
      push: (state, id) => void state.rows.push({ id }),
    },
    actions: { run: ({ commit }, work) => (commit('add', 1), work()) },
    plugins: [treeline({ name })],
  })
}

function shelf() {
  const pinia = createPinia().use(treelinePinia({ name: 'pinia' }))
  createApp({}).use(pinia)
  return defineStore('shelf', () => {
    const books = ref([])
    return { books, borrow: (title) => void books.value.push({ title }) }
  })(pinia)
}

/** A page whose stores are each made at their first use. */
function page() {
  const made = {}
  const scope = effectScope(true)
  scopes.push(scope)
  const makers = {
    shop: () => counter(Treeline, 'shop'),
    admin: () => counter(Vuex, 'admin'),
    pinia: shelf,
    refs() {
      const query = ref('')
      return scope.run(() => ({ query, recorder: track('search', { query }) }))
    },
  }
  const states = {
    shop: (store) => store.state,
    admin: (store) => store.state,
    pinia: (store) => ({ shelf: store.$state }),
    refs: ({ query }) => ({ search: { query: query.value } }),
  }
  return {
    use: (name) => (made[name] ??= makers[name]()),
    state: () =>
      JSON.parse(
        JSON.stringify(
          Object.fromEntries(
            Object.entries(made).map(([name, store]) => [name, states[name](store)]),
          ),
        ),
      ),
    get recorder() {
      const [[name, store]] = Object.entries(made)
      return store.recorder ?? record(name === 'pinia' ? store._p : store)
    },
  }
}

test('a page’s stores share one numbering, and a cause leads from one into another', () => {
  const app = page()
  const [shop, books, { query }] = ['shop', 'pinia', 'refs'].map(app.use)
  const before = app.recorder.entries.length
  shop.dispatch('run', () => books.borrow('Emma'))
  query.value = 'fern'
  const recording = openRecording(app.recorder.export())

  expect(record(books._p)).toBe(record(shop))
  expect(recording.stores).toEqual(['shop', 'pinia', 'refs'])
  expect(
    recording.entries
      .slice(before)
      .map(({ store, kind, type, cause }) => [store, type ?? kind, cause && cause - before]),
  ).toEqual([
    ['shop', 'run', undefined],
    ['shop', 'add', 1],
    ['pinia', 'shelf/borrow', 1],
    ['pinia', 'write', 3],
    ['refs', 'write', undefined],
  ])
  expect(recording.changes(before + 1).map(({ path }) => path)).toEqual([
    ['shop', 'count'],
    ['pinia', 'shelf', 'books', 0],
  ])
  expect(recording.problems()).toEqual([])

  const own = recording.store('shop')
  expect(own.entries.map(({ seq, type, from }) => [seq - before, type, from])).toEqual([
    [1, 'run', []],
    [2, 'add', []],
  ])
  expect(own.writers(['count']).map(({ seq }) => seq - before)).toEqual([2])
  expect(() => recording.store('cart')).toThrow('The stores are: "shop", "pinia", "refs"')
})

test('record by itself keeps a store apart, as a test’s imitation of a browser does', () => {
  const inPage = counter(Vuex, 'admin')
  const apart = Vuex.createStore({ state: { count: 0 } })
  expect(record(apart)).not.toBe(record(inPage))
  vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('HappyDOM')
  expect(record(counter(Treeline, 'one'))).not.toBe(record(counter(Treeline, 'two')))
})

test('two stores with the same types keep their own getters, owners and mistakes', async () => {
  const app = page()
  const [shop, admin] = ['shop', 'admin'].map(app.use)
  const { recorder } = attachedTo(shop)
  shop.commit('add', 1)
  admin.commit('add', 5)
  expect([shop.getters.twice, admin.getters.twice]).toEqual([2, 10])
  expect(
    ['twice', 'twice (admin)'].map((id) => recorder.stores.readGetter(id, false).last),
  ).toEqual([{ value: 2 }, { value: 10 }])

  const loose = Vuex.createStore({ state: { count: 0 }, plugins: [treeline({ name: 'shop' })] })
  loose.state.count++
  await nextTick()
  app.use('refs').query.value = 'no mistake'
  const recording = openRecording(app.recorder.export())
  expect(recording.find('module:admin kind:mutation').map(({ payload }) => payload)).toEqual([5])
  expect(recording.problems().map(({ kind, detail }) => [kind, detail])).toEqual([
    ['stray-write', '["shop 2"].count'],
  ])
})

test('a store that is renamed takes its history with it', () => {
  const app = page()
  const shop = app.use('shop')
  shop.commit('add', 1)
  shop.replaceState({ count: 7, rows: [] })
  app.use('admin').commit('add', 2)
  record(shop, { name: 'market' })
  const recording = openRecording(app.recorder.export())
  expect([0, 1, 2].map((seq) => recording.stateAt(seq).market.count)).toEqual([0, 1, 7])
  expect(recording.entries.map(({ store }) => store)).toEqual([
    'market',
    'market',
    'admin',
    'admin',
  ])
})

test('a path rule starts at the root of each store', () => {
  const store = (name) =>
    Vuex.createStore({
      state: { auth: { note: `${name} keeps this quiet` } },
      plugins: [treeline({ name, redact: 'auth.note' })],
    })
  store('first')
  expect(record(store('second')).export()).not.toContain('keeps this quiet')
})

test('so does a path rule that is given to a file of several stores', () => {
  const store = (name) =>
    Vuex.createStore({ state: { note: `${name} is quiet` }, plugins: [treeline({ name })] })
  store('first')
  const file = finish(readRecording(record(store('second')).export()))
  const shown = (path) =>
    finish(writeRecording(finish(redactRecording(file, { rules: [{ path }] })).recording))
  expect(shown(['note'])).not.toContain('is quiet')
  expect(shown(['first', 'note'])).toContain('first is quiet')
})

test('a store that is first used in the past joins the present', async () => {
  const app = page()
  const shop = app.use('shop')
  shop.commit('add', 1)
  shop.commit('add', 2)
  app.recorder.travel(1)
  app.use('admin').commit('add', 5)
  await nextTick()
  expect(shop.state.count).toBe(1)
  app.recorder.resume()
  await nextTick()
  const recording = openRecording(app.recorder.export())
  expect(recording.stateAt(recording.entries.length)).toEqual(app.state())
  expect([shop.state.count, app.use('admin').state.count]).toEqual([3, 5])
})

test('a replay runs the mutations again, and leaves the other stores working', async () => {
  const app = page()
  const shop = app.use('shop')
  shop.commit('push', 1)
  const [books, { query }] = ['pinia', 'refs'].map(app.use)
  books.borrow('Emma')
  books.$patch((state) => state.books.push({ title: 'Kim' }))
  query.value = 'fern'
  shop.commit('add', 2)
  shop.hotUpdate({
    mutations: {
      push: (state, id) => void state.rows.push({ id }),
      add: (state, by) => void (state.count += 10 * by),
    },
  })
  const report = attachedTo(shop).recorder.replay([])
  await nextTick()
  expect(report).toMatchObject({ replayed: 2, failed: [], difference: { path: 'shop.count' } })
  books.borrow('Ulysses')
  query.value += 's'
  const state = {
    shop: { count: 20, rows: [{ id: 1 }] },
    pinia: { shelf: { books: ['Emma', 'Kim', 'Ulysses'].map((title) => ({ title })) } },
    refs: { search: { query: 'ferns' } },
  }
  const recording = openRecording(app.recorder.export())
  expect([app.state(), recording.stateAt(recording.entries.length)]).toEqual([state, state])
})

test('one store’s file loads into a page of several, and a page’s file into one store', () => {
  const alone = page()
  alone.use('pinia').borrow('Emma')
  const ofOne = alone.recorder.export()
  closePages()

  const app = page()
  app.use('shop').commit('add', 3)
  app.use('pinia')
  expect(app.recorder.load(ofOne)).toEqual([])
  expect(app.state()).toEqual({
    shop: { count: 3, rows: [] },
    pinia: { shelf: { books: [{ title: 'Emma' }] } },
  })
  app.use('shop').commit('add', 1)
  const ofPage = app.recorder.export()
  closePages()

  vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('HappyDOM')
  const [store, books] = [counter(Vuex, 'any'), shelf()]
  expect([record(store).load(ofPage), record(books._p).load(ofPage)]).toEqual([[], []])
  expect([store.state.count, books.books]).toEqual([4, [{ title: 'Emma' }]])
})

test('a store that the app makes after a load gets the file’s state', async () => {
  const first = page()
  first.use('shop').commit('add', 3)
  first.use('refs').query.value = 'fern'
  const [file, state] = [first.recorder.export(), first.state()]
  closePages()

  const app = page()
  app.use('shop')
  expect(app.recorder.load(file)).toEqual([])
  app.use('refs')
  await nextTick()
  expect(app.state()).toEqual(state)
})

test('a written test is of one store, by its own paths', () => {
  const app = page()
  app.use('pinia').borrow('Emma')
  app.use('shop').commit('add', 3)
  const recording = finish(readRecording(app.recorder.export()))
  const source = writeTest(recording, [1, recording.newest], './store', recording.storeAt(['shop']))
  expect(source).toContain(`store.commit("add", 3)\n  expect(store.state.count).toEqual(3)`)
  expect(source).not.toContain('Emma')
})

const STEPS = [
  ...['shop', 'admin'].flatMap((name) => [
    (app, n) => app.use(name).commit('add', n),
    (app, n) => app.use(name).commit('push', n),
    (app, n) => app.use(name).replaceState({ count: n, rows: [] }),
    (app, n) => app.use(name).dispatch('run', () => app.use('pinia').borrow(n)),
  ]),
  (app, n) => app.use('pinia').borrow(n),
  (app) => app.use('pinia').books.pop(),
  (app, n) => (app.use('refs').query.value = `${n}`),
]

test('travel, the file and a load agree with what the stores held, in whichever order they came', async () => {
  const steps = fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(9)), {
    minLength: 1,
    maxLength: 12,
  })
  await check(
    fc
      .asyncProperty(steps, async (chosen) => {
        const app = page()
        const seen = []
        for (const [step, n] of chosen) {
          STEPS[step](app, n)
          await nextTick()
          seen.push([app.recorder.entries.length, app.state()])
        }
        const [file, last] = [app.recorder.export(), app.state()]
        const recording = openRecording(file)
        for (const [seq, state] of seen.toReversed()) {
          app.recorder.travel(seq)
          for (const [name, own] of Object.entries(state))
            expect([app.state()[name], recording.store(name).stateAt(seq)]).toEqual([own, own])
        }
        app.recorder.resume()
        await nextTick()
        expect(app.state()).toEqual(last)
        closePages()

        const fresh = page()
        Object.keys(last).toReversed().forEach(fresh.use)
        expect(fresh.recorder.load(file)).toEqual([])
        await nextTick()
        expect(fresh.state()).toEqual(last)
      })
      .afterEach(closePages),
    40,
  )
})

/** A page that records one store by itself, and has another that the extension attaches to. */
function attached() {
  const shop = counter(Treeline, 'shop')
  const recorder = record(shop)
  const store = Vuex.createStore({
    state: () => ({ user: { visits: 0 } }),
    mutations: { visit: (state) => void state.user.visits++ },
  })
  const { commit } = store
  const element = document.body.appendChild(document.createElement('div'))
  createApp({ render: () => null })
    .use(store)
    .mount(element)
  onTestFinished(() => (element.remove(), window[ATTACHMENT]?.detach(), recorder.stop()))
  attach(() => {})
  return { shop, recorder, store, isUnpatched: () => store.commit === commit }
}

test('a store that the extension added to the app’s recorder leaves it on detaching, and can come back', async () => {
  const { shop, recorder, store, isUnpatched } = attached()
  store.commit('visit')
  const visited = recorder.entries.at(-1).seq
  window[ATTACHMENT].detach()
  // In a page, the app has a copy of this code, whose agent stays.
  offer(attachedTo(shop).recorder)
  expect([attachedTo(store), isUnpatched()]).toEqual([undefined, true])

  store.commit('visit')
  await nextTick()
  shop.commit('add', 1)
  expect(recorder.entries.slice(visited).map(({ kind }) => kind)).toEqual(['module', 'mutation'])
  recorder.travel(visited - 1)
  expect([shop.state.count, store.state.user.visits]).toEqual([0, 2])
  recorder.resume()

  attach(() => {})
  store.commit('visit')
  const recording = openRecording(recorder.export())
  const visitsAt = (seq) => recording.stateAt(seq).vuex?.user.visits
  expect([0, 1, 2, 3, 4].map((later) => visitsAt(visited + later))).toEqual([
    1,
    undefined,
    undefined,
    2,
    3,
  ])
})

test('a store that the app has since asked to record stays on detaching', () => {
  const { recorder, store } = attached()
  expect(record(store)).toBe(recorder)
  window[ATTACHMENT].detach()
  store.commit('visit')
  expect(recorder.entries.at(-1).type).toBe('visit')
})
