import { afterEach, expect, test } from 'vitest'
import {
  createApp,
  effectScope,
  h,
  nextTick,
  reactive,
  ref,
  shallowReactive,
  shallowRef,
  watch,
} from 'vue'
import { openRecording, track } from 'vuex-treeline/devtools'
import { settle, testStores } from './testing'

let scope = effectScope()
let recorder
const tracked = (name, state) => (recorder = scope.run(() => track(name, state)))
const stateNow = () => openRecording(recorder.export()).stateAt(recorder.entries.length)

afterEach(() => {
  recorder?.stop()
  scope.stop()
  scope = effectScope()
})

test('refs, reactive objects and objects of them share one recorder, and travel', async () => {
  const [count, rows, view, flags] = [
    ref(0),
    shallowRef([]),
    reactive({ tags: new Set() }),
    shallowReactive({ on: false }),
  ]
  const recorders = [
    tracked('count', count),
    tracked('list', { rows, view }),
    tracked('flags', flags),
  ]
  expect(new Set(recorders).size).toBe(1)
  const page = document.createElement('div')
  const app = createApp(() => `${count.value} ${rows.value} ${[...view.tags]} ${flags.on}`)
  app.mount(page)

  const moments = [[0, page.textContent]]
  for (const write of [
    () => count.value++,
    () => (rows.value = [1, 2]),
    () => view.tags.add('new'),
    () => (flags.on = true),
  ]) {
    write()
    await nextTick()
    moments.push([recorder.entries.length, page.textContent])
  }
  expect(stateNow()).toEqual({
    count: 1,
    list: { rows: [1, 2], view: { tags: new Set(['new']) } },
    flags: { on: true },
  })
  expect(
    openRecording(recorder.export())
      .writers(['list', 'rows'])
      .map(({ kind }) => kind),
  ).toEqual(['write', 'module'])
  for (const [seq, text] of [...moments].reverse().concat(moments)) {
    recorder.travel(seq)
    await nextTick()
    expect(page.textContent).toBe(text)
  }
  expect(recorder.entries).toHaveLength(7)
  app.unmount()
})

test('a module ends with its scope, and a name in use gets a number', () => {
  const inner = effectScope()
  inner.run(() => track('form', ref('first')))
  tracked('form', ref('second'))
  expect(stateNow()).toEqual({ form: 'first', 'form#2': 'second' })
  inner.stop()
  expect(stateNow()).toEqual({ 'form#2': 'second' })
})

test('components that travel mounts and unmounts make no entries until the app is back', async () => {
  const shown = ref(true)
  tracked('shown', shown)
  const Child = { setup: () => (track('child', ref(1)), () => 'child') }
  const app = createApp(() => shown.value && h(Child))
  app.mount(document.createElement('div'))
  shown.value = false
  await nextTick()
  const { length } = recorder.entries
  recorder.travel(2)
  await nextTick()
  recorder.resume()
  await nextTick()
  await settle()
  tracked('after', ref(0))
  expect([recorder.entries.length - length, stateNow()]).toEqual([1, { shown: false, after: 0 }])
  app.unmount()
})

test('travel can hold the watchers of tracked state', async () => {
  const [genre, page] = [ref('all'), ref(3)]
  tracked('shelf', { genre, page })
  let runs = 0
  scope.run(() => watch(genre, () => runs++))
  genre.value = 'maps'
  await nextTick()
  recorder.travel(1, { watchers: false })
  await nextTick()
  expect([genre.value, runs]).toEqual(['all', 1])
})

test('after a stop, the next call starts a recorder that has the living modules', () => {
  const first = tracked('a', ref(1))
  first.stop()
  expect(tracked('b', ref(2))).not.toBe(first)
  expect(stateNow()).toEqual({ a: 1, b: 2 })
})

test('what cannot be tracked is refused', () => {
  expect(() => track(ref(0))).toThrow('takes a name first')
  expect(() => track('__proto__', ref(0))).toThrow('takes a name first')
  for (const state of [undefined, 1, { n: 1 }])
    expect(() => track('x', state)).toThrow('takes a ref')
})

testStores(
  'an object that a store and a ref both hold comes back whole from travel in either',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = app.store('shelf', {
      state: () => ({ books: [{ copies: 1 }] }),
      mutations: { add: (state) => void state.books[0].copies++ },
    })
    const selected = ref(shelf.books[0])
    const refs = tracked('selected', selected)
    const store = app.recorder
    shelf.add()
    await settle()
    const counts = () => [store.entries.length, refs.entries.length]
    const before = counts()
    for (const together of [[store], [refs], [store, refs], [refs, store]]) {
      together.forEach((each) => each.travel(0))
      expect(selected.value.copies).toBe(1)
      await settle()
      together.forEach((each) => each.resume())
      await settle()
      expect([selected.value.copies, ...counts()]).toEqual([2, ...before])
    }

    for (const together of [[store], [refs], [store, refs]]) {
      const copies = selected.value.copies + 1
      together.forEach((each) => each.travel(0))
      await settle()
      shelf.add()
      await settle()
      together.forEach((each) => each.resume())
      await settle()
      const inFile = (each) => openRecording(each.export()).stateAt(each.entries.length)
      expect([selected.value, inFile(refs).selected, inFile(store).shelf.books[0]]).toEqual(
        Array(3).fill({ copies }),
      )
    }
  },
)
