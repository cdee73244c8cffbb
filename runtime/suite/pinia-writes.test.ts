/** Every write to a Pinia store has a name. */
import { defineStore } from 'pinia'
import { expect, vi } from 'vitest'
import { nextTick, ref, watch } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { attachedTo } from '../record'
import { checkApp, PINIA_KINDS, rows, setting, settle, testStores } from './testing'

const onPinia = { kinds: PINIA_KINDS }
const onSetup = { kinds: ['pinia-setup'] }
const hasActionHelper = setting.pinia !== 'pinia-2.1'

/** Each value of `log`, with the payload of the action that its entry names as its cause. */
function writers(recorder) {
  const file = openRecording(recorder.export())
  return file.entries
    .filter(({ kind }) => kind !== 'action')
    .map(({ seq, cause }) => [file.stateAt(seq).s.log.at(-1), file.entries[cause - 1]?.payload])
}

const chains = {
  'an await': async (write, gate) => (await gate, write()),
  'an await of no promise': async (write) => (await null, await 1, write()),
  'a helper': async (write, gate) => await (async () => (await gate, write()))(),
  'a returned helper': async (write, gate) => (async () => (await gate, await gate, write()))(),
  'Promise.all': (write, gate) => Promise.all([gate, (async () => (await gate, write()))()]),
  then: (write, gate) => gate.then(() => {}).then(write),
  catch: (write, gate) => gate.then(() => Promise.reject(new Error())).catch(write),
  finally: (write, gate) => gate.finally(write),
}

for (const [name, chain] of Object.entries(chains)) {
  testStores(
    `overlapping calls each own their write after ${name}`,
    async ({ newApp }) => {
      const app = newApp()
      let open
      const gate = new Promise((resolve) => (open = resolve))
      const store = app.store('s', {
        state: () => ({ log: [] }),
        actions: { run: (own, id) => chain(() => own.log.push(id), gate) },
      })
      const { recorder } = app
      const calls = [store.run('a'), store.run('b')]
      open()
      await Promise.all(calls)
      expect(writers(recorder)).toEqual([
        ['a', 'a'],
        ['b', 'b'],
      ])
    },
    onPinia,
  )
}

testStores(
  'a timer, a promise that nobody awaits and a watcher are not blamed on a pending action',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('s', {
      state: () => ({ log: [], n: 0 }),
      actions: {
        async run(own) {
          setTimeout(() => own.log.push('timer'))
          await settle()
          own.n++
          await nextTick()
          await settle()
        },
      },
      setup: (own) =>
        watch(
          () => own.n,
          () => own.log.push('watcher'),
        ),
    })
    const { recorder } = app
    const call = store.run('a')
    void Promise.resolve().then(() => store.log.push('promise'))
    await call
    expect(writers(recorder)).toEqual([
      ['promise', undefined],
      ['timer', undefined],
      ['timer', 'a'],
      ['watcher', undefined],
    ])
  },
  onPinia,
)

testStores(
  'a $patch and another store’s action after an await are under the call, and a write has its line',
  async ({ newApp }) => {
    const app = newApp()
    const other = app.store('other', {
      state: () => ({ n: 0 }),
      mutations: {
        add: function theWriter(state) {
          state.n++
        },
      },
    })
    const store = app.store('s', {
      state: () => ({ n: 0 }),
      actions: { run: async () => (await settle(), store.$patch({ n: 1 }), other.add()) },
    })
    const { recorder } = app
    const start = recorder.entries.length
    attachedTo(app.root).recorder.journal.traces = true
    await store.run()
    expect(rows(recorder).slice(start)).toEqual([
      'action s/run',
      `mutation s/$patch <${start + 1}`,
      `action other/add <${start + 1}`,
      `write <${start + 3}`,
    ])
    expect(JSON.parse(recorder.export()).entries.at(-1).trace).toContain('theWriter')
  },
  onPinia,
)

testStores(
  'a first store that uses another in its setup is one registration, and its actions are recorded',
  async ({ newApp }) => {
    const app = newApp()
    const useInner = defineStore('inner', {
      state: () => ({ n: 0 }),
      actions: {
        add() {
          this.n++
        },
      },
    })
    const outer = defineStore('outer', () => {
      const inner = useInner()
      const n = ref(5)
      return { n, add: () => void (n.value += inner.n + 1) }
    })(app.root)
    outer.add()
    const { recorder } = app
    const text = recorder.export()
    expect([rows(recorder), openRecording(text).stateAt(1).outer]).toEqual([
      ['module', 'action outer/add', 'write <2'],
      { n: 5 },
    ])
    expect(JSON.parse(text).entries[0].added[0].uses).toEqual([['inner']])
  },
  { ...onSetup, recorded: 'plugin' },
)

for (const hydration of ['none', 'the server’s state', 'a plugin before', 'a plugin after']) {
  testStores(
    `making a store is one registration with its first state, hydrated by ${hydration}`,
    async ({ newApp }) => {
      const app = newApp()
      const hydrate = ({ store }) => store.$patch({ n: 7 })
      if (hydration.includes('plugin')) app.plugins[hydration.split(' ').at(-1)].push(hydrate)
      if (hydration.includes('server')) app.root.state.value = { first: { n: 7 }, later: { n: 7 } }
      const description = { state: () => ({ n: 0 }), mutations: { add: (state) => void state.n++ } }
      const first = app.store('first', description)
      const { recorder } = app
      const later = app.lazyStore('later', { ...description, setup: () => first.add() })()
      await settle()
      const n = hydration === 'none' ? 0 : 7
      const file = openRecording(recorder.export())
      const made = file.entries.find(({ kind }) => kind === 'module').seq
      expect([
        rows(recorder)
          .map((row) => row.split(' ')[0])
          .sort(),
        file.stateAt(0).first,
        file.stateAt(made).later,
      ]).toEqual([['action', 'module', 'write'], { n }, { n }])
      later.add()
      recorder.travel(0)
      expect([later.n, first.n]).toEqual([n, n])
      recorder.resume()
      expect([later.n, later.$state.n]).toEqual([n + 1, n + 1])
    },
    onPinia,
  )
}

testStores(
  'a hydrated store that a jump’s component first uses works afterwards',
  async ({ newApp }) => {
    const app = newApp()
    const description = { state: () => ({ n: 0 }), mutations: { add: (state) => void state.n++ } }
    const first = app.store('first', description)
    const { recorder } = app
    first.add()
    app.root.state.value.later = { n: 7 }
    const useLater = app.lazyStore('later', description)
    await settle()
    watch(
      () => first.n,
      () => useLater().add(),
    )
    recorder.travel(0)
    await settle()
    recorder.resume()
    await settle()
    useLater().add()
    expect([useLater().n, useLater().$state.n]).toEqual([8, 8])
  },
  onPinia,
)

testStores(
  '$reset and $state = are named, and reach the present from the past',
  async ({ newApp, kind }) => {
    const app = newApp()
    const store = (
      kind === 'pinia-options'
        ? defineStore('s', { state: () => ({ n: 0 }) })
        : defineStore('s', () => {
            const n = ref(0)
            return { n, $reset: () => void (n.value = 0) }
          })
    )(app.root)
    const { recorder } = app
    store.$state = { n: 3 }
    recorder.travel(0)
    store.$reset()
    store.$state = { n: 4 }
    recorder.resume()
    const named = openRecording(recorder.export())
    expect([
      recorder.entries.flatMap(({ type }) => type ?? []),
      named.stateAt(recorder.entries.length - 1).s.n,
      store.n,
    ]).toEqual([['s/$state', 's/$reset', 's/$state'], 0, 4])
  },
  onPinia,
)

checkApp(
  'inner calls through the action helper',
  (app) => {
    const store = defineStore('lift', ({ action }) => {
      const floor = ref(0)
      const up = action(() => void floor.value++)
      return { floor, up, upTwo: () => (up(), up()) }
    })(app.root)
    const heard = []
    store.$onAction(({ name }) => heard.push(`lift/${name}`))
    const { upTwo } = store
    return { heard, view: () => store.floor, steps: [upTwo, () => store.up()] }
  },
  {
    ...onSetup,
    when: hasActionHelper,
    inFile: ({ lift }) => lift.floor,
    afterSteps({ built, recorder }) {
      expect(rows(recorder).slice(0, 3)).toEqual([
        'action lift/upTwo',
        'action lift/up <1',
        'write <2',
      ])
      expect(recorder.entries.flatMap(({ type }) => type ?? [])).toEqual(built.heard)
    },
  },
)

for (const place of ['before', 'after']) {
  testStores(
    `beside a plugin ${place} it that defers actions, the timeline has what $onAction hears`,
    async ({ newApp }) => {
      const app = newApp()
      app.plugins[place].push(({ store }) => {
        const { add } = store
        let timer
        return { add: (...args) => (clearTimeout(timer), (timer = setTimeout(() => add(...args)))) }
      })
      const store = app.store('s', {
        state: () => ({ n: 0 }),
        mutations: { add: (state, n) => void (state.n += n) },
      })
      const { recorder } = app
      for (const n of [1, 2, 3]) store.add(n)
      await settle()
      expect([rows(recorder), store.n]).toEqual([['action s/add', 'write <1'], 3])
    },
    onPinia,
  )
}

testStores(
  'works beside @pinia/testing',
  async () => {
    const { createTestingPinia } = await import('@pinia/testing')
    const { record, treelinePinia } = await import('vuex-treeline/devtools')
    const pinia = createTestingPinia({
      stubActions: false,
      createSpy: vi.fn,
      plugins: [treelinePinia()],
    })
    const stores = ['a', 'b'].map((id) =>
      defineStore(id, {
        state: () => ({ n: 0 }),
        actions: {
          add() {
            this.n++
          },
        },
      })(pinia),
    )
    for (const store of stores) {
      store.add()
      store.$patch({ n: 5 })
      store.$reset()
    }
    const recorder = record(pinia)
    expect(recorder.entries.flatMap(({ type }) => type ?? [])).toEqual([
      'a/add',
      'a/$patch',
      'a/$reset',
      'b/add',
      'b/$patch',
      'b/$reset',
    ])
    for (const store of stores) expect(store.add).toHaveBeenCalledOnce()
    recorder.stop()
  },
  { kinds: ['pinia-options'], recorded: 'plugin', when: setting.pinia === 'pinia' },
)

testStores(
  'stopping leaves the Pinia and its stores as they were',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('s', {
      state: () => ({ n: 0 }),
      getters: { twice: (state) => state.n * 2 },
      mutations: { add: (state) => void state.n++ },
    })
    const { _s, _p, _e } = app.root
    const look = () => [
      [_s, _p, _e].map(Reflect.ownKeys),
      store.$patch,
      store.$reset,
      store.$dispose,
      Function.prototype.apply,
      Promise.prototype.then,
      setTimeout,
    ]
    const before = look()
    store.add(store.twice)
    app.recorder.travel(0)
    store.add()
    app.recorder.stop()
    await settle()
    expect(look()).toEqual(before)
  },
  { ...onPinia, recorded: 'late' },
)
