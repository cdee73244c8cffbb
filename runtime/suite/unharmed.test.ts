/** The app's values stay its own, nothing throws into it, and travel cannot hang it. */
import { defineStore } from 'pinia'
import { expect, onTestFinished, vi } from 'vitest'
import { computed, h, onMounted, shallowRef, triggerRef, watch } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { attachedTo } from '../record'
import { rows, settle, testStores } from './testing'

const refuse = () => {
  throw new Error('Refused')
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

const unreadables = () => ({
  revoked: revoked(),
  throwing: new Proxy({}, new Proxy({}, { get: () => refuse })),
  getter: Object.defineProperty({}, 'broken', { get: refuse, enumerable: true }),
  error: Object.defineProperty(new Error(), 'message', { get: refuse }),
})

/** What a call gave or threw, in a box, as `await` and `expect` would look into the value. */
async function outcomeOf(call) {
  try {
    const result = call()
    return { box: result instanceof Promise ? await result : result }
  } catch (error) {
    return { error: () => error }
  }
}

for (const redact of [undefined, /token/]) {
  testStores(
    `values that cannot be read get a label, ${redact ? 'with' : 'without'} a rule`,
    async ({ newApp }) => {
      const app = newApp()
      const store = app.store('box', {
        state: () => ({ held: null, count: 0 }),
        mutations: {
          take: (state) => void state.count++,
          keep: (state, box) => void (state.held = box),
          fail: (_, { value }) => {
            throw value
          },
        },
        actions: { give: async (_, box) => box },
      })
      const { recorder } = app
      const values = Object.values(unreadables())
      for (const value of values) {
        store.take({ value, list: [value, value, value, value] })
        store.keep({ value })
        const given = await outcomeOf(() => store.give({ value }))
        const failed = await outcomeOf(() => store.fail({ value }))
        expect([given.box.value === value, failed.error() === value]).toEqual([true, true])
      }
      // As a draft of Immer's is.
      const draft = Proxy.revocable({ step: 1 }, {})
      store.keep({ draft: draft.proxy })
      store.held.draft.step++
      const passed = Proxy.revocable({}, {})
      store.take({ draft: passed.proxy })
      draft.revoke()
      passed.revoke()
      store.take()

      const text = recorder.export()
      expect(text).toContain('Unreadable object')
      const last = recorder.entries.at(-1).seq
      expect(openRecording(text).stateAt(last).box.count).toBe(values.length + 2)
      recorder.travel(0)
      expect(store.count).toBe(0)
      recorder.resume()
      expect(store.count).toBe(values.length + 2)
    },
    { record: { redact, page: true } },
  )
}

testStores('a proxy that makes keys as they are read gains none', async ({ newApp }) => {
  const app = newApp()
  const store = app.store('box', { actions: { give: (_, box) => box }, mutations: { take() {} } })
  const { recorder } = app
  const targets = []
  function inventing(make, target = {}) {
    targets.push(Object.assign(target, { own: 1 }))
    return new Proxy(target, { get: (own, key) => (own[key] ??= make()) })
  }
  const tree = () => new Proxy({}, { get: (own, key) => (own[key] ??= tree()) })
  for (const make of [tree, () => 0, () => []]) {
    store.take(inventing(make))
    store.take(inventing(make, new (class Table {})()))
    await store.give({ rows: [1, 2, 3, 4].map(() => inventing(make)) })
  }
  expect(recorder.export()).toContain('"own"')
  expect(new Set(targets.flatMap(Reflect.ownKeys))).toEqual(new Set(['own']))
})

class Cancelable extends Promise<unknown> {}

testStores('an action’s promise keeps its class and its microtask', async ({ newApp }) => {
  async function run(app) {
    const held = Promise.resolve('held')
    const actions = {
      plain() {},
      awaits: async () => void (await null),
      rejects: async () => refuse(),
      held: () => held,
      subclass: () => Cancelable.resolve(1),
      failingSubclass: () => Cancelable.reject(1),
      thenable: () => ({ then: (done) => done(1) }),
    }
    // On Vuex, a type with two handlers.
    const twice = { actions: { twice: actions.awaits } }
    app.vuexOptions = { modules: { first: twice, second: twice } }
    const store = app.store('jobs', { actions })
    if (app.recorded !== 'never') void app.recorder
    const calls = Object.keys(actions).map((name) => () => store[name]())
    if (!app.isPinia) calls.push(() => app.root.dispatch('twice'))
    const seen = []
    for (const call of calls) {
      let ticks = 0
      const result = call()
      const note = (how) => (value) => seen.push([result?.constructor.name, how, value, ticks])
      Promise.resolve(result).then(note('gave'), note('threw'))
      while (ticks++ < 20) await null
    }
    return seen
  }
  const unrecorded = await run(newApp('never'))
  const app = newApp()
  expect(await run(app)).toEqual(unrecorded)
  const { entries } = openRecording(app.recorder.export())
  const ends = entries.filter(({ kind }) => kind === 'action').map(({ status }) => status)
  expect(ends.slice(0, 7)).toEqual([
    ...['fulfilled', 'fulfilled', 'rejected', 'fulfilled', 'fulfilled', 'rejected'],
    app.kind === 'treeline' ? 'fulfilled' : 'unknown',
  ])
})

testStores('travel holds watchers unless it is asked to run them', async ({ newApp }) => {
  const app = newApp()
  const saved = []
  const store = app.store('count', {
    state: () => ({ count: 0 }),
    mutations: { add: (state) => void state.count++ },
    setup: (own) =>
      watch(
        () => own.count,
        (count) => saved.push(count),
      ),
  })
  const { recorder } = app
  store.add()
  for (const options of [undefined, { watchers: true }]) {
    await settle()
    recorder.travel(0, options)
    await settle()
    recorder.resume()
    await settle()
    saved.push('back')
  }
  expect(saved).toEqual([1, 'back', 0, 1, 'back'])
})

const shelf = {
  state: () => ({ loans: [] }),
  mutations: {
    borrow: (state) => void state.loans.push({ page: 0 }),
    giveBack: (state) => void state.loans.pop(),
    read: (state) => void state.loans[0].page++,
  },
}

testStores(
  'after Continue or a load, watchers follow the objects that came back',
  async ({ newApp }) => {
    for (const how of ['continue', 'load']) {
      const app = newApp()
      const store = app.store('shelf', shelf)
      const { recorder, root } = app
      const heard = []
      watch(
        () => store.loans,
        () => heard.push('watcher'),
        { deep: true },
      )
      if (app.isPinia) {
        store.$subscribe(() => heard.push('subscriber'))
        watch(root.state, () => heard.push('root'), { deep: true })
      }
      store.borrow()
      await settle()
      const [borrowed, file] = [recorder.entries.at(-1).seq, recorder.export()]
      store.giveBack()
      await settle()
      heard.length = 0
      if (how === 'load') recorder.load(file)
      else {
        recorder.travel(borrowed)
        await settle()
        attachedTo(root).recorder.continueFromHere()
      }
      await settle()
      expect(heard.splice(0), how).toEqual(['watcher'])
      store.read()
      await settle()
      expect(heard.sort(), how).toEqual(
        app.isPinia ? ['root', 'subscriber', 'watcher'] : ['watcher'],
      )
      app.close()
    }
  },
)

testStores(
  'an echo that waits for its own write ends the travel, with a reason',
  async ({ newApp }) => {
    const app = newApp()
    const deadline = Date.now() + 20_000
    const store = app.store('page', {
      state: () => ({ open: false, ready: false }),
      mutations: {
        toggle: (state) => void (state.open = !state.open),
        setReady: (state) => void (state.ready = true),
      },
      actions: {
        async prepare(own) {
          while (!own.ready && Date.now() < deadline) await own.setReady()
        },
      },
    })
    const { recorder } = app
    store.toggle()
    const opened = recorder.entries.at(-1).seq
    store.toggle()
    const Card = { setup: () => (onMounted(() => store.prepare()), () => 'card') }
    const page = app.mount({ render: () => (store.open ? h(Card) : 'closed') })
    recorder.travel(opened)
    await settle()
    expect([page.textContent, store.ready]).toEqual(['closed', true])
    expect(recorder.export()).toContain('could not settle')
  },
  { kinds: ['vuex', 'pinia-options'], recorded: 'plugin' },
)

testStores(
  'a computed that reads the state of two recorders lets the past settle',
  async ({ newApp }) => {
    const [first, second] = [newApp(), newApp()]
    const counter = {
      state: () => ({ count: 0 }),
      mutations: { add: (state) => void state.count++ },
    }
    const stores = [first, second].map((app) => app.store('counter', counter))
    const recorders = [first.recorder, second.recorder]
    let runs = 0
    const sum = computed(() => (runs++, stores[0].count + stores[1].count))
    const page = first.mount({ render: () => sum.value })
    stores.forEach((store) => store.add())
    await settle()
    for (const recorder of recorders) recorder.travel(0)
    await settle()
    // While an event is handled, any read counts as the app's work.
    vi.stubGlobal('event', {})
    onTestFinished(() => void vi.unstubAllGlobals())
    runs = 0
    expect(stores[0].count).toBe(1)
    await settle()
    expect(page.textContent).toBe('0')
    expect(runs).toBeLessThan(10)
  },
  { recorded: 'plugin' },
)

testStores(
  'the first store’s triggerRef is heard by a recorder that began before any store',
  ({ newApp }) => {
    const { root, recorder } = newApp()
    const store = defineStore('list', () => {
      const box = shallowRef([])
      return { box, put: () => (box.value.push(1), triggerRef(box)) }
    })(root)
    store.put()
    expect(rows(recorder).slice(-2)).toEqual(['action list/put', 'write <2'])
  },
  { kinds: ['pinia-setup'], recorded: 'late' },
)
