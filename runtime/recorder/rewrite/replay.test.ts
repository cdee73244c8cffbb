import { describe, expect, test, vi } from 'vitest'
import { isReactive, markRaw, ref, watch } from 'vue'
import { captureData } from '../../../model/testing/capture-data'
import { openRecording } from '../../devtools'
import { libraries, scripted, watched } from '../../testing'

const mutations = {
  add: (s, name) => s.todos.push({ name, tags: { done: false } }),
  finish: (s, todo) => ((todo.tags.done = true), (s.done += 2)),
}

describe.each(libraries)('on %s', (_, library) => {
  function todos() {
    const fetched = vi.fn()
    const actions = { load: ({ commit }, name) => (fetched(), commit('add', name)) }
    const made = watched(
      library.createStore({ strict: true, state: { todos: [], done: 0 }, mutations, actions }),
    )
    made.store.dispatch('load', 'a')
    made.store.dispatch('load', 'b')
    made.store.commit('finish', made.store.state.todos[1])
    return { ...made, fetched }
  }

  describe('replay', () => {
    test('of unchanged handlers gives the same state, runs no action and tells no subscriber', async () => {
      const { store, ask, fetched } = todos()
      const [before, heard] = [JSON.stringify(store.state), vi.fn()]
      store.subscribe(heard)
      expect(await ask('replay', { skip: [] })).toEqual({ replayed: 3, failed: [] })
      expect([JSON.stringify(store.state), fetched.mock.calls.length, heard.mock.calls]).toEqual([
        before,
        2,
        [],
      ])
    })

    test('keeps a payload that was marked raw out of Vue’s sight', async () => {
      const { store, ask } = todos()
      store.commit('add', markRaw({ text: 'c' }))
      await ask('replay', { skip: [] })
      const { name } = store.state.todos[2]
      expect([name, isReactive(name)]).toEqual([{ text: 'c' }, false])
    })

    test('after a fix names the first entry and path that differ, and can be travelled', async () => {
      const { store, ask, recorder } = todos()
      store.hotUpdate({
        mutations: { ...mutations, finish: (s, todo) => ((todo.tags.done = true), s.done++) },
      })
      const { difference } = await ask('replay', { skip: [] })
      expect([difference, store.state.done]).toEqual([
        { seq: 5, type: 'finish', path: 'done', was: '2', now: '1' },
        1,
      ])
      recorder.travel(1)
      expect(store.state).toEqual({ todos: [{ name: 'a', tags: { done: false } }], done: 0 })
    })

    test('skips an action’s mutations, and still finds the object that a later payload named', async () => {
      const { store, ask } = todos()
      const { difference } = await ask('replay', { skip: [1] })
      expect([store.state.todos, difference.path]).toEqual([
        [{ name: 'b', tags: { done: true } }],
        'todos[0]',
      ])
    })

    test('gives a handler the state’s own proxy inside a payload', async () => {
      const remove = (s, { item }) => (s.list = s.list.filter((each) => each !== item))
      const { store, ask } = scripted(library, { list: [{}, {}] }, { mutations: { remove } })
      store.commit('remove', { item: store.state.list[0] })
      expect([await ask('replay', { skip: [] }), store.state.list.length]).toEqual([
        { replayed: 1, failed: [] },
        1,
      ])
    })

    test('uses a payload as it was, and a synchronous watcher commits as often as it did', async () => {
      const add = (s, { bytes, box, bag }) => (s.sum += bytes[0] + box.value + bag.list[0])
      const { store, ask, run } = scripted(library, { sum: 0, echoes: 0 }, { mutations: { add } })
      watch(
        () => store.state.sum,
        () => run((s) => s.echoes++),
        { flush: 'sync' },
      )
      const payload = {
        bytes: new Uint8Array(1),
        box: ref(),
        bag: new (class {
          list = []
        })(),
      }
      for (const n of [1, 5]) {
        payload.bytes[0] = payload.box.value = payload.bag.list[0] = n
        store.commit('add', payload)
      }
      expect([await ask('replay', { skip: [] }), store.state]).toEqual([
        { replayed: 2, failed: [] },
        { sum: 18, echoes: 2 },
      ])
    })

    test('hands over the real File', async () => {
      const got = []
      const { store, ask } = watched(
        library.createStore({ mutations: { upload: (_s, { file }) => got.push(file) } }),
      )
      const file = new File(['x'], 'x.txt')
      store.commit('upload', { file })
      await ask('replay', { skip: [] })
      expect(got.map((each) => each === file)).toEqual([true, true])
    })

    test('repeats writes, replacements, nested commits and modules in their order', async () => {
      const { store, ask, run } = scripted(
        library,
        { list: [] },
        { mutations: { push: (s, item) => s.list.push(item) } },
      )
      store.commit('push', { n: 1 })
      store.state.list[0].n++
      store.replaceState({ list: store.state.list, fresh: true })
      store.registerModule('m', { state: () => ({ n: 0 }), mutations: { push: (s) => s.n++ } })
      run(() => store.commit('push', 2))
      store.unregisterModule('m')
      store.commit('push', 3)
      expect(await ask('replay', { skip: [] })).toEqual({ replayed: 3, failed: [] })
      expect([store.state, store.hasModule('m')]).toEqual([
        { list: [{ n: 2 }, 2, 3], fresh: true },
        false,
      ])
    })
  })

  describe('loading', () => {
    test('a recording gives the app its state and history', async () => {
      const source = todos()
      await Promise.resolve()
      const file = source.recorder.export()
      const { store, ask, recorder } = watched(
        library.createStore({
          strict: true,
          state: { todos: [1], done: 9, old: 1 },
          mutations,
          modules: { own: { state: { n: 1 } } },
        }),
      )
      await ask('load', { file })
      expect(store.state).toEqual({ ...source.store.state, own: { n: 1 } })
      expect(openRecording(recorder.export()).entries.slice(0, 5)).toEqual(
        // An entry's order is among those of its own page load.
        openRecording(file).entries.map((entry) => ({ ...entry, order: undefined })),
      )
      recorder.travel(2)
      expect(store.state.todos).toEqual([{ name: 'a', tags: { done: false } }])
    })

    test('keeps the app’s classes, refs and functions', async () => {
      class Money {
        cents = 1
      }
      const make = () => ({ price: new Money(), more: [], count: ref(0), format: () => 'kept' })
      const source = scripted(library, make())
      source.run((s) => (s.price.cents++, s.count++, s.more.push(new Money())))
      const state = make()
      const { count } = state
      await scripted(library, state).ask('load', { file: source.recorder.export() })
      expect([
        state.price.cents,
        state.more[0] instanceof Money,
        count.value,
        state.format(),
      ]).toEqual([2, true, 1, 'kept'])
    })

    test('a bad file changes nothing, and a snapshot is one entry', async () => {
      const { store, ask, kinds } = todos()
      await expect(ask('load', { file: '{"format":' })).rejects.toThrow('cut off')
      await ask('setState', { state: captureData({ todos: [], done: new Set([1]) }) })
      expect([store.state, kinds().slice(4)]).toEqual([
        { todos: [], done: new Set([1]) },
        ['mutation', 'replace'],
      ])
    })
  })
})
