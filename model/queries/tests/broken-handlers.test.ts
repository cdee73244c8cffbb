/** Written tests are really run: as they stand, and then with each handler broken in turn. */
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createPinia, setActivePinia } from 'pinia'
import { expect, test } from 'vitest'
import { nextTick } from 'vue'
import { watched } from '../../../runtime/testing'
import { writeTest } from './test-source'

const ROOT = resolve('.cache/broken-handlers')

const COUPON = `export class Coupon { uses = 0; use() { this.uses++ } }`

/** The handler named by `globalThis.broken` does nothing, as one that lost its body would. */
const BREAKING = `const breaking = (handlers) => Object.fromEntries(Object.entries(handlers).map(
  ([name, handler]) => [name, function (...args) { if (globalThis.broken !== name) return handler.apply(this, args) }]))`

const vuexFiles = (library) => ({
  'store/index.js': `
    import { createStore } from '${library}'
    ${COUPON}
    ${BREAKING}
    export const store = createStore({
      strict: true,
      plugins: [(own) => own.subscribe(({ type }) => type === 'LOG_IN' && own.commit('COUNT'))],
      state: () => ({ lines: [], loading: false, coupon: new Coupon(), token: null, at: 0, luck: 0.5,
        visits: 0, tags: new Set(), byId: new Map([[1, 'a']]), note: 'x', selected: null, error: null }),
      mutations: breaking({
        START: (state) => void (state.loading = true),
        STOP: (state) => void (state.loading = false),
        ADD(state, name) { state.lines.push({ id: crypto.randomUUID(), name, quantity: 1, added: new Date() }) },
        MORE: (state, id) => void state.lines.find((line) => line.id === id).quantity++,
        SELECT: (state, line) => void (state.selected = line),
        REMOVE: (state, at) => void state.lines.splice(at, 1),
        EMPTY: (state) => void (state.lines = []),
        USE: (state) => state.coupon.use(),
        LOG_IN: (state, token) => void (state.token = token),
        COUNT: (state) => void state.visits++,
        TOUCH(state) { state.at = Date.now(); state.expires = Date.now() + 3_600_000 },
        ROLL: (state) => void (state.luck = 0.1 + Math.random() * 0.8 + 1e-16),
        TAG(state, tag) { state.tags.add(tag); this.commit('FORGET') },
        FORGET(state) { state.byId.delete(1); delete state.note },
        FAIL(state) { throw (state.error = new TypeError('No')) },
      }),
    })`,
  'store/modules/reviews.js': `
    ${BREAKING}
    export default { namespaced: true, state: () => ({ stars: [] }), mutations: breaking({ RATE: (state, n) => void state.stars.push(n) }) }`,
})

async function useVuex(folder) {
  const { store } = await import(`${folder}/store/index.js`)
  const { replica } = watched(store, { redact: 'token' })
  const stray = (write) => store._withCommit(() => write(store.state))
  store.commit('START')
  for (const name of ['fern', 'moss', 'ivy']) store.commit('ADD', name)
  store.commit('MORE', store.state.lines[1].id)
  stray((state) => state.lines.reverse())
  store.commit('SELECT', store.state.lines[0])
  store.commit('REMOVE', 1)
  store.registerModule('reviews', (await import(`${folder}/store/modules/reviews.js`)).default)
  store.commit('reviews/RATE', 5)
  store.unregisterModule('reviews')
  store.registerModule('unused', { state: () => ({ n: 1 }) })
  for (const type of ['USE', 'TOUCH', 'ROLL', 'EMPTY', 'STOP']) store.commit(type)
  store.commit('LOG_IN', 'a-long-secret')
  store.commit('TAG', 'green')
  expect(() => store.commit('FAIL')).toThrow()
  stray((state) => (state.visits = 10))
  return replica()
}

const piniaFiles = {
  'store/cart.js': `
    import { defineStore } from 'pinia'
    import { computed, reactive, ref, watch } from 'vue'
    import { useUser } from './user.js'
    ${BREAKING}
    export const useCart = defineStore('cart', () => {
      const lines = reactive([{ name: 'sample', quantity: 1 }])
      const [genre, page, paid] = [ref('all'), ref(1), ref(null)]
      watch(genre, () => (page.value = 1))
      const turns = ref(0)
      return { lines, genre, page, paid, hasTurned: computed(() => turns.value > 0), ...breaking({
        add: (name, quantity) => lines.push({ name, quantity }),
        addAll: (names) => names.forEach((name) => lines.push({ name, quantity: 1 })),
        browse(next) { genre.value = next; page.value = 7 },
        turn() { page.value++; turns.value++ },
        async pay() { await null; useUser().charge(lines.length); lines.length = 0; paid.value = Date.now() },
        async refuse() { await null; throw new Error('No stock') },
      }) }
    })`,
  'store/user.js': `
    import { defineStore } from 'pinia'
    ${BREAKING}
    export const useUser = defineStore('user', {
      state: () => ({ spent: 0, name: '' }),
      actions: breaking({ charge(sum) { this.spent += sum }, rename(name) { this.name = name } }),
    })`,
}

async function usePinia(folder) {
  const pinia = setActivePinia(createPinia())
  const cart = (await import(`${folder}/store/cart.js`)).useCart()
  cart.lines.pop()
  cart.genre = 'maps'
  await nextTick()
  cart.page = 3
  const { replica } = watched(pinia)
  cart.turn()
  cart.add('fern', 2)
  cart.addAll(['moss', 'ivy'])
  cart.browse('trees')
  await nextTick()
  cart.$patch((state) => (state.lines[0].quantity = 9))
  await cart.pay()
  await expect(cart.refuse()).rejects.toThrow()
  ;(await import(`${folder}/store/user.js`)).useUser().rename('Ada')
  return replica()
}

const MUTATIONS =
  'START STOP ADD MORE SELECT REMOVE EMPTY USE LOG_IN COUNT TOUCH ROLL TAG FORGET FAIL RATE'

test.each([
  ['treeline', vuexFiles('../../../../runtime/index'), useVuex, MUTATIONS],
  ['vuex', vuexFiles('vuex'), useVuex, MUTATIONS],
  ['pinia', piniaFiles, usePinia, 'add addAll browse turn pay refuse charge rename'],
])(
  'on %s, a written test passes, and fails if any one handler is broken',
  async (kind, files, use, names) => {
    const folder = `${ROOT}/${kind}`
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(`${folder}/store/modules`, { recursive: true })
    for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text)
    const recording = await use(folder)
    const written = writeTest(recording, [1, recording.newest], './store')
    expect(written).not.toContain('a-long-secret')
    writeFileSync(`${folder}/written.js`, written)

    // One worker runs them all, each with modules of its own, as starting one for each would be slow.
    const cases = ['nothing', ...names.split(' ')]
    for (const name of cases) {
      const text = `globalThis.broken = '${name}'\nvi.resetModules()\nawait import('./written.js')`
      writeFileSync(`${folder}/${name}.test.js`, `import { vi } from 'vitest'\n${text}`)
    }
    writeFileSync(
      `${folder}/vitest.config.js`,
      'export default { test: { isolate: false, maxWorkers: 1 } }',
    )
    const { stdout } = spawnSync(
      process.execPath,
      [resolve('node_modules/vitest/vitest.mjs'), 'run', '--reporter', 'json'],
      { cwd: folder, encoding: 'utf8' },
    )
    const results = Object.fromEntries(
      JSON.parse(stdout).testResults.map(({ name, message, assertionResults: [result] }) => [
        name.slice(folder.length + 1, -'.test.js'.length),
        result?.failureMessages[0] ?? result?.status ?? message,
      ]),
    )
    expect(results).toEqual({
      ...Object.fromEntries(
        cases.map((name) => [name, expect.stringMatching(/^(Assertion)?Error/)]),
      ),
      nothing: 'passed',
    })
  },
)

test('what a test cannot know is named in the file', async () => {
  const { createStore } = await import('../../../runtime/index')
  const { store, replica } = watched(createStore({ mutations: { idle() {} } }))
  store.registerModule('late', { state: {}, mutations: { set: (state, to) => (state.to = to) } })
  store.commit('set', [new (class Voucher {})(), function run() {}])
  store.commit('idle')
  const written = writeTest(replica(), [1, 3], './store')
  for (const words of [
    /FILL IN.*"late"/,
    /FILL IN.*import the class/,
    /FILL IN.*ƒ run/,
    /changed nothing.*"idle"/,
  ])
    expect(written).toMatch(words)
})
