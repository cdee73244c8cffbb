import { defineStore, skipHydrate } from 'pinia'
import { expect } from 'vitest'
import {
  computed,
  customRef,
  h,
  isReactive,
  markRaw,
  onMounted,
  reactive,
  readonly,
  ref,
  shallowRef,
  toRefs,
  watch,
} from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { readRecording } from '../../model/files/file'
import { finish, runInSlices } from '../../model/job'
import { logged, watched } from '../testing'
import { checkApp, PINIA_KINDS, plain, rows, settle, testStores, VUEX_KINDS } from './testing'

const counter = {
  state: () => ({ n: 0 }),
  getters: { twice: (state) => state.n * 2 },
  mutations: { add: (state, by) => void (state.n += by) },
}

/** Runs an app, and gives its recording and a fresh run of the same app. */
async function exported(newApp, build, steps) {
  const first = newApp()
  const built = build(first)
  const { recorder } = first
  await steps(built, first)
  await settle()
  const text = recorder.export()
  first.close()
  const app = newApp()
  return { text, app, fresh: build(app), recorder: app.recorder }
}

function lossesOf(load) {
  try {
    load()
  } catch (error) {
    return error.losses?.map(({ paths, reason }) => `${paths}: ${reason}`) ?? error
  }
}

testStores('two stores hold the file’s values, and go on working', async ({ newApp }) => {
  const build = (app) => [app.store('a', counter), app.store('b', counter)]
  const { text, fresh, recorder } = await exported(newApp, build, ([a, b]) => (a.add(1), b.add(2)))
  const [a, b] = fresh
  expect(recorder.load(text)).toEqual([])
  expect([a.n, b.n, b.$state.n, b.twice]).toEqual([1, 2, 2, 4])
  b.add(48)
  expect([b.n, b.$state.n, b.twice]).toEqual([50, 50, 100])
  recorder.travel(0)
  expect([a.n, b.n]).toEqual([0, 0])
})

checkApp('an object that two stores share stays shared', (app) => {
  const shelf = app.store('shelf', {
    state: () => ({ plants: [] }),
    mutations: {
      stock: (state, name) => void state.plants.push({ name, price: 1 }),
      raise: (state) => state.plants.forEach((plant) => plant.price++),
    },
  })
  const cart = app.store('cart', {
    state: () => ({ lines: new Map() }),
    mutations: { add: (state, plant) => void state.lines.set(plant, 1) },
  })
  return {
    view: () => [cart.lines, shelf.plants.map((plant) => cart.lines.has(plant))],
    steps: [
      () => shelf.stock('fern'),
      () => shelf.stock('ivy'),
      () => cart.add(shelf.plants[1]),
      () => shelf.raise(),
    ],
  }
})

checkApp(
  'an object that was picked from a state since replaced keeps its own values',
  (app) => {
    app.vuexOptions = {
      state: () => ({ list: [], selected: null }),
      mutations: { select: (state, at) => void (state.selected = state.list[at]) },
    }
    const store = app.root
    return {
      view: () => [store.state.selected?.id, store.state.list],
      steps: [
        () => store.replaceState({ list: [{ id: 1 }] }),
        () => store.commit('select', 0),
        () => store.replaceState({ ...store.state, list: [{ id: 2 }] }),
      ],
    }
  },
  { kinds: VUEX_KINDS },
)

checkApp('an instance is filled through the refs that it holds', (app) => {
  class Tally {
    count = ref(0)
    log = reactive([])
  }
  const tally = new Tally()
  const store = app.store('store', {
    state: () => ({ tally }),
    mutations: { note: (state, text) => void (state.tally.count = state.tally.log.push(text)) },
  })
  return {
    view: () => [tally.count.value, tally.log, store.tally instanceof Tally],
    steps: [() => store.note('a'), () => store.note('b')],
  }
})

checkApp(
  'readonly refs, reactive objects and a store built on another',
  (app) => {
    const useUser = defineStore('user', () => {
      const name = ref('nobody')
      const form = reactive({ id: 0, tags: new Set() })
      const inner = reactive({ visits: 0 })
      const points = shallowRef([])
      function enter(id) {
        name.value = `user ${id}`
        form.id = id
        form.tags.add(id)
        inner.visits++
        points.value = [...points.value, id]
      }
      return { name: readonly(name), form, ...toRefs(readonly(inner)), points, enter }
    })
    const page = defineStore('page', () => {
      const user = useUser(app.root)
      const mark = ref('')
      return { mark, form: user.form, title: computed(() => user.name + mark.value + user.points) }
    })(app.root)
    const user = useUser(app.root)
    return {
      view: () => [page.title, user.form, page.form === user.form, user.visits],
      steps: [() => user.enter(1), () => (page.mark = '!'), () => user.enter(2)],
    }
  },
  { kinds: ['pinia-setup'] },
)

class Coupon {
  percent = 10
  applyTo(total) {
    return total - (total * this.percent) / 100
  }
}
const cart = (app) =>
  app.store('cart', {
    state: () => ({ coupon: null, total: 100, format: (n) => `${n} €` }),
    mutations: {
      redeem: (state) => void (state.coupon = new Coupon()),
      pay: (state) => void (state.total = state.coupon.applyTo(state.total)),
    },
  })

testStores('a class that is not found is listed, and nothing changes', async ({ newApp }) => {
  const { text, fresh, recorder } = await exported(newApp, cart, (store) => store.redeem())
  const before = rows(recorder)
  expect(lossesOf(() => recorder.load(text))).toEqual([
    expect.stringMatching(/^cart\.coupon: The class Coupon was not found/),
  ])
  expect(() => recorder.load(text)).toThrow(/cart\.coupon: The class Coupon[^]*partial: true/)
  expect([fresh.coupon, rows(recorder)]).toEqual([null, before])
  expect(recorder.load(text, { partial: true })).toMatchObject([
    { paths: ['cart.coupon'], count: 1 },
  ])
  expect([plain(fresh.coupon), fresh.format(1)]).toEqual([{ percent: 10 }, '1 €'])
})

testStores('a class is found if it is given, or if the state has held one', async ({ newApp }) => {
  const { text, fresh, recorder } = await exported(newApp, cart, (store) => store.redeem())
  expect(() => recorder.load(text, { classes: [new Coupon()] })).toThrow('a list of classes')
  recorder.load(text, { classes: [Coupon] })
  fresh.pay()
  fresh.coupon = null
  await settle()
  recorder.load(text)
  fresh.pay()
  expect(fresh.total).toBe(90)
})

testStores(
  'hidden values, and things that a file only names, are listed and left alone',
  async ({ newApp }) => {
    const build = (app) =>
      app.store('auth', {
        state: () => ({ token: 'first-token', done: null, n: 0 }),
        mutations: {
          enter: (state, { token }) =>
            void Object.assign(state, { token, done: function close() {}, n: 1 }),
        },
      })
    const { text, fresh, recorder } = await exported(newApp, build, (auth) =>
      auth.enter({ token: 'second-token' }),
    )
    expect(lossesOf(() => recorder.load(text))).toEqual([
      'auth.token: The file hides this value. The app keeps what it has there.',
      'auth.done: The file holds only the name of ƒ close(). The app keeps what it has there.',
    ])
    recorder.load(text, { partial: true })
    expect([fresh.token, fresh.done, fresh.n]).toEqual(['first-token', null, 1])
  },
  { record: { redact: 'auth.token' } },
)

testStores('a recording of another store is refused with the difference', async ({ newApp }) => {
  const first = newApp()
  first.store('main', counter)
  const text = first.recorder.export()
  const todos = { state: () => ({ todos: ['a'] }), mutations: { clear() {} } }
  for (const [id, difference] of [
    ['main', 'only the file has n, and only the app has todos'],
    ['list', 'only the file has main, and only the app has list'],
  ]) {
    const app = newApp()
    const store = app.store(id, todos)
    expect(() => app.recorder.load(text)).toThrow(difference)
    expect(store.todos).toEqual(['a'])
  }
})

testStores('a load that is cancelled at any point leaves no mark', async ({ newApp }) => {
  const build = (app) =>
    app.store('list', {
      state: () => ({ rows: [] }),
      mutations: { add: (state, id) => void state.rows.push({ id }) },
    })
  const { text, app, fresh, recorder } = await exported(newApp, build, (list) => {
    for (let id = 0; id < 300; id++) list.add(id)
  })
  fresh.add('own')
  const { inner } = watched(app.root)
  const before = recorder.export()
  let pauses = 0
  for (let isLoaded = false; !isLoaded; pauses++) {
    expect(recorder.export()).toBe(before)
    const controller = new AbortController()
    let left = pauses
    const onProgress = () => left-- === 0 && controller.abort()
    isLoaded = await runInSlices(
      inner.load(text),
      { signal: controller.signal, onProgress },
      0,
    ).then(
      () => true,
      (error) => (expect(error.name).toBe('AbortError'), false),
    )
  }
  expect([pauses > 5, fresh.rows.length]).toEqual([true, 300])
})

testStores('a load from the past, and a module that the file does not know', async ({ newApp }) => {
  const { text, app, fresh, recorder } = await exported(
    newApp,
    (each) => each.store('a', counter),
    (a) => a.add(1),
  )
  const other = app.lazyStore('other', counter)()
  other.add(7)
  fresh.add(5)
  recorder.travel(0)
  recorder.load(text)
  expect([fresh.n, other.n]).toEqual([1, 7])
  recorder.travel(0)
  expect([fresh.n, other.n]).toEqual([0, 7])
})

testStores('getter runs are kept, with their reasons', async ({ newApp }) => {
  const { text, app, recorder } = await exported(
    newApp,
    (each) => each.store('a', counter),
    (a) => [a.twice, a.add(2), a.twice],
  )
  recorder.load(text)
  const replica = watched(app.root).replica()
  expect(replica.getterRuns).toMatchObject([
    { type: 'a/twice', value: 0, because: [] },
    {
      type: 'a/twice',
      value: 4,
      because: [{ slot: { key: app.kind === 'pinia-setup' ? 'value' : 'n' } }],
    },
  ])
  const withoutIds = (runs) => JSON.parse(JSON.stringify(runs).replace(/"node":\d+/g, '"node":0'))
  expect(withoutIds(replica.getterRuns)).toEqual(withoutIds(finish(readRecording(text)).getterRuns))
  const { node } = replica.getterRuns[1].because[0].slot
  expect(replica.at(replica.newest).pathOf(node)[0]).toMatchObject({ key: 'a' })
})

testStores('an action that was still running is marked as cut', async ({ newApp }) => {
  const build = (app) =>
    app.store('a', { ...counter, actions: { wait: () => new Promise(() => {}) } })
  const { text, recorder } = await exported(newApp, build, (a) => void a.wait())
  recorder.load(text)
  expect(openRecording(recorder.export()).entries.at(-1)).toMatchObject({
    type: 'a/wait',
    status: 'cut',
  })
})

testStores(
  'after a load, Run again passes the arguments that were passed',
  async ({ newApp }) => {
    const build = (app) =>
      app.store('sum', {
        state: () => ({ calls: [] }),
        actions: { add: (sum, ...args) => void sum.calls.push(args) },
      })
    const { text, app, fresh, recorder } = await exported(
      newApp,
      build,
      (sum) => (sum.add(1, 2), sum.add([3, 4])),
    )
    for (const file of [() => text, () => recorder.export()]) {
      recorder.load(file())
      for (const { seq } of recorder.entries.filter(({ type }) => type === 'sum/add').slice(0, 2))
        await watched(app.root).ask('callAgain', { seq })
      expect(fresh.calls.slice(-2)).toEqual([[1, 2], [[3, 4]]])
    }
  },
  { kinds: PINIA_KINDS },
)

testStores('after a load, Run again passes the state’s own object', async ({ newApp }) => {
  const build = (app) =>
    app.store('list', {
      state: () => ({ rows: [{ n: 0 }, { n: 0 }] }),
      mutations: { bump: (state, row) => void (state.rows.find((each) => each === row).n += 1) },
    })
  const { text, app, fresh, recorder } = await exported(newApp, build, (list) =>
    list.bump(list.rows[1]),
  )
  recorder.load(text)
  await watched(app.root).ask('callAgain', {
    seq: recorder.entries.find(({ type }) => type === 'list/bump').seq,
  })
  expect(fresh.rows).toEqual([{ n: 0 }, { n: 2 }])
})

const wishes = {
  state: () => ({ list: [], top: null, pin: '' }),
  getters: { names: (state) => state.list.map(({ name }) => name).join() },
  mutations: {
    add(state, name) {
      state.list.push({ name })
      state.top = state.list.at(-1)
      state.pin = name.length + '!'
    },
  },
}

for (const where of ['the present', 'the past']) {
  testStores(
    `a store that is first used after the load, in ${where}, has the file’s state and past`,
    async ({ newApp }) => {
      const build = (app) => [app.store('a', counter), app.lazyStore('wishes', wishes)]
      const seqs = []
      const { text, fresh, recorder } = await exported(
        newApp,
        build,
        async ([a, useWishes], first) => {
          a.add(1)
          for (const name of ['fern', 'ivy']) {
            useWishes().add(name)
            seqs.push(first.recorder.entries.at(-1).seq)
          }
        },
      )
      // Vuex says that a module’s state takes the place of what was there.
      logged('warn')
      recorder.load(text)
      await settle()
      expect(rows(recorder)).toEqual(rows(openRecording(text)))
      if (where === 'the past') recorder.travel(seqs[0])
      const store = fresh[1]()
      await settle()
      recorder.resume()
      await settle()
      expect([store.names, store.top === store.list[1]]).toEqual(['fern,ivy', true])
      expect(
        rows(recorder)
          .slice(seqs[1])
          .filter((row) => row !== 'module'),
      ).toEqual([])
      store.add('palm')
      const file = openRecording(recorder.export())
      for (const [seq, names] of [
        [seqs[1], 'fern,ivy'],
        [seqs[0], 'fern'],
        [0, ''],
        [file.entries.at(-1).seq, 'fern,ivy,palm'],
      ]) {
        recorder.travel(seq)
        await settle()
        expect([
          store.names,
          file
            .stateAt(seq)
            .wishes?.list.map(({ name }) => name)
            .join() ?? '',
        ]).toEqual([names, names])
      }
    },
  )
}

testStores(
  'what is secret stays so after a load, in a late store too',
  async ({ newApp }) => {
    logged('warn')
    const build = (app) => [app.store('now', wishes), app.lazyStore('later', wishes)]
    const { text, fresh, recorder } = await exported(
      newApp,
      build,
      ([now, useLater]) => (now.add('a'), useLater().add('a')),
    )
    recorder.load(text, { partial: true })
    recorder.export()
    fresh[0].add('ab')
    fresh[1]().add('abc')
    expect([fresh[0].pin, fresh[1]().pin]).toEqual(['2!', '3!'])
    expect(recorder.export()).not.toMatch(/"\d!"/)
  },
  { record: { redact: '*.pin' } },
)

testStores(
  'a late setup store gets the file’s values where Pinia’s own hydration would not',
  async ({ newApp }) => {
    const build = (app) => {
      app.store('a', counter)
      const useForm = defineStore('form', () => {
        const [sent, count] = [ref(false), ref(0)]
        const draft = reactive({ title: 'untitled', tags: ['x', 'y'], count })
        const seen = reactive(new Set(['first']))
        function send() {
          sent.value = true
          count.value++
          delete draft.title
          draft.tags.pop()
          seen.clear()
        }
        const text = computed(() =>
          [sent.value, count.value, draft.title, draft.tags, seen.size].join(' '),
        )
        return { sent: skipHydrate(sent), draft, seen, text, send }
      })
      return () => useForm(app.root)
    }
    let before
    const { text, fresh, recorder } = await exported(newApp, build, (useForm, first) => {
      useForm()
      before = first.recorder.entries.at(-1).seq
      useForm().send()
    })
    recorder.load(text)
    expect(fresh().text).toBe('true 1  x 0')
    recorder.travel(before)
    expect(fresh().text).toBe('false 0 untitled x,y 1')
  },
  { kinds: ['pinia-setup'] },
)

const shelfWith = (flush, heard = []) => ({
  state: () => ({ genre: 'all', page: 1, visits: 0 }),
  mutations: { set: (state, values) => void Object.assign(state, values) },
  setup: (shelf) =>
    watch(
      () => shelf.genre,
      (genre) => (heard.push(genre), shelf.set({ page: 1 })),
      { flush },
    ),
})

async function browse(shelf) {
  shelf.set({ genre: 'maps' })
  await settle()
  shelf.set({ page: 9 })
}

for (const flush of ['pre', 'sync']) {
  testStores(
    `a ${flush} watcher that a load wakes changes nothing, and works afterwards`,
    async ({ newApp }) => {
      const { text, fresh, recorder } = await exported(
        newApp,
        (app) => app.store('shelf', shelfWith(flush)),
        browse,
      )
      recorder.load(text)
      await settle()
      expect([fresh.genre, fresh.page, rows(recorder)]).toEqual([
        'maps',
        9,
        rows(openRecording(text)),
      ])
      fresh.set({ genre: 'all' })
      await settle()
      expect(fresh.page).toBe(1)
    },
  )

  testStores(
    `a late store’s ${flush} watcher changes nothing, and the component that uses it works`,
    async ({ newApp }) => {
      const build = (app) => (app.store('a', counter), app.lazyStore('shelf', shelfWith(flush)))
      const { text, app, fresh, recorder } = await exported(newApp, build, (useShelf) =>
        browse(useShelf()),
      )
      logged('warn')
      recorder.load(text)
      await settle()
      const isOpen = ref(false)
      const Page = {
        setup() {
          const shelf = fresh()
          onMounted(() => shelf.set({ visits: 1 }))
          return () => `${shelf.genre} ${shelf.page} ${shelf.visits}`
        },
      }
      const page = app.mount({ render: () => isOpen.value && h(Page) })
      isOpen.value = true
      await settle()
      await settle()
      expect(page.textContent).toBe('maps 9 1')
      fresh().set({ genre: 'all' })
      await settle()
      expect(page.textContent).toBe('all 1 1')
    },
  )
}

testStores(
  'a private ref is listed unless it can be reached',
  async ({ newApp }) => {
    const build = (app) =>
      defineStore('auth', () => {
        const [user, tries] = [ref('nobody'), ref(0)]
        const enter = (name) => void ((user.value = name), tries.value++)
        return { tries, name: computed(() => user.value), enter }
      })(app.root)
    const { text, fresh, recorder } = await exported(newApp, build, (auth) => auth.enter('ann'))
    expect(lossesOf(() => recorder.load(text))).toEqual([
      expect.stringMatching(/^auth\["#private"\]\["read by name"\]: The store keeps this private/),
    ])
    recorder.load(text, { partial: true })
    expect([fresh.name, plain(fresh.$state)]).toEqual(['nobody', { tries: 1 }])
    fresh.enter('bob')
    recorder.load(text)
    expect([fresh.name, plain(fresh.$state)]).toEqual(['ann', { tries: 1 }])
    recorder.travel(0)
    expect(fresh.name).toBe('nobody')
  },
  { kinds: ['pinia-setup'] },
)

testStores(
  'a custom ref has the file’s value at once, whatever its setter does',
  async ({ newApp }) => {
    const build = (app) => {
      const saved = []
      const doubling = customRef((track, trigger) => ({
        get: () => (track(), saved.at(-1) ?? 0),
        set: (n) => (saved.push(n * 2), trigger()),
      }))
      return app.store('a', {
        state: () => ({ n: doubling }),
        mutations: { set: (state, n) => void (state.n = n) },
      })
    }
    const { text, fresh, recorder } = await exported(newApp, build, (a) => a.set(2))
    recorder.load(text)
    await settle()
    expect([fresh.n, rows(recorder)]).toEqual([4, rows(openRecording(text))])
    fresh.set(5)
    expect(fresh.n).toBe(10)
  },
)

const shelf = (app) =>
  app.store('shelf', {
    state: () => ({ chart: { n: 0 }, byName: {}, other: null }),
    mutations: { put: (state, fields) => void Object.assign(state, fields) },
  })

testStores('what was marked raw, or had no prototype, is loaded so', async ({ newApp }) => {
  const { text, fresh, recorder } = await exported(newApp, shelf, (store) => {
    store.put({ chart: markRaw({ n: 1 }), other: markRaw([1]), byName: Object.create(null) })
  })
  recorder.load(text)
  expect([fresh.chart, fresh.other]).toEqual([{ n: 1 }, [1]])
  expect([fresh.chart, fresh.other].map(isReactive)).toEqual([false, false])
  expect(fresh.byName.constructor).toBeUndefined()
  recorder.travel(0)
  expect(isReactive(fresh.chart)).toBe(true)
})

testStores('an instance with more to it than the file holds is a loss', async ({ newApp }) => {
  const __privateAdd = (object, fields, value) => fields.set(object, value)
  const codes = new WeakMap()
  class Compiled {
    constructor() {
      __privateAdd(this, codes, 1)
    }
  }
  class Model {
    constructor() {
      Object.defineProperty(this, 'saved', { value: true })
    }
  }
  const { text, recorder } = await exported(newApp, shelf, (store) =>
    store.put({ other: [new Compiled(), new Model()] }),
  )
  expect(lossesOf(() => recorder.load(text, { classes: [Compiled, Model] }))).toEqual([
    'shelf.other[0]: The file does not hold the private fields of Compiled.',
    'shelf.other[1]: The file does not hold this object’s properties that are not enumerable.',
  ])
})
