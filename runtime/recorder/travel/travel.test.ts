import { describe, expect, test, vi } from 'vitest'
import { computed, nextTick, watch } from 'vue'
import { captureData } from '../../../model/testing/capture-data'
import { openRecording } from '../../devtools'
import { keys, libraries, logged, scripted } from '../../testing'

const lazy = (n = 1) => ({
  namespaced: true,
  state: () => ({ n }),
  getters: { twice: (s) => s.n * 2 },
  mutations: { add: (s) => s.n++ },
})

describe.each(libraries)('travel on %s', (_, library) => {
  function counted(options) {
    const made = scripted(
      library,
      { n: 0, log: [] },
      {
        strict: true,
        getters: { twice: (s) => s.n * 2, four: (_s, g) => g.twice * 2 },
        ...options,
      },
    )
    for (let count = 0; count < 3; count++) made.run((s) => s.n++)
    return made
  }

  test('restores Sets, instances with private fields, and identity', () => {
    class Account {
      #secret = 1
      balance = 0
      static secretOf = (account) => account.#secret
      describe() {
        return `${this.balance}`
      }
    }
    const account = new Account()
    const { store, run, recorder } = scripted(library, {
      set: new Set(),
      account,
      list: [{ n: 1 }],
      selected: null,
    })
    run((s) => (s.set.add(1), (s.selected = s.list[0])))
    run((s) => (s.set.add(2), s.account.balance++, s.selected.n++, (s.list = [])))
    recorder.travel(1, { watchers: true })
    const { state } = store
    expect([
      state.set,
      state.account.describe(),
      state.selected,
      Account.secretOf(account),
    ]).toEqual([new Set([1]), '0', { n: 1 }, 1])
    expect(state.selected).toBe(state.list[0])
  })

  test('runs no handler, tells no subscriber, and shows a watcher only its end', () => {
    const { store, recorder } = counted()
    const heard = vi.fn()
    const seen = []
    store.subscribe(heard)
    watch(
      () => store.getters.four,
      (n) => seen.push(n),
      { flush: 'sync' },
    )
    recorder.travel(0, { watchers: true })
    recorder.resume()
    expect([seen, heard.mock.calls, recorder.entries.length]).toEqual([[0, 12], [], 3])
  })

  test('a commit in the past applies to the present, and the view stays', () => {
    const { store, recorder, run, replica } = counted()
    const seen = []
    watch(
      () => store.getters.four,
      (n) => seen.push(`view ${n}`),
      { flush: 'sync' },
    )
    store.subscribe((_m, state) => seen.push(`saved ${state.n} ${store.getters.four}`))
    recorder.travel(1, { watchers: true })
    run((s) => (s.n += store.getters.twice))
    expect([seen, store.state.n, store.getters.four]).toEqual([['view 4', 'saved 9 36'], 1, 4])
    recorder.resume()
    expect([store.getters.four, replica().entry(4).whileInPast]).toEqual([36, true])
  })

  test.each(['sync', 'pre'])(
    'a deep %s watcher that commits in answer to travel makes no entry',
    async (flush) => {
      const { store, recorder, run } = scripted(library, { cart: { n: 0 }, saves: 0 })
      run((s) => s.cart.n++)
      watch(store.state.cart, () => run((s) => s.saves++), { flush })
      recorder.travel(0, { watchers: true })
      await nextTick()
      expect([store.state.cart.n, store.state.saves, recorder.entries.length]).toEqual([0, 0, 1])
    },
  )

  test('a stray write in the past goes to the present', () => {
    const { store, recorder, run, kinds } = counted({ strict: false })
    recorder.travel(1, { watchers: true })
    store.state.log.push('stray')
    run((s) => s.log.push('real'))
    expect(store.state.log).toEqual([])
    recorder.resume()
    expect([store.state.log, kinds().slice(3)]).toEqual([
      ['stray', 'real'],
      ['write', 'mutation'],
    ])
  })

  test('a removed module comes back with its getters, and a later one stays at its first state', () => {
    const { store, recorder } = scripted(library, {}, { strict: true })
    store.registerModule('gone', lazy())
    store.commit('gone/add')
    store.unregisterModule('gone')
    store.registerModule('later', lazy(5))
    store.commit('later/add')
    const look = () => JSON.parse(JSON.stringify([store.state, store.getters]))
    const present = look()
    recorder.travel(2, { watchers: true })
    expect(look()).toEqual([
      { gone: { n: 2 }, later: { n: 5 } },
      { 'gone/twice': 4, 'later/twice': 10 },
    ])
    recorder.travel(0, { watchers: true })
    expect(look()).toEqual([{ later: { n: 5 } }, { 'later/twice': 10 }])
    recorder.resume()
    expect([look(), store.hasModule('gone')]).toEqual([present, false])
  })

  test('a path that was registered again shows the module of that time', () => {
    const { store, recorder } = scripted(library, {})
    store.registerModule('m', lazy())
    store.unregisterModule('m')
    store.registerModule('m', { ...lazy(7), getters: { twice: () => 'new' } })
    recorder.travel(1, { watchers: true })
    store.commit('m/add')
    expect([store.state.m.n, store.getters['m/twice']]).toEqual([1, 2])
    recorder.resume()
    expect([store.state.m.n, store.getters['m/twice']]).toEqual([8, 'new'])
  })

  test('crosses replaceState', () => {
    const { store, recorder, run } = counted()
    const old = store.state
    store.replaceState({ n: 10 })
    recorder.travel(2, { watchers: true })
    run((s) => s.n++)
    expect([store.state === old, store.getters.twice]).toEqual([true, 4])
    recorder.resume()
    expect(store.getters.twice).toBe(22)
  })

  test('continue from here makes the past the present', async () => {
    const { store, recorder, run, ask, replica } = counted()
    store.registerModule('later', lazy())
    recorder.travel(1, { watchers: true })
    await ask('continueFromHere')
    run((s) => (s.n += 10))
    expect([store.state.n, store.getters['later/twice'], replica().modulesAt(3).length]).toEqual([
      11, 2, 2,
    ])
    expect(openRecording(recorder.export()).stateAt(3)).toEqual(store.state)
  })

  test('an edit is an entry that strict mode allows and that can be stepped back', async () => {
    const warnings = logged('warn')
    const { store, recorder, edit, kinds } = counted()
    await edit(keys('log', 0), captureData({ a: 1 }))
    await edit(keys('n'))
    expect([store.state, kinds().slice(3), warnings]).toEqual([
      { log: [{ a: 1 }] },
      ['edit', 'edit'],
      [],
    ])
    recorder.travel(3, { watchers: true })
    expect(Object.entries(store.state)).toEqual([
      ['n', 3],
      ['log', []],
    ])
    await expect(edit(keys('n'))).rejects.toThrow('in the past')
  })

  test('a computed that a subscriber read in the present comes back too', () => {
    const { store, recorder, run } = counted()
    const n = computed(() => store.state.n)
    store.subscribe(() => n.value)
    recorder.travel(1, { watchers: true })
    run((s) => s.n++)
    expect(n.value).toBe(1)
  })

  test('stopping from a commit in the past leaves the app in the present', () => {
    const { store, recorder, run } = counted()
    recorder.travel(0, { watchers: true })
    expect(store.getters.twice).toBe(0)
    run((s) => (s.log.push(1), recorder.stop()))
    expect([store.state, store.getters.twice]).toEqual([{ n: 3, log: [1] }, 6])
  })

  test('is refused inside a mutation', () => {
    const { run, recorder } = counted()
    expect(() => run(() => recorder.travel(0, { watchers: true }))).toThrow('inside a mutation')
  })
})
