/** All of a Pinia store's state is recorded, whatever kind of ref or object holds it. */
import { refDebounced, useLocalStorage, useToggle } from '@vueuse/core'
import { defineStore } from 'pinia'
import persisted from 'pinia-plugin-persistedstate'
import { expect } from 'vitest'
import {
  computed,
  customRef,
  reactive,
  readonly,
  ref,
  shallowReactive,
  shallowRef,
  triggerRef,
} from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { checkApp, PINIA_KINDS, setting, settle, testStores } from './testing'

const onSetup = { kinds: ['pinia-setup'] }

function plot(app) {
  return defineStore('plot', () => {
    const points = shallowRef([])
    const add = (y) => (points.value.push({ y }), triggerRef(points))
    return { points, count: computed(() => points.value.length), add }
  })(app.root)
}

checkApp(
  'a shallowRef that is changed in place and triggered',
  (app) => {
    const store = plot(app)
    return {
      view: () => [store.points, store.count],
      steps: [3, 5, 8].map((y) => () => store.add(y)),
    }
  },
  {
    ...onSetup,
    inFile: ({ plot }) => [plot.points, plot.points.length],
    async afterTravel({ app, recorder }) {
      const store = plot(app)
      recorder.travel(0)
      store.add(13)
      expect(store.count).toBe(0)
      recorder.resume()
      expect([store.count, store.points.at(-1)]).toEqual([4, { y: 13 }])
    },
  },
)

checkApp(
  'shallowReactive collections',
  (app) => {
    const store = defineStore('s', () => {
      const [map, set, list] = [new Map(), new Set(), []].map(shallowReactive)
      const add = (n) => (map.set(n, { n }), set.add(n), list.push(n))
      return { map, set, list, sizes: computed(() => map.size + set.size + list.length), add }
    })(app.root)
    return {
      view: () => [[...store.map], [...store.set], store.list, store.sizes],
      steps: [
        () => store.add(1),
        () => store.add(2),
        () => store.map.delete(1),
        () => store.set.clear(),
      ],
    }
  },
  {
    ...onSetup,
    inFile: ({ s }) => [[...s.map], [...s.set], s.list, s.map.size + s.set.size + s.list.length],
  },
)

checkApp(
  'a customRef, whose setter travel does not call',
  (app) => {
    const jar = { lang: 'en', writes: 0 }
    const cookie = () =>
      customRef((track, trigger) => ({
        get: () => (track(), jar.lang),
        set: (lang) => (Object.assign(jar, { lang, writes: jar.writes + 1 }), trigger()),
      }))
    const store = defineStore('prefs', {
      state: () => ({ lang: cookie() }),
      getters: { upper: (state) => state.lang.toUpperCase() },
      actions: {
        pick(lang) {
          this.lang = lang
        },
      },
    })(app.root)
    return {
      jar,
      view: () => [store.lang, store.upper],
      steps: [() => store.pick('fi'), () => (store.lang = 'sv')],
    }
  },
  {
    kinds: ['pinia-options'],
    inFile: ({ prefs }) => [prefs.lang, prefs.lang.toUpperCase()],
    afterTravel: ({ built }) => expect(built.jar).toEqual({ lang: 'sv', writes: 2 }),
  },
)

testStores(
  'VueUse’s refs travel, and held watchers keep the past out of storage',
  async ({ newApp }) => {
    const app = newApp()
    const store = defineStore('s', () => {
      const theme = useLocalStorage('theme', 'light')
      const [open, toggle] = useToggle()
      return { theme, open, toggle, late: refDebounced(theme, 1) }
    })(app.root)
    const { recorder } = app
    store.theme = 'dark'
    store.toggle()
    await expect.poll(() => store.late, { interval: 1 }).toBe('dark')
    recorder.travel(0, { watchers: false })
    await settle()
    expect([store.theme, store.open, store.late, localStorage.getItem('theme')]).toEqual([
      'light',
      false,
      'light',
      'dark',
    ])
    recorder.resume()
    expect([store.theme, store.open, store.late]).toEqual(['dark', true, 'dark'])
  },
  { ...onSetup, when: setting.vue === 'vue' },
)

function tank(app) {
  return defineStore('tank', () => {
    const [litres, log, fills] = [ref(0), reactive([]), ref(0)]
    async function fill(n) {
      fills.value++
      log.push(n)
      await null
      litres.value += n
    }
    return { fills, level: computed(() => `${litres.value} of ${log.length}`), fill }
  })(app.root)
}

checkApp(
  'a readonly ref',
  (app) => {
    const store = defineStore('s', () => {
      const user = ref({ name: 'Ann' })
      return {
        user: readonly(user),
        rename: (name) => (user.value.name = name),
        leave: () => (user.value = null),
      }
    })(app.root)
    return { view: () => store.user, steps: [() => store.rename('Bo'), () => store.leave()] }
  },
  { ...onSetup, inFile: ({ s }) => s.user },
)

checkApp(
  'private state that a getter reads',
  (app) => {
    const store = tank(app)
    return {
      view: () => [store.fills, store.level],
      steps: [() => store.fill(5), () => store.fill(7)],
    }
  },
  {
    ...onSetup,
    inFile: ({ tank }) => {
      const [log, litres] = Object.values(tank['#private'])
      return [tank.fills, `${litres} of ${log.length}`]
    },
    loadRefuses: /private/,
  },
)

testStores(
  'private state is found even if its getter has not run yet, and stays out of $state',
  async ({ newApp }) => {
    const app = newApp()
    const store = tank(app)
    const { recorder } = app
    await store.fill(5)
    const seq = recorder.entries.at(-1).seq
    await store.fill(7)
    const levels = [0, seq].map((each) => (recorder.travel(each), store.level))
    expect([levels, Reflect.ownKeys(store.$state)]).toEqual([['0 of 0', '5 of 1'], ['fills']])
  },
  onSetup,
)

checkApp(
  'a reactive key that hydration has split from $state',
  (app) => {
    const disk = { crate: JSON.stringify({ label: 'saved', fruit: ['fig'] }) }
    const storage = {
      getItem: (key) => disk[key] ?? null,
      setItem: (key, text) => (disk[key] = text),
    }
    app.plugins.after.push(persisted)
    const store = defineStore(
      'crate',
      () => {
        const [label, fruit] = [ref(''), reactive([])]
        return { label, fruit, add: (name) => (fruit.push(name), (label.value = name)) }
      },
      { persist: { storage } },
    )(app.root)
    return {
      disk,
      view: () => [store.label, store.fruit],
      steps: [() => store.add('plum'), () => store.add('pear')],
    }
  },
  {
    ...onSetup,
    when: setting.pinia === 'pinia',
    inFile: ({ crate }) => [crate.label, crate.fruit],
    async afterTravel({ built, recorder, file }) {
      expect(JSON.stringify(file.problems())).toContain('store.fruit and $state.fruit')
      const saved = built.disk.crate
      recorder.travel(0)
      await settle()
      expect(built.disk.crate).toBe(saved)
    },
  },
)

testStores(
  'a store that was disposed of and made again shows its past',
  async ({ newApp }) => {
    const app = newApp()
    const description = {
      state: () => ({ n: 0 }),
      getters: { twice: (state) => state.n * 2 },
      mutations: { add: (state) => void state.n++ },
    }
    const first = app.store('s', description)
    const { recorder } = app
    first.add()
    const seq = recorder.entries.at(-1).seq
    first.add()
    first.$dispose()
    recorder.travel(seq)
    expect(app.root._s.get('s').n).toBe(1)
    recorder.resume()
    expect(app.root._s.has('s')).toBe(false)
    const second = app.lazyStore('s', description)()
    second.add()
    recorder.travel(seq)
    expect(second.n).toBe(1)
    recorder.resume()
    second.add()
    const file = openRecording(recorder.export())
    expect([second.twice, file.stateAt(seq).s.n, file.stateAt(file.entries.length).s.n]).toEqual([
      8, 1, 4,
    ])
  },
  { kinds: PINIA_KINDS },
)
