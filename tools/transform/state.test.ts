// @vitest-environment happy-dom
import { createPinia } from 'pinia'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp, effectScope, h, nextTick, ref, toRaw } from 'vue'
import { createMemoryHistory, createRouter } from 'vue-router'
import { openRecording, track } from 'vuex-treeline/devtools'
import { readSnapshot } from '../../model/files/snapshot'
import { finish } from '../../model/job'
import { attachedTo } from '../../runtime/record'
import { setState } from '../../runtime/recorder/rewrite/load'
import { watchPage } from '../../runtime/page'
import { collectGarbage } from '../../runtime/testing'
import {
  load,
  loadComponent,
  passForBrowser,
  recording,
  refsRecorder,
  settle,
  stateOf,
} from '../testing/edited-code'

// With no DevTools to tell, Vue keeps every component for three seconds.
globalThis.__VUE_DEVTOOLS_GLOBAL_HOOK__ = { emit() {} }

function mount(component, ...plugins) {
  const page = document.body.appendChild(document.createElement('div'))
  const app = plugins.reduce((each, plugin) => each.use(plugin), createApp(component))
  app.mount(page)
  onTestFinished(() => (app.unmount(), page.remove()))
  return page
}

const click = (page, at = 0) => (page.querySelectorAll('button')[at].click(), nextTick())
const modulesOf = (file) =>
  refsRecorder()
    .stores.modules()
    .filter(({ path }) => path[0] === file && path[1])
const rows = () => recording().entries.slice(1)
const rowsSince = (count) => recording().entries.slice(count)
const calls = () => rows().flatMap(({ type }) => type ?? [])

test('a value is state by what it is, whatever made it', async () => {
  await load(
    `import * as Vue from 'vue'
    import { ref as box, computed, readonly, toRefs } from 'vue'
    import { useCounter, useStorage, useToggle } from '@vueuse/core'
    const ref = (x) => ({ value: x })
    export const user = box('Ada'), double = computed(() => 2), plain = ref(1), same = readonly(user)
    export const look = useStorage('look', { size: 14 }), [open] = useToggle(true)
    const { x } = toRefs(Vue.reactive({ x: 1 }))
    const held = { socket: new Map(), inner: { on: Vue.shallowRef(false) } }
    export default Vue.reactive({ page: 1 })`,
    'values',
  )
  expect(stateOf('values')).toEqual({
    user: 'Ada',
    look: { size: 14 },
    open: true,
    x: 1,
    held: { inner: { on: false } },
    default: { page: 1 },
  })
})

test('a class’s fields are state, private ones too, and its methods are actions', async () => {
  const { cart } = await load(
    `import { ref } from 'vue'
    class Cart {
      items = ref([]); #count = ref(0); label = String(1)
      constructor() { this.note = ref('') }
      add(item) { this.items.value.push(item); this.#count.value++ }
      write = (text) => { this.note.value = text }
    }
    export const cart = new Cart()`,
    'classes',
  )
  cart.add('fern')
  cart.write('gift')
  expect(stateOf('classes')).toEqual({ Cart: { items: ['fern'], count: 1, note: 'gift' } })
  expect(calls()).toEqual(['Cart/add', 'Cart/write'])
})

test('a function that writes only plain variables is no action', async () => {
  const { remember } = await load(
    `import { ref } from 'vue'
    const cache = new Map(), n = ref(0)
    export function remember(key) { cache.set(key, 1); const n = { value: 0 }; n.value++ }`,
    'plain',
  )
  remember('a')
  expect(calls()).toEqual([])
})

test('a component’s state joins at its first write, is linked to its render, and outlasts it', async () => {
  watchPage(refsRecorder(), 'app', {})
  const Row = await loadComponent(
    `<script setup>
    import { onMounted, reactive, ref, toRefs, watch } from 'vue'
    const props = defineProps(['n']), { n } = toRefs(props)
    const form = reactive({ address: { city: 'Oslo' } }), copy = ref(), el = ref(), tip = ref()
    function close() { tip.value = undefined }
    onMounted(() => { close(); tip.value = { ...[...'0123456789'], el: el.value } })
    watch(n, (next) => (copy.value = { next }), { immediate: true })
    </script>
    <template><button ref="el" @click="form.address.city = 'Rome'">{{ form.address.city }}</button></template>`,
    'Row.vue',
  )
  const count = ref(1000)
  const page = mount(() => Array.from({ length: count.value }, (_, n) => h(Row, { n })))
  await settle()
  expect([rows(), modulesOf('Row.vue')]).toEqual([[], []])

  await click(page, 733)
  await settle()
  const [{ path, component }] = modulesOf('Row.vue')
  const [joined, write] = rows()
  const at = (seq) => recording().stateAt(seq)['Row.vue']
  const stateWith = (city) => ({
    'Row#734': { form: { address: { city } }, copy: { next: 733 }, tip: expect.anything() },
  })
  expect([at(joined.seq), at(write.seq)]).toEqual([stateWith('Oslo'), stateWith('Rome')])
  expect(refsRecorder().history.notes.flatMap(({ render }) => render ?? [])).toMatchObject([
    { seqs: [write.seq], component: 'Row', instances: [component] },
  ])

  count.value = 0
  await nextTick()
  expect(modulesOf('Row.vue')).toMatchObject([{ path, gone: true }])
  expect(stateOf('Row.vue')).toEqual(stateWith('Rome'))
})

test('so does that of data() and setup(), and a method that waits is an action', async () => {
  watchPage(refsRecorder(), 'app', {})
  const { default: Search } = await load(
    `import { h, ref } from 'vue'
    export default {
      name: 'Search',
      mixins: [{ data: () => ({ mixed: 1 }) }],
      setup: () => ({ inline: ref('a') }),
      data() { return { found: [], page: 1 } },
      methods: { async find(text) { this.found = [await text]; this.inline = text } },
      render() { return h('button', { onClick: () => this.find('fern') }, this.found.join()) },
    }`,
    'Search.vue',
  )
  const page = mount(Search)
  expect(rows()).toEqual([])
  await click(page)
  await settle()
  expect(stateOf('Search.vue')).toEqual({
    Search: { mixed: 1, inline: 'fern', found: ['fern'], page: 1 },
  })
  const [, action, write] = rows()
  expect([action.type, write.cause]).toEqual(['Search/find', action.seq])
  expect(refsRecorder().history.notes.flatMap(({ render }) => render?.seqs ?? [])).toEqual([
    write.seq,
  ])
})

test('what belongs to a store, the router or a composable is not the component’s', async () => {
  const { default: Page, useShop } = await load(
    `import { h, ref } from 'vue'
    import { defineStore, storeToRefs } from 'pinia'
    import { useRoute, useRouter } from 'vue-router'
    function useList() { const items = ref([]); return { items } }
    export const useShop = defineStore('shop', () => { const open = ref(true); return { open, ...useList() } })
    export default { name: 'Page', setup() {
      const shop = useShop(), { open } = storeToRefs(shop), route = useRoute(), router = useRouter()
      const { items } = useList(), own = ref(0)
      return () => h('button', { onClick: () => (own.value++, items.value.push(1), open.value = !shop.open, router.push('/' + route.path.length)) })
    } }`,
    'Page',
  )
  const routes = [{ path: '/:n?', component: {} }]
  const router = createRouter({ history: createMemoryHistory(), routes })
  passForBrowser()
  track('again', ref(0))
  const pinia = client.made(createPinia())
  await click(mount(Page, pinia, router))
  await settle()
  const file = openRecording(attachedTo(pinia).handle.export())
  const state = file.stateAt(file.entries.length)
  expect([state.refs.Page, useShop(pinia).open]).toEqual([
    { Page: { own: 1 }, useList: { items: [1] } },
    false,
  ])
})

test('a form library’s state is found behind what it gives: a read-only object, or a computed', async () => {
  const Form = await loadComponent(
    `<script setup>
    import { useField, useForm } from 'vee-validate'
    const { values, defineField } = useForm({ initialValues: { guest: '' } })
    const [guest] = defineField('guest'), { value: note } = useField('note', undefined, { standalone: true })
    </script>
    <template><button @click="guest = 'Alba'; note = 'late'" /></template>`,
    'Form.vue',
  )
  await click(mount(Form))
  await settle()
  expect(stateOf('Form.vue').Form).toMatchObject({
    values: { guest: 'Alba' },
    '#private': { 'read by guest': { path: 'guest', errors: [] }, 'read by note': 'late' },
  })
})

test('state that several components share passes to the next when the first has gone', async () => {
  const { use } = await load(
    `import 'vue'\nexport function use(get) { const locale = get(); return locale }`,
    'shared',
  )
  const locale = ref('en')
  const scopes = [effectScope(), effectScope()]
  scopes.forEach((scope) => scope.run(() => use(() => locale)))
  scopes[0].stop()
  locale.value = 'fr'
  expect(stateOf('shared')).toEqual({ 'use#2': { locale: 'fr' } })
})

test('the tree stays small when every row is written, and when rows go', async () => {
  const { useRow } = await load(
    `import { ref } from 'vue'\nexport function useRow() { const n = ref(0); return n }`,
    'rows',
  )
  const now = vi.spyOn(performance, 'now').mockReturnValue(performance.now())
  onTestFinished(() => now.mockRestore())
  const scopes = Array.from({ length: 300 }, () => effectScope())
  const refs = scopes.map((scope) => scope.run(useRow))
  refs.forEach((each) => each.value++)
  expect([modulesOf('rows').length, recording().problems()]).toMatchObject([
    100,
    [{ kind: 'warning' }],
  ])
  now.mockReturnValue(performance.now() + 2000)
  refs[299].value++
  expect(stateOf('rows')['useRow#300']).toEqual({ n: 2 })

  scopes.forEach((scope) => scope.stop())
  expect(modulesOf('rows').map(({ gone }) => gone)).toEqual(Array(20).fill(true))
  for (let count = 0; count < 50; count++) useRow().value++
  expect(modulesOf('rows').filter(({ gone }) => !gone)).toHaveLength(20)
})

test('a file loads into components that nobody has written to', async () => {
  const Counter = await loadComponent(
    `<script setup>import { ref } from 'vue'; const n = ref(0)</script>
    <template><button @click="n++">{{ n }}</button></template>`,
    'Counter.vue',
  )
  const key = ref(0)
  const page = mount(() => h('p', { key: key.value }, key.value === 1 || [h(Counter), h(Counter)]))
  await click(page, 1)
  const file = refsRecorder().export()
  for (key.value of [1, 2]) await nextTick()
  expect(page.textContent).toBe('00')
  finish(refsRecorder().load(file))
  await nextTick()
  expect(page.textContent).toBe('01')
})

test('an editor and a compiler get a label, and a template ref that fills late is left alone', async () => {
  const Editor = await loadComponent(
    `<script setup>
    import * as compiler from 'vue'
    import { ref, shallowRef } from 'vue'
    class View { constructor(dom) { Object.assign(this, { dom }, [...'0123456789']) } }
    class Note { constructor(dom) { this.dom = dom; this.text = 'mine' } }
    const view = shallowRef(), note = ref(), tool = shallowRef(), el = ref(), shown = ref(false)
    const menu = ref({ target: null }), rows = ref([])
    function open() { menu.value.target = document.body; view.value = new View(document.body); note.value = new Note(); tool.value = compiler; shown.value = true }
    </script>
    <template><button @click="open" /><i v-if="shown" ref="el" /><b v-for="n in 2" ref="rows" /></template>`,
    'Editor.vue',
  )
  await click(mount(Editor))
  await settle()
  expect(stateOf('Editor.vue').Editor).not.toHaveProperty('rows')
  expect(String(stateOf('Editor.vue').Editor.menu.target)).toContain('<body>')
  expect(JSON.stringify(stateOf('Editor.vue').Editor)).toMatch(
    /"view":.*View \(left out\).*"text":"mine".*Module \(left out\).*left out: a template ref/,
  )
})

test('a value that changes on every frame is left out until it rests', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const { move, x, other } = await load(
    `import { ref } from 'vue'
    export const x = ref(0), other = ref(0)
    export function move() { x.value++ }`,
    'frames',
  )
  async function frames(count) {
    for (let frame = 0; frame < count; frame++) await (move(), vi.advanceTimersByTimeAsync(16))
  }
  await frames(300)
  other.value++
  expect(rows().length).toBeLessThan(45)
  expect(JSON.stringify(stateOf('frames'))).toMatch(/changes on every frame.*"other":1/)

  refsRecorder().travelTo(5)
  refsRecorder().travel.goTo(null)
  expect(x.value).toBe(300)
  await vi.advanceTimersByTimeAsync(1100)
  expect(stateOf('frames')).toEqual({ x: 300, other: 1 })

  const { length } = recording().entries
  await frames(300)
  await vi.advanceTimersByTimeAsync(1100)
  expect([rowsSince(length).length < 10, stateOf('frames').x]).toEqual([true, 600])
})

test('a load and a snapshot reach composables that nobody has written to, and pass over others', async () => {
  const { useCount } = await load(
    `import { ref } from 'vue'
    export function useCount() { const n = ref(0); return { n, add() { n.value++ } } }`,
    'counts',
  )
  const recorder = refsRecorder()
  let scope
  function remount() {
    scope?.stop()
    return (scope = effectScope()).run(() => [useCount(), useCount()])
  }
  remount()[1].add()
  const { type, from } = recorder.history.rows.find(({ kind }) => kind === 'action')
  expect([type, from]).toEqual(['useCount/add', ['counts', 'useCount#2']])
  const file = recorder.export()

  const counts = remount()
  counts[0].add()
  finish(recorder.load(file))
  expect(counts.map(({ n }) => n.value)).toEqual([1, 1])

  const later = remount()
  finish(setState(recorder, readSnapshot({ start: 0, counts: { useCount: { n: 7 } } })))
  expect(later[0].n.value).toBe(7)

  expect(finish(recorder.load(file.replaceAll('useCount#2', 'useCount#9')))).toEqual([])
})

test('the state of components that have gone is let go with their history', async () => {
  const { default: Row } = await load(
    `export default { data: () => ({ draft: { text: '' } }), render: () => null }`,
    'Gone.vue',
  )
  const drafts = Array.from({ length: 40 }, () => {
    const app = createApp(Row)
    const row = app.mount(document.createElement('div'))
    row.draft.text = 'written'
    const draft = new WeakRef(toRaw(row.draft))
    app.unmount()
    return draft
  })
  refsRecorder().clear()
  await collectGarbage()
  expect(drafts.filter((each) => each.deref()).length).toBeLessThan(5)
})

test('a value that changes on every frame is left out of an instance that no scope owns', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const { clock } = await load(
    `import { ref } from 'vue'\nclass Clock { now = ref(0) }\nexport const clock = new Clock()`,
    'clock',
  )
  for (let frame = 0; frame < 100; frame++)
    await (clock.now.value++, vi.advanceTimersByTimeAsync(16))
  expect(rows().length).toBeLessThan(25)
})
