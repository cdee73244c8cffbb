import { expect } from 'vitest'
import { computed, defineAsyncComponent, h, nextTick, ref } from 'vue'
import { openRecording, record } from 'vuex-treeline/devtools'
import { readRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import { describeReads } from '../../model/queries/page/component-reads'
import { nameReadings } from '../../model/queries/page/describe'
import { renderTotals } from '../../model/queries/page/renders'
import { attachedTo } from '../record'
import { bridge } from '../testing/bridge'
import { rawOf } from '../vue/marks'
import { setting, settle, testStores } from './testing'

const page = { record: { page: true } }
const isOldVue = setting.vue === 'vue-oldest'

const shelfOf = (app) =>
  app.store('shelf', {
    state: () => ({
      note: '',
      count: 1,
      books: Array.from({ length: 6 }, (_, id) => ({ id, read: false })),
    }),
    getters: {
      isMany: (state) => state.count > 5,
      ids: (state) => (void state.note, state.books.map(({ id }) => id)),
    },
    mutations: {
      setNote: (state, note) => void (state.note = note),
      setCount: (state, count) => void (state.count = count),
      markRead: (state, at) => void (state.books[at].read = true),
      add: (state) => void state.books.push({ id: state.books.length, read: false }),
      remove: (state) => void state.books.splice(1, 1),
      reverse: (state) => void state.books.reverse(),
    },
    actions: {
      both: (shelf) => (shelf.setCount(9), void shelf.isMany, shelf.setNote('both')),
    },
  })

/** Components that count their own renders, which is what the recorder must arrive at. */
function counted() {
  const counts = new Map()
  const component = (name, render, props = []) => ({
    name,
    props,
    setup: (given) => () => (counts.set(name, (counts.get(name) ?? 0) + 1), render(given)),
  })
  const take = () => {
    const all = Array.from(counts, ([name, count]) => ({ component: name, count }))
    counts.clear()
    return all.sort((a, b) => (a.component < b.component ? -1 : 1))
  }
  return { component, take }
}

async function rendersOf(recorder, step) {
  const seq = (recorder.entries.at(-1)?.seq ?? 0) + 1
  step()
  await nextTick()
  const file = recorder.export()
  const recording = finish(readRecording(file))
  const totals = renderTotals(recording, seq).map(({ through, after, ...total }) => ({
    ...total,
    through: nameReadings(recording, through, after).map(({ text }) => text),
  }))
  return {
    counts: openRecording(file).renders(seq),
    totals,
    problems: openRecording(file).problems(),
  }
}

function mountShelf(app, shelf) {
  const { component, take } = counted()
  const Row = component('Row', ({ book }) => h('li', `${book.id} ${book.read}`), ['book'])
  const List = component('List', () =>
    h(
      'ul',
      { title: shelf.note },
      shelf.books.map((book) => h(Row, { key: book.id, book, onPick() {} })),
    ),
  )
  const Many = component('Many', () => h('b', String(shelf.isMany)))
  const element = app.mount(component('App', () => [h(List), h(Many)]))
  take()
  return { take, element }
}

for (const when of ['before', 'after']) {
  testStores(
    `counts the renders that components count, turned on ${when} mounting`,
    async ({ newApp }) => {
      const app = newApp()
      const shelf = shelfOf(app)
      if (when === 'before') record(app.root, { page: true })
      const { take } = mountShelf(app, shelf)
      record(app.root, { page: true })
      const steps = [
        () => shelf.setNote('a'),
        () => shelf.markRead(2),
        () => shelf.add(),
        () => shelf.markRead(6),
        () => shelf.setCount(2),
        () => shelf.both(),
        () => shelf.remove(),
        () => shelf.reverse(),
        () => (shelf.count = 0),
      ]
      let all = 0
      for (const step of steps) {
        const { counts } = await rendersOf(app.recorder, step)
        expect(counts, String(step)).toEqual(take())
        all += counts.length
      }
      expect(all).toBeGreaterThan(12)
    },
  )
}

testStores(
  'says through what each rendered, and what changed nothing',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    mountShelf(app, shelf)
    const { totals, problems } = await rendersOf(app.recorder, () => shelf.both())
    expect(totals).toMatchObject([
      { component: 'Many', parent: undefined, count: 1, unchanged: 0, through: ['shelf/isMany'] },
      { component: 'List', parent: undefined, count: 1, unchanged: 0, through: ['shelf.note'] },
      { component: 'Row', parent: 'List', count: 6, unchanged: 6, through: [] },
    ])
    expect(problems).toMatchObject([{ kind: 'idle-renders', detail: 'Row, by List', count: 6 }])
  },
  page,
)

testStores(
  'finds a getter that wakes many components with an equal value',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    const Cell = { name: 'Cell', render: () => h('i', shelf.ids.length) }
    app.mount({ render: () => Array.from({ length: 8 }, () => h(Cell)) })
    expect((await rendersOf(app.recorder, () => shelf.add())).problems).toEqual([])
    expect((await rendersOf(app.recorder, () => shelf.setNote('a'))).problems).toMatchObject([
      { kind: 'equal-getter', detail: 'shelf/ids', count: 8 },
      { kind: 'idle-renders', detail: 'Cell', count: 8 },
    ])
  },
  page,
)

testStores(
  'blames no entry for a render that local state caused',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    const local = ref(0)
    const isNegative = computed(() => shelf.count < 0)
    app.mount({ name: 'App', render: () => h('p', `${local.value} ${isNegative.value}`) })
    const { recorder } = app
    expect((await rendersOf(recorder, () => (shelf.setCount(2), local.value++))).counts).toEqual([])
    // The write before it woke the computed and changed nothing, so it must not be blamed later.
    const first = recorder.entries.at(-1).seq + 1
    await rendersOf(recorder, () => shelf.setCount(3))
    const { totals } = await rendersOf(recorder, () => shelf.setCount(-1))
    expect(totals).toMatchObject([{ component: 'App', count: 1, through: ['shelf.count'] }])
    expect(openRecording(recorder.export()).renders(first)).toEqual([])
  },
  { ...page, when: !isOldVue },
)

testStores(
  'gives one render to each of the entries that caused it',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    app.mount({ name: 'App', render: () => h('p', shelf.count) })
    const { recorder } = app
    const seqs = [() => shelf.setCount(2), () => shelf.setNote('a'), () => shelf.setCount(3)].map(
      (step) => (step(), recorder.entries.at(-1).seq),
    )
    await nextTick()
    const once = [{ component: 'App', count: 1 }]
    expect(seqs.map(openRecording(recorder.export()).renders)).toEqual([once, [], once])
  },
  page,
)

testStores(
  'follows a component that loads late, and records nothing of travel',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    const { component, take } = counted()
    const Late = component('Late', ({ note }) => h('i', note), ['note'])
    const Wrapper = defineAsyncComponent(async () => Late)
    app.mount(component('App', () => h(Wrapper, { note: shelf.note })))
    const { recorder } = app
    await rendersOf(recorder, () => shelf.setNote('a'))
    await settle()
    const before = JSON.parse(recorder.export()).pageRenders
    recorder.travel(recorder.entries.at(-1).seq - 1)
    await settle()
    recorder.resume()
    await settle()
    expect(JSON.parse(recorder.export()).pageRenders).toEqual(before)
    take()
    const { counts } = await rendersOf(recorder, () => shelf.setNote('b'))
    // Vue 3.2.0 renders a child a second time for its new prop, by itself, which no entry is blamed for.
    const expected = take().map((each) => (isOldVue ? { ...each, count: 1 } : each))
    expect(counts.filter((each) => each.component !== 'AsyncComponentWrapper')).toEqual(expected)
  },
  page,
)

testStores(
  'tells a panel who reads a value, and what a picked element reads',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = shelfOf(app)
    const { element } = mountShelf(app, shelf)
    void app.recorder
    const { source, settled } = bridge(attachedTo(rawOf(app.root)).recorder)
    await settled()
    await source().send({ command: 'watchPage', queryValues: false })
    shelf.setCount(7)
    await settled()

    const picking = source().send({ command: 'pickElement' })
    await settled()
    let clicks = 0
    element.addEventListener('click', () => clicks++)
    element.querySelector('b').click()
    const { components } = await picking
    expect([clicks, components.map(({ name }) => name)]).toEqual([0, ['Many', 'App']])

    const reads = await source().send({
      command: 'componentReads',
      instance: components[0].instance,
    })
    const recording = source().recording.value
    const groups = finish(describeReads(recording, reads, recording.newest)).filter(
      ({ getter }) => getter,
    )
    expect(groups).toMatchObject([
      {
        getter: 'shelf/isMany',
        values: [{ text: 'shelf.count', value: '7', writer: recording.newest }],
      },
    ])
    const readers = [{ component: 'Many', getter: 'shelf/isMany', count: 1 }]
    const { path } = groups[0].values[0]
    expect(await source().send({ command: 'valueReaders', path })).toMatchObject(readers)
    expect(await source().send({ command: 'getterReaders', type: 'shelf/isMany' })).toMatchObject([
      { component: 'Many', count: 1 },
    ])
  },
)
