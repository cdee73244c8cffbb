/** Loading where the objects that the app's code holds are not those that the file began with. */
import { acceptHMRUpdate, defineStore } from 'pinia'
import { expect } from 'vitest'
import { computed, markRaw, reactive, ref, shallowRef, triggerRef } from 'vue'
import { logged, watched } from '../testing'
import { checkApp, PINIA_KINDS, plain, settle, testStores, VUEX_KINDS } from './testing'
import { setting } from './testing/variants'

const sum = (beds) => Object.values(beds).reduce((a, b) => a + b, 0)

const gardenOf = (kind, step, withSet = false) =>
  kind === 'pinia-setup'
    ? defineStore('garden', () => {
        const [beds, last, log] = [ref({}), ref('none'), reactive({ names: [] })]
        // Pinia's own hot update parts a reactive Set from the store's code.
        const seen = withSet ? reactive(new Set()) : undefined
        function sow(name) {
          beds.value[name] = (beds.value[name] ?? 0) + step
          log.names.push((last.value = name))
          if (withSet) seen.add(name)
        }
        const total = computed(() => `${sum(beds.value)} ${last.value} ${log.names} ${seen?.size}`)
        return { beds, last, log, ...(withSet && { seen }), total, sow }
      })
    : defineStore('garden', {
        state: () => ({ beds: {}, last: 'none', log: { names: [] } }),
        getters: { total: ({ beds, last, log }) => `${sum(beds)} ${last} ${log.names}` },
        actions: {
          sow(name) {
            this.beds[name] = (this.beds[name] ?? 0) + step
            this.log.names.push((this.last = name))
          },
        },
      })

function garden(app, withSet) {
  app.store('first', { state: () => ({ n: 0 }) })
  const useGarden = gardenOf(app.kind, 1, withSet)
  const use = () => useGarden(app.root)
  return {
    use,
    view: () => plain([use().beds, use().last, use().log, use().total]),
    update: (step) =>
      acceptHMRUpdate(useGarden, { data: {}, invalidate() {} })({ next: gardenOf(app.kind, step) }),
    remake(keepsState) {
      use().$dispose()
      if (!keepsState) delete app.root.state.value.garden
      use()
    },
  }
}

const HISTORIES = {
  'hot-updated twice': [(built) => built.update(10), (built) => built.update(100)],
  'made again twice': [(built) => built.remake(false), (built) => built.remake(false)],
  'left as it was': [() => {}, () => {}],
}
const APPS = {
  'has the store': (built) => built.use(),
  'has not used the store yet': () => {},
  'has hot-updated the store': (built) => (built.use(), built.update(1)),
}

for (const [history, [first, second]] of Object.entries(HISTORIES)) {
  for (const [state, prepare] of Object.entries(APPS)) {
    // Pinia has no hot updates in production, and Pinia 2's need vue-demi, for which Vue stands in here.
    const isHot = /hot-updated/.test(history + state)
    if (isHot && (setting.build === 'production' || setting.pinia.startsWith('pinia-2'))) continue
    testStores(
      `the file of a store that was ${history} gives every state to an app that ${state}`,
      async ({ newApp }) => {
        const theirs = newApp()
        const built = garden(theirs, !isHot)
        built.use()
        const { recorder } = theirs
        const sow = (name) => () => built.use().sow(name)
        const seen = []
        for (const step of [sow('kale'), first, sow('leek'), second, sow('kale'), sow('pea')]) {
          step(built)
          await settle()
          seen.push([recorder.entries.at(-1).seq, built.view()])
        }
        const text = recorder.export()
        theirs.close()

        const mine = newApp()
        const fresh = garden(mine, !isHot)
        prepare(fresh)
        expect(mine.recorder.load(text)).toEqual([])
        await settle()
        expect(fresh.view()).toEqual(seen.at(-1)[1])
        await settle()
        for (const [seq, view] of [...seen.toReversed(), ...seen]) {
          mine.recorder.travel(seq)
          await settle()
          expect(fresh.view(), `after entry ${seq}`).toEqual(view)
        }
        mine.recorder.resume()
        await settle()
        fresh.use().sow('yam')
        expect([fresh.use().beds.yam, fresh.use().$state.last]).toEqual([1, 'yam'])
        expect(fresh.use().total).toContain('pea,yam')
      },
      { kinds: PINIA_KINDS },
    )
  }
}

const reviews = {
  namespaced: true,
  state: () => ({ items: [], of: null }),
  mutations: { show: (state, of) => void ((state.of = of), state.items.push(`on ${of}`)) },
}

function shop(app) {
  const open = (of) => {
    if (!app.root.hasModule('reviews')) app.root.registerModule('reviews', reviews)
    app.root.commit('reviews/show', of)
  }
  return { open, close: () => app.root.unregisterModule('reviews') }
}

checkApp(
  'a module that is registered again has each of its states',
  (app) => {
    const { open, close } = shop(app)
    open('fern')
    return {
      view: () => app.root.state.reviews,
      steps: [() => open('ivy'), () => (close(), open('palm')), () => open('moss')],
    }
  },
  { kinds: VUEX_KINDS },
)

testStores(
  'a module that the app has not registered is announced, and can be closed and opened',
  async ({ newApp }) => {
    const theirs = newApp()
    const { recorder } = theirs
    shop(theirs).open('fern')
    const file = recorder.export()
    const app = newApp()
    const { open, close } = shop(app)
    expect(await watched(app.root).ask('checkLoad', { file })).toMatchObject([
      { paths: ['reviews'], reason: expect.stringContaining('has not registered this module') },
    ])
    app.recorder.load(file)
    await settle()
    expect(app.root.state.reviews.of).toBe('fern')
    logged('warn')
    close()
    expect(app.root.state.reviews).toBeUndefined()
    const replica = watched(app.root).replica()
    expect(replica.modulesAt(replica.newest).map(({ path }) => path)).toEqual([[]])
    open('ivy')
    expect(app.root.state.reviews).toEqual({ items: ['on ivy'], of: 'ivy' })
  },
  { kinds: VUEX_KINDS },
)

testStores(
  'a cache’s entries that came later fill those that the app holds',
  async ({ newApp }) => {
    function build(app) {
      const entries = new Map()
      const cache = shallowRef(entries)
      const store = app.store('queries', {
        state: () => ({ cache }),
        mutations: {
          ensure(_, key) {
            entries.set(key, markRaw({ key, data: shallowRef(null), runs: 0 }))
            triggerRef(cache)
          },
          fill: (_, [key, data]) => void (entries.get(key).data.value = data),
        },
      })
      return { store, entries, cache }
    }
    const theirs = newApp()
    const first = build(theirs).store
    const { recorder } = theirs
    first.ensure('chores')
    first.fill(['chores', ['sweep']])
    const early = recorder.entries.at(-1).seq
    first.ensure('plants')
    first.fill(['chores', ['sweep', 'dust']])
    const text = recorder.export()

    const app = newApp()
    const { store, entries, cache } = build(app)
    void app.recorder
    store.ensure('chores')
    const entry = entries.get('chores')
    const page = app.mount({ render: () => String(entry.data.value) })
    expect(app.recorder.load(text)).toEqual([])
    await settle()
    expect(page.textContent).toBe('sweep,dust')
    expect(cache.value).toBe(entries)
    expect([entries.get('chores') === entry, [...entries.keys()]]).toEqual([
      true,
      ['chores', 'plants'],
    ])
    app.recorder.travel(early)
    await settle()
    expect(page.textContent).toBe('sweep')
  },
)
