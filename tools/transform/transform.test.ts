// @vitest-environment happy-dom
import { runInNewContext } from 'node:vm'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { createPinia } from 'pinia'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ref } from 'vue'
import { openRecording, track } from 'vuex-treeline/devtools'
import { attempt } from '../../model/attempt'
import { start } from '../../runtime/vite-client'
import { attachedTo } from '../../runtime/record'
import { edit, load, passForBrowser, recording, refsRecorder, settle } from '../testing/edited-code'

// As in Firefox, the stack names no action, so only the transform can.
vi.mock('../../runtime/recorder/context/call-sites', async (original) => ({
  ...(await original()),
  findAwaiter: () => undefined,
}))

const causes = ({ entries }) =>
  entries.filter(({ kind }) => kind === 'write').map(({ cause }) => entries[cause - 1]?.payload)

test('edited code gives the same results and errors, in the same turns of the queue', async () => {
  const code = `
    import { ref } from 'vue'
    const n = ref(0)
    export const log = []
    const object = async () => ({ a: await 1, b: await(await 2) })
    const comma = async (x = 1, { y, ...z } = {}, [w] = [], ...more) => (n.value++, await x)
    async function fails() { n.value++; try { await Promise.reject('no') } catch (e) { log.push(e); throw e } finally { log.push('finally') } }
    async function loops() { outer: for await (const x of[1, 2, 3]) { for (;;) { log.push(x); if (x < 2) continue outer; break outer } } return hoisted(); function hoisted() { return arguments.length } }
    async function* yields() { yield await 1 }
    class Thing { v = 5; async get() { n.value++; return(await this.v), this.v } static async make() { return new (await Thing)() } }
    function sync(a) { n.value = a; return
      1 }
    async function empty() {}
    export async function run() {
      void (async () => { for (let turn = 0; turn < 40; turn++) log.push(await 'turn') })()
      log.push(await object(), await comma(), await fails().catch((e) => e), await loops(), await yields().next())
      log.push(await (await Thing.make()).get(), sync(7), await empty?.()?.then?.(...[() => 8]), n.value)
    }`
  const logs = []
  for (const file of [null, 'same']) {
    const { run, log } = await load(code, file)
    await run()
    await settle()
    logs.push(log)
  }
  expect(logs[1]).toEqual(logs[0])
  expect(
    recording()
      .entries.filter(({ type }) => type)
      .map(({ type, status }) => `${type} ${status}`),
  ).toEqual([
    'same/run fulfilled',
    'same/comma fulfilled',
    'same/fails rejected',
    'same/get fulfilled',
    'same/sync fulfilled',
  ])
})

test('an edited function still runs where it is sent as text', async () => {
  const { work } = await load(
    `export const work = async (n) => await Promise.resolve(n).then((x) => x * 2)`,
    'text',
  )
  expect(await runInNewContext(`(${work})(4)`)).toBe(8)
})

test('a source map leads each name back to its place', () => {
  const code = `import { ref } from 'vue'\nconst a = ref(0); export async function f(x) {\n  a.value = await first(await second(x)).then(third)\n}`
  const edited = edit(code, 'map')
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split('\n')
    return { line: lines.length, column: lines.at(-1).length }
  }
  for (const word of ['export', 'a.value', 'first', 'second', 'third'])
    expect(originalPositionFor(new TraceMap(edited.map), placeOf(edited.code, word))).toMatchObject(
      placeOf(code, word),
    )
})

test.each([
  ['await', 'async function find(text) { found.value = await answer(text) }'],
  ['then', 'function find(text) { answer(text).then((result) => { found.value = result }) }'],
  [
    'a returned chain',
    'const find = (text) => answer(text).then((result) => (found.value = result))',
  ],
  [
    'a rejection',
    'const find = async (text) => { try { await answer(text).then((e) => { throw e }) } catch (e) { found.value = e } }',
  ],
  [
    'a setter',
    'async function find(text) { show(await answer(text)) } function show(text) { found.value = text }',
  ],
  [
    'a setter after then',
    'const show = (text) => (found.value = text), find = (text) => answer(text).then((got) => show(got))',
  ],
  [
    'for await',
    'async function find(text) { for await (const each of [answer(text)]) found.value = each }',
  ],
])('a race in a composable is marked, through %s', async (name, find) => {
  const { useFind } = await load(
    `import { ref } from 'vue'\nexport function useFind(answer) { const found = ref(''); ${find}; return find }`,
    name,
  )
  const answers = {}
  const call = useFind((text) => new Promise((resolve) => (answers[text] = () => resolve(text))))
  call('slow')
  call('quick')
  for (const text of ['quick', 'slow']) {
    answers[text]()
    await settle()
  }
  expect(causes(recording())).toEqual([{ text: 'quick' }, { text: 'slow' }])
  expect(recording().problems()).toMatchObject([
    { kind: 'overwrite', detail: expect.stringContaining('a later call') },
  ])
})

test.each([
  ['fetched anew is marked', 'list.value = await rows', 1],
  ['added to is not', 'const more = await rows; list.value = [...list.value, ...more]', 0],
])('a late, longer list that is %s', async (name, body, marks) => {
  const { find } = await load(
    `import { ref } from 'vue'\nconst list = ref([]); export async function find(rows) { ${body} }`,
    name,
  )
  await Promise.all([find(settle().then(() => [{ id: 1 }, { id: 2 }])), find([{ id: 1 }])])
  expect(recording().find('is:overwrite')).toHaveLength(marks)
})

test.each([
  ['returns', '() => (title.value = "new")', 'fulfilled'],
  ['throws', '() => { title.value = "new"; throw 1 }', 'rejected'],
  ['is async', 'async () => { title.value = "new" }', 'fulfilled'],
])('the time of a function that %s leaves out what runs after it', async (name, body, status) => {
  const { rename } = await load(
    `import { ref } from 'vue'\nconst title = ref(''); export const rename = ${body}`,
    name,
  )
  attempt(rename)
  const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 60_000)
  onTestFinished(() => later.mockRestore())
  await settle()
  const { outcome } = JSON.parse(refsRecorder().export()).entries.find(
    ({ kind }) => kind === 'action',
  )
  expect(outcome.status).toBe(status)
  expect(outcome.duration).toBeLessThan(60_000)
})

test('a Pinia action is carried through helpers, and into no code of another’s', async () => {
  const { useStore, stranger } = await load(
    `import { defineStore } from 'pinia'
    async function helper(store) { await 0; store.n++ }
    export const stranger = async (store) => { for (let turn = 0; turn < 3; turn++) { await 0; store.other++ } }
    export const useStore = defineStore('s', { state: () => ({ n: 0, other: 0 }), actions: { async go(name) { await 0; this.n++; await helper(this) } } })`,
    'pinia',
  )
  const pinia = client.made(createPinia())
  const store = useStore(pinia)
  await Promise.all([store.go('a'), stranger(store), store.go('b')])
  const opened = openRecording(attachedTo(pinia).handle.export())
  const writers = (key) =>
    opened
      .writers(['s', key])
      .filter(({ kind }) => kind === 'write')
      .map(({ cause }) => opened.entries[cause - 1]?.payload)
  expect(writers('n')).toEqual(['b', 'a', 'b', 'a'])
  expect(new Set(writers('other'))).toEqual(new Set([undefined]))
})

test('a store’s secret stays hidden in a composable, and so does an argument that a rule names', async () => {
  const pinia = createPinia()
  passForBrowser()
  start({ redact: ['auth.token', /password/] }, undefined, '').made(pinia)
  onTestFinished(() => void (globalThis.client = start({}, undefined, '')))
  track('again', ref(0))
  const { logIn } = await load(
    `import { defineStore } from 'pinia'
    import { ref } from 'vue'
    const header = ref('')
    const useAuth = defineStore('auth', { state: () => ({ token: 'open-sesame' }) })
    export function logIn(user, password, pinia) { header.value = 'Bearer ' + useAuth(pinia).token }`,
    'secrets',
  )
  const warn = vi.spyOn(console, 'warn')
  logIn('Ada', 'hunter2-hunter2', pinia)
  const text = attachedTo(pinia).handle.export()
  expect(['Ada', 'hunter2', 'sesame'].map((word) => text.includes(word))).toEqual([
    true,
    false,
    false,
  ])
  expect(warn).not.toHaveBeenCalled()
})

test('a file with nothing to edit is left as it is, and so is Redux', () => {
  expect(
    edit(
      `import { createStore } from 'redux'\nexport const make = () => createStore(() => 0)`,
      'redux',
    ),
  ).toBeUndefined()
})

test.each([
  ['a classic script', 'onmessage = async () => postMessage(await fetch(0).then(String))'],
  ['a sloppy one', 'with (Math) { (async () => await max(1))() }'],
])('%s is left as it is', (_, code) => expect(edit(code, 'classic')).toBeUndefined())

test('a module with no state imports nothing, so it loads wherever it did', () => {
  const { code } = edit('export const f = async (p) => await p.then(String)', 'worklet')
  expect([code.includes('__treeline'), code.includes('import')]).toEqual([true, false])
})

test('a promise that a function returns stays its own, and is heard only from an async one', async () => {
  const module = await load(
    `import { ref } from 'vue'
    const n = ref(0)
    export function held(promise) { n.value++; return promise }
    export async function adopted(promise) { n.value++; return promise }
    export async function dropped(promise) { try { n.value++; return promise } finally { return } }`,
    'outcomes',
  )
  const promise = Promise.resolve(1)
  expect(module.held(promise)).toBe(promise)
  await module.adopted(promise)
  await module.adopted(Promise.reject(new Error('no'))).catch(() => {})
  await module.adopted({ then: (resolve) => resolve(1) })
  await module.dropped(new Promise(() => {}))
  await settle()
  expect(recording().entries.flatMap(({ status }) => status ?? [])).toEqual([
    'unknown',
    'fulfilled',
    'rejected',
    'unknown',
    'fulfilled',
  ])
})
