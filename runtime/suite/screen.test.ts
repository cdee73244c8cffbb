import fc from 'fast-check'
import { expect } from 'vitest'
import { h, ref } from 'vue'
import { readRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import {
  firstMoment,
  lastMoment,
  momentAfter,
  momentAt,
  positionOf,
} from '../../model/queries/screen/moments'
import { screenAt, textOf } from '../../model/queries/screen/tree'
import { whoChanged } from '../../model/queries/screen/who-changed'
import { stopAfter, stopBefore } from '../../model/queries/timeline/stepping'
import { attachedTo } from '../record'
import { bridge } from '../testing/bridge'
import { rawOf } from '../vue/marks'
import { settle, testStores } from './testing'

const screen = { record: { page: { screen: true } } }
const once = { ...screen, kinds: ['vuex'], recorded: 'plugin' }

const fileOf = (app) => finish(readRecording(app.recorder.export()))
const flatten = (tree) => [tree, ...tree.children.flatMap(flatten)]
const byId = (tree, id) => flatten(tree).find(({ attributes }) => attributes.id === id)

const counterOf = (app) =>
  app.store('counter', {
    state: () => ({ count: 0, note: '', token: '' }),
    getters: { double: (state) => 2 * state.count },
    mutations: {
      add: (state) => void state.count++,
      setNote: (state, note) => void (state.note = note),
      setToken: (state, token) => void (state.token = token),
    },
  })

testStores(
  'a file has the screen of each entry, and none of what a rewind drew',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    app.mount({ render: () => h('p', `Count ${counter.count}`) })
    const seqs = [app.recorder.entries.length]
    for (let count = 1; count <= 3; count++) {
      await settle()
      counter.add()
      seqs.push(app.recorder.entries.length)
    }
    await settle()
    const { frames } = fileOf(app).screen
    app.recorder.travel(seqs[1])
    await settle()
    app.recorder.resume()
    await settle()

    const file = fileOf(app)
    const texts = seqs.map((seq) => textOf(screenAt(file, momentAfter(file, seq))))
    expect(texts).toEqual(['Count 0', 'Count 1', 'Count 2', 'Count 3'])
    const later = file.screen.frames.slice(frames.length).flatMap(({ nodes }) => nodes)
    expect(later.map(({ text }) => text)).not.toContain('Count 1')
  },
  screen,
)

testStores(
  'what the app does while it is rewound has no screen, and the return has one again',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    app.mount({ render: () => h('p', `Count ${counter.count}`) })
    counter.add()
    await settle()
    app.recorder.travel(0)
    counter.add()
    const seq = app.recorder.entries.length
    counter.add()
    app.recorder.resume()
    await expect.poll(() => screenAt(fileOf(app))).toBeDefined()
    const file = fileOf(app)
    expect(screenAt(file, momentAfter(file, seq))).toBeUndefined()
    expect(textOf(screenAt(file))).toBe('Count 3')
  },
  once,
)

testStores(
  'a look steps by what the user did, whether that made several entries or none',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    const isOpen = ref(false)
    const element = app.mount({
      render: () => [
        h('button', { onClick: () => (counter.add(), counter.add()) }, counter.count),
        h('button', { onClick: () => (isOpen.value = true) }, isOpen.value ? 'open' : 'shut'),
      ],
    })
    void app.recorder
    for (const at of [0, 1, 0]) {
      await settle()
      element.children[at].click()
    }
    await settle()
    const file = fileOf(app)
    const shown = []
    let moment = null
    for (const stop of [stopBefore, stopBefore, stopBefore, stopAfter, stopAfter]) {
      moment = stop(file, moment)
      shown.push(textOf(screenAt(file, moment)))
    }
    expect(shown).toEqual(['2open', '2shut', '0shut', '2shut', '2open'])
    expect(stopAfter(file, moment)).toBeNull()
    // In an open step, it also stops between the step's changes.
    const inside = stopBefore(file, null, () => true)
    expect(file.entry(inside.seq).patches).toMatchObject([{ before: 2, after: 3 }])
    expect(stopAfter(file, moment, () => true)).toEqual(inside)
  },
  screen,
)

testStores(
  '`page: true` records no screen',
  async ({ newApp }) => {
    const app = newApp()
    app.mount({ render: () => h('p', 'Private words') })
    await settle()
    expect(app.recorder.export()).not.toContain('Private words')
  },
  { ...once, record: { page: true } },
)

testStores(
  'a secret leaves the page in no text, attribute or field',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    const token = 'k7Qp2-Zr9xW4-mT1'
    app.mount({
      render: () => [
        h('p', { title: token }, `Yours is ${token}`),
        h('input', { value: token }),
        h('input', { type: 'password', id: 'password', value: 'never-in-state' }),
        h('input', { type: 'hidden', value: 'never-shown' }),
      ],
    })
    await settle()
    counter.setToken(token)
    expect(app.recorder.export()).not.toMatch(/k7Qp2|never-/)
    const tree = screenAt(fileOf(app))
    expect(textOf(tree)).toBe('Yours is [redacted token 1]')
    expect(byId(tree, 'password').typed).toBe('•'.repeat(14))
  },
  once,
)

testStores(
  'the screen keeps to the budget, and each moment that is held has its own',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    const clock = ref(0)
    app.mount({
      render: () => [h('p', counter.count), h('p', ` at ${clock.value} ${'.'.repeat(300)}`)],
    })
    const { history } = attachedTo(rawOf(app.root)).recorder
    const { source, settled } = bridge(attachedTo(rawOf(app.root)).recorder)
    const counts = new Map()
    const tick = async () => {
      clock.value++
      await new Promise((drawn) => setImmediate(drawn))
    }
    for (let count = 1; count <= 200; count++) {
      counter.add()
      counts.set(history.newest, count)
      await tick()
      if (count % 20 === 0) await settled()
    }
    counter.add()
    await tick()
    expect(history.oldest).toBeGreaterThan(0)
    await settled()
    const shownAfter = (recording, seq) =>
      parseInt(textOf(screenAt(recording, momentAfter(recording, seq))))
    for (const recording of [history, source().recording.value, fileOf(app)]) {
      const held = [...counts].filter(([seq]) => seq >= recording.oldest)
      expect(held.length).toBeGreaterThan(10)
      expect(held.map(([seq]) => [seq, shownAfter(recording, seq)])).toEqual(held)
    }

    // A screen that changes with no entry gives up its own frames.
    for (let time = 0; time < 1000; time++) await tick()
    expect(history.bytes).toBeLessThan(history.maxBytes)
    expect(history.newest - history.oldest).toBeGreaterThan(10)
    await expect
      .poll(() => textOf(screenAt(source().recording.value)), { timeout: 20_000 })
      .toContain(`201 at ${clock.value} `)
  },
  { ...once, record: { ...screen.record, maxBytes: 150_000 } },
)

testStores(
  'any run of changes to the DOM is recorded as it was, each at a position of its own',
  async ({ newApp }) => {
    const app = newApp()
    const top = app.mount({ render: () => h('div', { id: 'top' }) }).firstChild
    const pool = [top, ...Array.from({ length: 8 }, () => document.createElement('span'))]
    const texts = Array.from({ length: 4 }, () => document.createTextNode(''))
    const moves = [
      (a, b) => b !== top && !b.contains(a) && a.append(b),
      (a, b) => b !== top && !b.contains(a) && a.prepend(b),
      (a, _, n) => a.append(texts[n % 4]),
      (_a, _b, n) => (texts[n % 4].data = n % 3 ? `text ${n}` : ''),
      (a, _, n) => (n % 3 ? a.setAttribute('title', n) : a.removeAttribute('title')),
      (a) => a !== top && a.remove(),
    ]
    const live = (node) =>
      node.data ?? [node.getAttribute('title'), [...node.childNodes].map(live).filter(Boolean)]
    const recorded = ({ text, attributes, children }) =>
      text ?? [attributes.title ?? null, children.map(recorded).filter(Boolean)]
    const { history } = attachedTo(rawOf(app.root)).recorder
    const move = fc.tuple(fc.constantFrom(...moves), fc.nat(8), fc.nat(8), fc.nat(99))
    const seen = []
    for (const batch of fc.sample(fc.array(move, { maxLength: 5 }), { seed: 24, numRuns: 400 })) {
      for (const [act, a, b, n] of batch) act(pool[a], pool[b], n)
      await new Promise((observed) => setImmediate(observed))
      seen.push([positionOf(lastMoment(history)), live(top)])
    }
    const file = fileOf(app)
    expect(positionOf(lastMoment(file)) - positionOf(firstMoment(file))).toBeGreaterThan(100)
    for (const [position, tree] of seen)
      expect(recorded(byId(screenAt(file, momentAt(file, position)), 'top'))).toEqual(tree)
  },
  once,
)

testStores(
  'who changed this: the write behind the text, and not a later one that its component read',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    const local = ref(0)
    const Total = {
      name: 'Total',
      props: ['sum'],
      render: ({ sum }) => h('i', { id: 'prop' }, `Sum ${sum}`),
    }
    const element = app.mount({
      name: 'Page',
      render: () => [
        h('button', { onClick: () => (counter.setNote('first'), counter.add()) }, 'Add'),
        h('p', counter.note),
        h('p', { id: 'double', class: counter.note }, `${counter.double} in all`),
        h(Total, { sum: counter.count }),
        h('p', { id: 'local' }, local.value),
        counter.count ? h('p', [h('b', { id: 'new' }, 'Some')]) : null,
      ],
    })
    void app.recorder
    await settle()
    element.querySelector('button').click()
    await settle()
    const added = app.recorder.entries.length
    counter.setNote('second')
    await settle()
    local.value++
    await settle()
    element.querySelector('button').textContent = 'By a script'
    await settle()

    const file = fileOf(app)
    const tree = screenAt(file)
    const about = (node) => whoChanged(file, node.id, lastMoment(file))
    const double = about(byId(tree, 'double'))
    expect(double.title).toBe('“2 in all”')
    expect(double.changes).toMatchObject([
      { kind: 'text', before: '0 in all', render: { component: 'Page' } },
      { kind: 'element', names: ['class'], values: [{ after: '"second"' }] },
    ])
    expect(double.changes[0].values[0]).toMatchObject({
      text: expect.stringMatching(/double$/),
      after: '2',
    })
    const [prop] = about(byId(tree, 'prop')).changes
    expect(prop).toMatchObject({ render: { component: 'Total' }, reader: 'Page' })
    expect(prop.values[0]).toMatchObject({
      text: 'counter.count',
      before: '0',
      after: '1',
      writes: [added],
    })
    expect(file.page.event(file.entry(added).trigger).label).toBe('Add')
    expect(about(byId(tree, 'new')).changes).toMatchObject([{ kind: 'appeared', seqs: prop.seqs }])
    expect(about(byId(tree, 'local')).changes).toMatchObject([
      { render: { component: 'Page' }, seqs: [] },
    ])
    const [byScript] = about(flatten(tree).find(({ tag }) => tag === 'button')).changes
    expect(byScript).toMatchObject({ before: 'Add', render: undefined, seqs: [] })
  },
  screen,
)

testStores(
  'who changed this: the write to an entry of a Map whose key is an object',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = app.store('shelf', {
      state: () => {
        const book = { id: 1 }
        return { book, pages: new Map([[book, 0]]), note: '' }
      },
      mutations: {
        read: (state) => void state.pages.set(state.book, 50),
        setNote: (state, note) => void (state.note = note),
      },
    })
    app.mount({
      render: () => h('p', { id: 'pages', class: shelf.note }, shelf.pages.get(shelf.book)),
    })
    await settle()
    shelf.read()
    shelf.setNote('later')
    await settle()
    const file = fileOf(app)
    const [change] = whoChanged(file, byId(screenAt(file), 'pages').id, lastMoment(file)).changes
    expect(change.seqs).toHaveLength(2)
    expect(change.values[0]).toMatchObject({ after: '50', writes: [change.seqs[0]] })
  },
  once,
)

testStores(
  'who changed this: of two components that put an element into one parent, each has its own',
  async ({ newApp }) => {
    const app = newApp()
    const counter = counterOf(app)
    const shownIf = (name, key) => ({
      name,
      render: () => (counter[key] ? h('p', { id: name }, name) : null),
    })
    const parts = [shownIf('Banner', 'note'), shownIf('Spinner', 'count')]
    app.mount({
      render: () =>
        h(
          'div',
          { id: 'both' },
          parts.map((part) => h(part)),
        ),
    })
    await settle()
    counter.setNote('Sale')
    counter.add()
    await settle()
    const file = fileOf(app)
    const about = (id) => whoChanged(file, byId(screenAt(file), id).id, lastMoment(file)).changes
    expect(about('Banner')).toMatchObject([
      { render: { component: 'Banner' }, values: [{ text: 'counter.note' }] },
    ])
    expect(about('Spinner')).toMatchObject([
      { render: { component: 'Spinner' }, values: [{ text: 'counter.count' }] },
    ])
    expect(about('both')).toMatchObject([{ names: ['children'], render: undefined }])
  },
  once,
)
