import { afterEach, expect, vi } from 'vitest'
import { h, nextTick, watch } from 'vue'
import { openRecording, record } from 'vuex-treeline/devtools'
import { settle, testStores } from './testing'

const page = { record: { page: true } }
const opened = (app) => openRecording(app.recorder.export())

/** Stands in for the network. Call it before recording begins. */
function network() {
  const waiting = []
  vi.stubGlobal('fetch', () => new Promise((resolve, reject) => waiting.push({ resolve, reject })))
  return waiting
}
afterEach(() => void vi.unstubAllGlobals())

const finderOf = (app) =>
  app.store('finder', {
    state: () => ({ found: '', token: 'tok-123456' }),
    mutations: { setFound: (state, found) => void (state.found = found) },
    actions: {
      async find(finder, url) {
        const { status } = await fetch(url, { method: 'post', body: 'the body' })
        await fetch('/second')
        finder.setFound(`status ${status}`)
      },
    },
  })

testStores(
  'joins a click to its action, its requests and the write that follows',
  async ({ newApp }) => {
    const waiting = network()
    const app = newApp()
    const finder = finderOf(app)
    const find = () => finder.find('https://me:pw@example.test/find?q=typed&flag#part')
    const Finder = { name: 'Finder', render: () => h('button', { onClick: find }, h('i', 'Find')) }
    const element = app.mount({ render: () => h('div', h(Finder)) })
    const before = app.recorder.entries.length
    element.querySelector('i').click()
    waiting[0].resolve({ status: 201 })
    await settle()
    waiting[1].resolve({ status: 200 })
    await settle()
    finder.setFound('by no input')

    const { entries, events } = opened(app)
    const [action, write, ...later] = entries.slice(before)
    expect(events).toMatchObject([
      { kind: 'input', type: 'click', element: 'button', label: 'Find', component: 'Finder' },
      {
        kind: 'request',
        method: 'POST',
        url: 'https://example.test/find?q=…&…#part',
        status: 201,
        cause: action.seq,
      },
      { kind: 'request', method: 'GET', url: '/second', status: 200, cause: action.seq },
    ])
    expect([action.trigger, write.trigger, later.at(-1).trigger]).toEqual([
      events[0].id,
      events[0].id,
      undefined,
    ])
    expect(JSON.stringify(events)).not.toContain('the body')
  },
  page,
)

testStores(
  'keeps no typed text, and gives each direct write its own input',
  async ({ newApp }) => {
    const app = newApp()
    const finder = finderOf(app)
    let count = 0
    const onKeydown = () => (finder.found = String(++count))
    const field = app.mount({ render: () => h('input', { name: 'city', onKeydown }) }).firstChild
    void app.recorder
    field.value = 'Zanzibar'
    for (const key of ['Z', 'Enter'])
      field.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }))
    finder.found = 'by no input'
    await nextTick()
    const { entries, events } = opened(app)
    expect(events.map(({ key, label }) => [key, label])).toEqual([
      [undefined, 'city'],
      ['Enter', 'city'],
    ])
    expect(entries.slice(-3).map(({ trigger }) => trigger)).toEqual([
      events[0].id,
      events[1].id,
      undefined,
    ])
    expect(app.recorder.export()).not.toContain('Zanzibar')
  },
  page,
)

testStores(
  'names a menu item and a link that are known only by their role',
  async ({ newApp }) => {
    const app = newApp()
    const finder = finderOf(app)
    const item = (role) => h('li', { role, onClick: () => finder.setFound(role) }, h('i', role))
    const element = app.mount({ render: () => h('ul', ['menuitem', 'link'].map(item)) })
    void app.recorder
    element.querySelectorAll('i').forEach((each) => each.click())
    await nextTick()
    expect(opened(app).events).toMatchObject([
      { element: 'li', label: 'menuitem' },
      { element: 'li', label: 'link' },
    ])
  },
  page,
)

testStores(
  'gives the app the same answer and the same error',
  async ({ newApp }) => {
    const waiting = network()
    const app = newApp()
    finderOf(app)
    void app.recorder
    const [response, error, aborter] = [
      { status: 404 },
      new TypeError('offline'),
      new AbortController(),
    ]
    const calls = [fetch('/a'), fetch('/b'), fetch('/c', { signal: aborter.signal }), fetch('/d')]
    waiting[0].resolve(response)
    waiting[1].reject(error)
    aborter.abort()
    waiting[2].reject(error)
    const [first, second] = await Promise.allSettled(calls.slice(0, 3))
    expect(first.value).toBe(response)
    expect(second.reason).toBe(error)
    expect(
      opened(app).events.map(({ status, failure, cause, duration }) => [
        status,
        failure,
        cause,
        duration >= 0,
      ]),
    ).toEqual([
      [404, undefined, undefined, true],
      [undefined, 'failed', undefined, true],
      [undefined, 'aborted', undefined, true],
      [undefined, undefined, undefined, false],
    ])
  },
  page,
)

testStores(
  'redacts addresses and errors',
  ({ newApp }) => {
    network()
    const app = newApp()
    finderOf(app)
    void app.recorder
    void fetch('/users/tok-123456/cart?token=x1&page=2')
    window.dispatchEvent(new ErrorEvent('error', { message: 'Bad tok-123456' }))
    expect(opened(app).events).toMatchObject([
      { url: '/users/[redacted secret 1]/cart?token=[redacted secret 2]&page=2' },
      { kind: 'error', message: '[redacted]' },
    ])
  },
  { record: { page: { queryValues: true }, redact: ['finder.token'] } },
)

testStores('lists routes and errors as events, and not as entries', ({ newApp }) => {
  const app = newApp()
  finderOf(app)
  history.replaceState(null, '', '/')
  const { length } = record(app.root, { page: true }).entries
  history.pushState(null, '', '/books?page=2')
  history.replaceState({ scroll: 1 }, '')
  window.dispatchEvent(
    new ErrorEvent('error', { message: 'Uncaught', error: new RangeError('Too far') }),
  )
  const { events, entries } = opened(app)
  expect(events).toMatchObject([
    { kind: 'route', url: '/books?page=…', from: '/' },
    { kind: 'error', message: 'RangeError: Too far' },
  ])
  expect(entries).toHaveLength(length)
  history.replaceState(null, '', '/')
})

testStores(
  'records no request that travel caused',
  async ({ newApp }) => {
    const waiting = network()
    const app = newApp()
    const finder = finderOf(app)
    app.mount({
      setup: () => (
        watch(
          () => finder.found,
          () => fetch('/watched'),
        ),
        () => h('p')
      ),
    })
    const { recorder } = app
    finder.setFound('a')
    await settle()
    recorder.travel(recorder.entries.at(-1).seq - 1, { watchers: true })
    await settle()
    recorder.resume()
    await settle()
    expect(waiting.length).toBeGreaterThan(1)
    expect(opened(app).events).toHaveLength(1)
  },
  page,
)

testStores(
  'keeps within the budget, with no entry to evict',
  ({ newApp }) => {
    network()
    const app = newApp()
    finderOf(app)
    void app.recorder
    for (let count = 0; count < 2000; count++) void fetch(`/poll/${count}`)
    const { events } = opened(app)
    expect(events.length).toBeLessThan(250)
    expect(events.at(-1).url).toBe('/poll/1999')
  },
  { record: { page: true, maxBytes: 50_000 } },
)

testStores(
  'a request that an action opens and a callback sends, as axios does, is the action’s',
  async ({ newApp }) => {
    vi.stubGlobal(
      'XMLHttpRequest',
      class extends EventTarget {
        open() {}
        send() {}
      },
    )
    function get(url) {
      const request = new XMLHttpRequest()
      request.open('get', url)
      return new Promise((resolve) => setTimeout(() => resolve(request.send())))
    }
    const app = newApp()
    const finder = app.store('finder', {
      state: () => ({}),
      actions: { find: (_, url) => get(url) },
    })
    void app.recorder
    await Promise.all([finder.find('/first'), get('/nobody'), finder.find('/second')])
    const { entries, events } = opened(app)
    const [first, second] = entries.filter(({ kind }) => kind === 'action')
    expect(events.map(({ url, cause }) => [url, cause])).toEqual([
      ['/first', first.seq],
      ['/nobody', undefined],
      ['/second', second.seq],
    ])
  },
  page,
)

testStores('patches nothing while it is off', ({ newApp }) => {
  const app = newApp()
  const finder = finderOf(app)
  const { _vnode } = app.mount({ render: () => h('p', finder.found) })
  const { effect, scope } = _vnode.component
  const parts = () => [
    fetch,
    XMLHttpRequest.prototype.send,
    history.pushState,
    (effect ?? scope.effects[0]).fn,
  ]
  const untouched = parts()
  const changed = () => parts().filter((each, at) => each !== untouched[at]).length
  void app.recorder
  expect(changed()).toBe(0)
  expect(() => record(app.root, { page: 'yes' })).toThrow('page must be true, false or')
  record(app.root, { page: true })
  expect(changed()).toBe(4)
  record(app.root, { page: false })
  expect(changed()).toBe(0)
  record(app.root, { page: true }).stop()
  expect(changed()).toBe(0)
})

testStores(
  'keeps inputs, requests and renders when its file is loaded into an app',
  async ({ newApp }) => {
    const waiting = network()
    function start() {
      const app = newApp()
      const finder = finderOf(app)
      const onClick = () => finder.find('/find')
      const element = app.mount({
        name: 'Finder',
        render: () => h('button', { onClick }, finder.found),
      })
      void app.recorder
      return { app, element }
    }
    const first = start()
    first.element.firstChild.click()
    for (const at of [0, 1]) {
      waiting[at].resolve({ status: 200 })
      await settle()
    }
    const file = first.app.recorder.export()
    first.app.close()
    const { app } = start()
    app.recorder.load(file)
    await settle()

    const { entries, events, renders } = opened(app)
    const action = entries.find(({ kind }) => kind === 'action')
    expect(events.map(({ kind }) => kind)).toEqual(['input', 'request', 'request'])
    expect(action.trigger).toBe(events[0].id)
    expect(renders(action.seq)).toEqual([{ component: 'Finder', count: 1 }])
    expect(JSON.parse(app.recorder.export()).pageRenders[0].through).toMatchObject([{ slot: {} }])
  },
  page,
)
