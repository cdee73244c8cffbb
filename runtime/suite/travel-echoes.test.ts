/** Code that runs only because of a jump leaves no mark. */
import { expect, vi } from 'vitest'
import { h, onMounted, onUnmounted, ref, watch, watchEffect } from 'vue'
import { checkApp, rows, settle, testStores, VUEX_KINDS } from './testing'

const shelf = (setup?) => ({
  state: () => ({ genre: 'all', page: 1, open: false, views: 0 }),
  getters: { label: (state) => state.genre.toUpperCase() },
  mutations: {
    setGenre: (state, genre) => void (state.genre = genre),
    setPage: (state, page) => void (state.page = page),
    show: (state, open) => void (state.open = open),
    viewed: (state) => void state.views++,
  },
  actions: {
    async count(store, wait) {
      store.viewed()
      await wait()
      store.viewed()
    },
    countLater: (store) => void setTimeout(() => store.viewed()),
  },
  setup,
})

const steps = (store) => [
  () => store.setPage(4),
  () => store.setGenre('poems'),
  () => store.setPage(7),
  () => store.setGenre('maps'),
  () => store.setPage(9),
]

for (const flush of ['pre', 'post', 'sync'] as const) {
  checkApp(`a ${flush} watcher that resets the page`, (app) => {
    const store = app.store(
      'shelf',
      shelf((own) =>
        watch(
          () => own.genre,
          () => own.setPage(1),
          { flush },
        ),
      ),
    )
    const page = app.mount({ render: () => h('p', `${store.label} ${store.page}`) })
    return { view: () => [store.genre, store.page, page.textContent], steps: steps(store) }
  })
}

const onMount = {
  commits: (store) => store.viewed(),
  'writes directly': (store) => store.views++,
  'starts an action that waits for a request': (store) => store.count(() => Promise.resolve()),
  'starts an action that awaits no promise': (store) => store.count(() => null),
  'starts an action that sets a timeout': (store) => store.countLater(),
  'writes after an await': async (store) => (
    await Promise.resolve(),
    await Promise.resolve(),
    store.views++
  ),
  'writes in a then': (store) => void Promise.resolve().then(() => store.viewed()),
}

function withCard(app, hook) {
  const store = app.store('shelf', shelf())
  const Card = { setup: () => (onMounted(() => hook(store)), () => h('p', `views ${store.views}`)) }
  const page = app.mount({ render: () => h('div', store.open ? [h(Card)] : 'closed') })
  return { store, page }
}

for (const [does, hook] of Object.entries(onMount)) {
  checkApp(
    `a mounted hook that ${does}`,
    (app) => {
      const { store, page } = withCard(app, hook)
      const show = (open) => async () => (store.show(open), await settle())
      return {
        view: () => [page.textContent, store.views],
        steps: [show(true), show(false), show(true)],
      }
    },
    {
      afterTravel: async ({ built }) => {
        const before = built.view()
        await settle()
        expect(built.view()).toEqual(before)
      },
    },
  )
}

testStores('an echo’s action that ends after the return writes nothing', async ({ newApp }) => {
  const app = newApp()
  const answers = []
  const { store } = withCard(app, (own) =>
    own.count(() => new Promise((answer) => answers.push(answer))),
  )
  const { recorder } = app
  store.show(true)
  await settle()
  answers.shift()()
  await settle()
  const seq = recorder.entries.at(-1).seq
  store.show(false)
  await settle()
  const before = rows(recorder)
  recorder.travel(seq, { watchers: true })
  await settle()
  recorder.resume()
  await settle()
  store.setPage(2)
  const after = rows(recorder)
  answers.shift()()
  await settle()
  expect([store.views, store.page, rows(recorder)]).toEqual([2, 2, after])
  expect(after.slice(0, before.length)).toEqual(before)
})

testStores(
  'a template that calls an action shows the recorded past, and does not loop',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('shelf', shelf())
    const render = vi.fn(
      () => (store.views === 0 && store.viewed(), h('p', `views ${store.views}`)),
    )
    const { recorder } = app
    const page = app.mount({ render })
    await settle()
    const before = rows(recorder)
    render.mockClear()
    recorder.travel(0, { watchers: true })
    await settle()
    expect([page.textContent, render.mock.calls.length]).toEqual(['views 0', 1])
    recorder.resume()
    await settle()
    expect([page.textContent, rows(recorder)]).toEqual(['views 1', before])
  },
)

testStores('a component that the return mounts goes on polling', async ({ newApp }) => {
  const app = newApp()
  let timer
  const { store } = withCard(app, (own) => {
    const poll = () => (timer = setTimeout(() => (own.viewed(), poll())))
    poll()
    onUnmounted(() => clearTimeout(timer))
  })
  const { recorder } = app
  store.show(true)
  await settle()
  recorder.travel(0, { watchers: true })
  await settle()
  recorder.resume()
  const { views } = store
  await vi.waitUntil(() => store.views > views, { interval: 1 })
  expect(recorder.entries.at(-1).seq).toBeGreaterThan(1)
})

testStores('no subscriber is given a past state', async ({ newApp }) => {
  const app = newApp()
  const saved = []
  const store = app.store(
    'shelf',
    shelf((own) =>
      watch(
        () => own.genre,
        () => (app.isPinia && own.$patch ? own.$patch({ page: 1 }) : own.setPage(1)),
      ),
    ),
  )
  if (app.isPinia) store.$subscribe((_, state) => saved.push(state.genre))
  else {
    app.root.subscribe((_, state) => saved.push(state.shelf.genre))
    app.root.subscribeAction({ after: (_, state) => saved.push(state.shelf.genre) })
  }
  const { recorder } = app
  store.setGenre('maps')
  await settle()
  saved.length = 0
  recorder.travel(0, { watchers: true })
  await settle()
  expect([store.genre, saved]).toEqual(['all', []])
  await store.count(settle)
  await settle()
  recorder.resume()
  await settle()
  expect(new Set(saved)).toEqual(new Set(['maps']))
})

testStores('stopping in the past leaves the present as it was', async ({ newApp }) => {
  const app = newApp()
  const store = app.store(
    'shelf',
    shelf((own) =>
      watch(
        () => own.genre,
        () => own.setPage(1),
      ),
    ),
  )
  const { recorder } = app
  for (const step of steps(store)) await (step(), settle())
  recorder.travel(0, { watchers: true })
  await settle()
  recorder.stop()
  store.viewed()
  await settle()
  expect([store.genre, store.page, store.views]).toEqual(['maps', 9, 1])
})

testStores(
  'a module that a component registers stays through travel',
  async ({ newApp }) => {
    const app = newApp()
    const { store, page } = withCard(app, () => {
      app.root.registerModule('card', { state: () => ({ n: 1 }) })
      onUnmounted(() => app.root.unregisterModule('card'))
    })
    const { recorder } = app
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    store.show(true)
    await settle()
    app.root.state.card.n = 5
    const before = rows(recorder)
    for (const go of [() => recorder.travel(0, { watchers: true }), () => recorder.resume()])
      await (go(), settle())
    vi.restoreAllMocks()
    expect([page.textContent, app.root.state.card.n, rows(recorder)]).toEqual([
      'views 0',
      5,
      before,
    ])
  },
  { kinds: VUEX_KINDS },
)

function withWatchers(app) {
  const runs = []
  const outside = ref(0)
  const store = app.store(
    'shelf',
    shelf((own) => {
      watch(
        () => own.genre,
        (now, was) => (runs.push(`plain ${was} ${now}`), own.setPage(1)),
      )
      watch(
        () => own.label,
        () => runs.push('through a getter'),
      )
      watch(
        () => own.genre,
        () => runs.push('sync'),
        { flush: 'sync' },
      )
      watch(
        () => [own.genre, outside.value],
        () => runs.push('deep'),
        { deep: true },
      )
      watchEffect(() => runs.push(`effect ${own.genre}`))
    }),
  )
  const Field = {
    props: ['value'],
    setup(props) {
      const shown = ref(props.value)
      watch(
        () => props.value,
        (value) => (shown.value = value),
      )
      return () => h('b', shown.value)
    },
  }
  const page = app.mount({
    render: () => h('p', [h(Field, { value: store.genre }), store.label, store.page]),
  })
  return { store, page, runs, outside }
}

async function inPastWithWatchers(app, watchers) {
  const built = withWatchers(app)
  const { recorder } = app
  for (const step of steps(built.store)) await (step(), settle())
  built.runs.length = 0
  for (let seq = recorder.entries.at(-1).seq - 1; seq >= 0; seq--)
    await (recorder.travel(seq, { watchers }), settle())
  return { ...built, recorder }
}

const allRun = (was, now) => [
  'deep',
  `effect ${now}`,
  `plain ${was} ${now}`,
  'sync',
  'through a getter',
]

testStores(
  'held watchers do not run, the view follows, and they work afterwards',
  async ({ newApp }) => {
    const { store, page, runs, recorder } = await inPastWithWatchers(newApp(), false)
    expect(page.textContent).toBe('allALL1')
    recorder.resume()
    await settle()
    expect([page.textContent, runs]).toEqual(['mapsMAPS9', []])
    store.setGenre('all')
    await settle()
    expect([page.textContent, runs.sort()]).toEqual(['allALL1', allRun('maps', 'all')])
  },
)

testStores(
  'a held watcher whose source really changed runs once on return, and its writes count',
  async ({ newApp }) => {
    const { store, page, runs, recorder } = await inPastWithWatchers(newApp(), false)
    store.setGenre('plays')
    store.setGenre('all')
    await settle()
    expect([page.textContent, runs]).toEqual(['allALL1', []])
    recorder.resume()
    await settle()
    expect([store.page, runs.sort()]).toEqual([1, allRun('maps', 'all')])
  },
)

testStores('so does one whose source outside the store changed', async ({ newApp }) => {
  const { runs, recorder, outside } = await inPastWithWatchers(newApp(), false)
  outside.value++
  await settle()
  expect(runs).toEqual([])
  recorder.resume()
  await settle()
  expect(runs).toEqual(['deep'])
})

testStores(
  'a watcher that travel wakes still answers a real change, even one to the value that the past has',
  async ({ newApp }) => {
    const { store, recorder, runs } = await inPastWithWatchers(newApp(), true)
    expect(runs).toContain('plain poems all')
    store.setGenre('all')
    recorder.resume()
    await settle()
    expect([store.genre, store.page]).toEqual(['all', 1])
  },
)

testStores(
  'a change just after the return counts, with its watchers and mounted hooks',
  async ({ newApp }) => {
    const app = newApp()
    const { store, page } = withCard(app, (own) => own.viewed())
    watch(
      () => store.genre,
      () => store.setPage(1),
    )
    const { recorder } = app
    for (const step of steps(store)) await (step(), settle())
    recorder.travel(0, { watchers: true })
    await settle()
    store.show(true)
    recorder.resume()
    store.setGenre('plays')
    await settle()
    expect([store.page, page.textContent]).toEqual([1, 'views 1'])
  },
)
