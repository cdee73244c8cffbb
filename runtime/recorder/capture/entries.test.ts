import { describe, expect, test, vi } from 'vitest'
import { computed, markRaw, ref, toRaw } from 'vue'
import { preview } from '../../../model/queries/preview'
import { openRecording, record } from '../../devtools'
import { collectGarbage, libraries, logged, scripted, watched } from '../../testing'

describe.each(libraries)('entries on %s', (_, library) => {
  const opened = ({ export: text }) => openRecording(text())

  test('commits in one tick each have their own state and payload, falsy ones too', () => {
    const payloads = [5, 6, 7, 0, '', false, null]
    const { store, recorder } = watched(
      library.createStore({ state: { v: 1 }, mutations: { set: (s, v) => (s.v = v) } }),
    )
    payloads.forEach((payload) => store.commit('set', payload))
    const file = opened(recorder)
    expect(file.entries.map(({ seq, payload }) => [payload, file.stateAt(seq).v])).toEqual(
      payloads.map((each) => [each, each]),
    )
  })

  test('a payload is kept as it was passed, whatever the handler or the app does to it', () => {
    const { store, recorder } = watched(
      library.createStore({
        state: { list: [] },
        mutations: { add: (s, item) => (s.list.push(item), (item.child = { n: 1 })) },
      }),
    )
    store.commit('add', { id: 1 })
    store.state.list[0].child.n = 2
    const file = opened(recorder)
    expect([file.entries[0].payload, file.stateAt(1).list, file.stateAt(2).list[0].child]).toEqual([
      { id: 1 },
      [{ id: 1, child: { n: 1 } }],
      { n: 2 },
    ])
  })

  test('overlapping actions hold what they caused across await, and the rest is unknown', async () => {
    const gates = []
    const job = {
      namespaced: true,
      mutations: { done() {} },
      actions: {
        async start({ commit, dispatch }, id) {
          await new Promise((resolve) => gates.push(resolve))
          commit('done', id)
          this.commit('job/done', id)
          await dispatch('finish', id, { root: true })
        },
      },
    }
    const { store, recorder } = watched(
      library.createStore({
        modules: { job },
        actions: { finish: ({ commit }) => commit('job/done') },
      }),
    )
    const runs = [store.dispatch('job/start', 1), store.dispatch('job/start', 2)]
    gates.reverse().forEach((open) => open())
    await Promise.all(runs)
    const tail = (action) => [
      ['job/done', action, 'done'],
      ['job/done', undefined, 'job/done'],
      ['finish', action, 'finish'],
    ]
    expect(recorder.entries.slice(2).map(({ type, cause, path }) => [type, cause, path])).toEqual([
      ...tail(2),
      ['job/done', 5, 'job/done'],
      ...tail(1),
      ['job/done', 9, 'job/done'],
    ])
    expect(recorder.entries[2].from).toEqual(['job'])
  })

  test('an action ends with its error, and a mutation that throws keeps its writes', async () => {
    const { store, run, replica } = scripted(
      library,
      { n: 0 },
      { actions: { fail: () => Promise.reject(new TypeError('late')) } },
    )
    await expect(store.dispatch('fail')).rejects.toThrow('late')
    expect(() => run((s) => (s.n++, JSON.parse('{')))).toThrow()
    const recording = replica()
    const [action, mutation] = recording.entries
    const text = (captured) => preview(recording.captured(captured, 0), captured.value)
    expect([action.outcome.status, text(action.outcome.result)]).toEqual([
      'rejected',
      'TypeError: late',
    ])
    expect([mutation.patches.length, text(mutation.error)]).toEqual([
      1,
      expect.stringContaining('SyntaxError'),
    ])
  })

  test('a nested commit keeps the order of the writes', () => {
    const { run, recorder, kinds } = scripted(library, { log: [] })
    run((s) => (s.log.push(1), run((inner) => inner.log.push(2)), s.log.push(3)))
    const file = opened(recorder)
    expect([kinds(), [1, 2, 3].map((seq) => file.stateAt(seq).log.length)]).toEqual([
      ['mutation', 'mutation', 'continuation'],
      [1, 2, 3],
    ])
  })

  test('writes, replacements, modules, hot updates and misses are entries of their own', () => {
    logged('error')
    const { store, kinds, replica } = scripted(library, { n: 0 })
    store.state.n++
    store.replaceState({ n: 5 })
    store.registerModule('x/y', { namespaced: true, getters: { g: () => 1 } })
    store.hotUpdate({ getters: { h: () => 1 } })
    store.commit('nope')
    store.unregisterModule('x/y')
    expect(kinds()).toEqual(['write', 'replace', 'module', 'module', 'miss', 'module'])
    const recording = replica()
    expect([2, 3, 6].map((seq) => recording.modulesAt(seq).map(({ path }) => path))).toEqual([
      [[]],
      [[], ['x/y']],
      [[]],
    ])
  })

  test('what Vue cannot see is found before an export', () => {
    const { store, recorder, replica } = scripted(library, {
      at: new Date(1),
      n: 0,
      bytes: new Uint8Array(1),
    })
    store.state.at.setTime(2)
    store.state.bytes[0] = 9
    toRaw(store.state).n = 1
    const file = opened(recorder)
    expect([file.stateAt(0), file.stateAt(1)]).toEqual([
      { at: new Date(1), n: 0, bytes: Uint8Array.of(0) },
      { at: new Date(2), n: 1, bytes: Uint8Array.of(9) },
    ])
    expect(replica().entries).toMatchObject([{ kind: 'write', unseen: true }])
  })

  test('no getter or accessor runs, and what cannot be carried gets a label', () => {
    const ran = vi.fn()
    const { proxy: revoked, revoke } = Proxy.revocable({}, {})
    revoke()
    const state = {
      lazy: Object.defineProperty({}, 'value', { get: ran, enumerable: true }),
      sum: computed(ran),
      box: markRaw({}),
    }
    const { store, recorder } = scripted(library, state, {
      getters: { unused: ran },
      mutations: { put: (s, things) => Object.assign(s.box, things) },
    })
    store.commit('put', {
      f: function named() {},
      promise: Promise.resolve(),
      weak: new WeakMap(),
      store,
      revoked,
    })
    expect(opened(recorder).stateAt(0)).toMatchObject({
      lazy: { value: '[getter]' },
      sum: '[Computed ref]',
    })
    expect(opened(recorder).entries[0].payload).toEqual({
      f: '[ƒ named()]',
      promise: '[Promise]',
      weak: '[WeakMap]',
      store: expect.stringMatching(/^\[Store/),
      revoked: '[Unreadable object]',
    })
    expect(ran).not.toHaveBeenCalled()
  })

  test('a ref in the state is followed, however it is written', () => {
    const count = ref(0)
    const { run, recorder } = scripted(library, { count })
    run((s) => s.count++)
    run(() => count.value++)
    recorder.travel(1)
    expect([count.value, opened(recorder).stateAt(2)]).toEqual([1, { count: 2 }])
  })

  test('a Map subclass’s own writes belong to their mutation, and an error’s getter does not run', () => {
    class Latest extends Map {
      set(key, value) {
        this.clear()
        return super.set(key, value)
      }
    }
    const ran = vi.fn()
    const error = Object.create(Object.defineProperty(new Error(), 'message', { get: ran }))
    const { run, recorder } = scripted(library, { map: new Latest(), error })
    for (const key of 'ab') run((s) => s.map.set(key, 1))
    expect([opened(recorder).stateAt(2).map, ran.mock.calls]).toEqual([new Map([['b', 1]]), []])
  })

  test('a pause becomes one entry, and clear starts again', async () => {
    const { run, ask, kinds, recorder, store } = scripted(library, { n: 0 })
    await ask('pause', { paused: true })
    run((s) => s.n++)
    run((s) => s.n++)
    await ask('pause', { paused: false })
    expect(kinds()).toEqual(['gap'])
    await ask('clear')
    run((s) => s.n++)
    recorder.travel(0)
    expect([recorder.entries.map(({ seq }) => seq), store.state.n]).toEqual([[1], 2])
  })

  test('record returns the recorder that is there, and stop leaves the store as it was', () => {
    const store = library.createStore({ state: { n: 0 }, mutations: { add: (s) => s.n++ } })
    const look = () => [
      Reflect.ownKeys(store),
      store.commit,
      store.registerModule,
      [...store._mutations.add],
    ]
    look()
    const before = look()
    const recorder = record(store)
    expect(record(store, { name: 'again' })).toBe(recorder)
    store.commit('add')
    recorder.travel(0)
    recorder.stop()
    store.commit('add')
    expect([look(), store.state.n, recorder.entries.length]).toEqual([before, 2, 1])
    expect(() => recorder.travel(0)).toThrow('stopped')
  })

  test('a recorded store that the app has dropped can be collected', async () => {
    const state = { n: 0 }
    const make = () => {
      const store = library.createStore({ state, mutations: { add: (s) => s.n++ } })
      record(store)
      store.commit('add')
      return new WeakRef(store)
    }
    const held = make()
    await collectGarbage()
    expect(held.deref()).toBeUndefined()
  })

  test('bad arguments are named', () => {
    const { store, recorder } = scripted(library, {})
    expect(() => record({})).toThrow('record() takes')
    expect(() => record(store, { maxBytes: -1 })).toThrow('maxBytes')
    expect(() => record(store, { redact: [5] })).toThrow('redact takes')
    for (const seq of [1, -1, 0.5, '0'])
      expect(() => recorder.travel(seq)).toThrow('There is no entry')
  })
})
