import { expect, test } from 'vitest'
import { whyOnce } from './repeatable'
import { Script } from './script'

const setup = (body) => `export const useA = defineStore('a', () => { ${body} })`

test.each([
  `const state = { n: 0 }; export default { state, mutations: { add(state) { state.n++ } } }`,
  `import { createStore, createLogger } from 'vuex'; import { cart } from './cart'
   export const key = Symbol(), store = createStore({ modules: { cart: cart() }, plugins: [createLogger()] })`,
  `const fresh = () => ({ at: Date.now() }); export default { state: fresh(), mutations: {} }`,
  `export const useA = defineStore('a', { state: () => ({ size: settings().size }) })`,
  `var Kind = /* @__PURE__ */ (function (Kind) { Kind.a = 1; return Kind })(Kind || {})`,
  setup(`const n = ref(JSON.parse(localStorage.getItem('n'))), twice = computed(() => n.value * 2)
    const other = useOtherStore(), form = reactive({ ids: new Set() })
    function add() { n.value++; other.n++; form.ids.add(1); setTimeout(add) }
    return { n, twice, add, open: ref(false), ...toRefs(form) }`),
])('may run again: %s', (code) => expect(whyOnce(new Script(code))).toBeUndefined())

test.each([
  [`setInterval(poll, 1000)`, 'setInterval'],
  [`export const socket = new WebSocket(url)`, 'WebSocket'],
  [`window.debug = 1`, 'window.debug'],
  [`const start = () => listen(); export const stop = start()`, 'start()'],
  [`let id = 0; export const next = () => id++`, '`id`'],
  [`const cache = new Map(); export const put = (key) => cache.set(key, 1)`, '`cache`'],
  [`export const shared = ref(0)`, 'ref(0)'],
  [
    `export const useA = defineStore('a', { state: () => ({ n: useStorage('n', 0) }) })`,
    'useStorage',
  ],
  [
    `function made() { addEventListener('a', f) }; export const useA = defineStore('a', made)`,
    'addEventListener',
  ],
  [setup(`addEventListener('resize', measure)`), 'addEventListener'],
  [setup(`const n = ref(0); watch(n, save); return { n }`), 'watch'],
  [setup(`const n = ref(0); return { n: readonly(n) }`), 'ref(0)'],
  [setup(`let timer; return { start() { timer = setTimeout(f) } }`), '`timer`'],
])('must run once: %s', (code, reason) => expect(whyOnce(new Script(code))).toContain(reason))
