import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { createStore } from 'vuex-treeline'
import { record, treeline as plugin } from 'vuex-treeline/devtools'
import { lines, treeline } from '../testing/command-line'
import { startServer } from '../testing/dev-server'
import { parsePath } from './arguments'

const folder = mkdtempSync(join(tmpdir(), 'treeline-cli-'))
afterAll(() => rmSync(folder, { recursive: true }))

function save(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const json = async (...words) => JSON.parse((await treeline(...words, '--json')).out)

/** Two stores of one page, and a request between their entries. */
async function recordPage() {
  vi.stubGlobal('window', Object.assign(new EventTarget(), { postMessage() {}, navigator: {} }))
  vi.stubGlobal('document', {})
  const [shop, user] = ['shop', 'user'].map((name) =>
    createStore({
      state: { count: 0 },
      mutations: { ADD: (state) => void state.count++ },
      plugins: [plugin({ name })],
    }),
  )
  vi.unstubAllGlobals()
  const recorder = record(shop, { page: true })
  shop.commit('ADD')
  await fetch('data:,Hello')
  user.commit('ADD')
  const exported = recorder.export()
  recorder.stop()
  return exported
}

let file, text, ofPage
beforeAll(async () => {
  const store = createStore({
    state: () => ({ found: '', byId: new Map() }),
    mutations: {
      FOUND: (state, found) => void (state.found = found),
      PUT: (state, id) => void state.byId.set(id, { tags: new Set(['new']) }),
    },
    actions: { search: async ({ commit }, answer) => commit('FOUND', await answer) },
  })
  const recorder = record(store)
  let answer
  const slow = store.dispatch('search', new Promise((resolve) => (answer = resolve)))
  await store.dispatch('search', 'fern')
  answer('fig')
  await slow
  store.commit('PUT', 7)
  ofPage = await recordPage()
  file = save('race.json.gz', gzipSync((text = recorder.export())))
})

test('log lists the entries, with causes and overwrites, and takes the timeline’s filter', async () => {
  expect(await lines('log', file)).toEqual([
    '#1 action search',
    '#2 action search',
    '#3 mutation FOUND found "" → "fern" (from #2)',
    '#4 mutation FOUND found "fern" → "fig" (from #1, overwrites #3)',
    expect.stringMatching(/^#5 mutation PUT byId.get\(7\) \+/),
  ])
  expect(await json('log', file, 'is:overwrite')).toMatchObject([
    { seq: 4, type: 'FOUND', payload: 'fig', cause: 1, overwrites: 3 },
  ])
  expect(await treeline('log', file, 'nothing-like-it')).toEqual({ code: 0, out: '', err: '' })
})

test('changes, writers, state and problems give the model’s answers', async () => {
  expect(await lines('changes', file, '1')).toEqual(['#4 found "fern" → "fig"'])
  expect(await json('changes', file, '#5')).toEqual([
    { seq: 5, kind: 'added', path: ['byId', 7], after: { tags: { $set: ['new'] } } },
  ])
  const seqs = async (...words) => (await json('writers', file, ...words)).map(({ seq }) => seq)
  expect([
    await seqs('found'),
    await seqs('found', '--at', '3'),
    await seqs('byId.get(7).tags'),
  ]).toEqual([[4, 3], [3], [5]])
  expect(await json('state', file, '3')).toEqual({ found: 'fern', byId: { $map: [] } })
  expect(await lines('state', file, '0')).toEqual(["{ found: '', byId: Map(0) {} }"])
  expect(await lines('problems', file)).toEqual([
    expect.stringMatching(/^#4 Overwrites another write: found/),
  ])
})

test('a page’s file has one log for its stores and its events, and a path need not name its store', async () => {
  const page = save('page.json', ofPage)
  expect(await lines('log', page)).toEqual([
    'user #1 module Registered user',
    'shop #2 mutation ADD count 0 → 1',
    expect.stringMatching(/^ request GET data:.* 200 at$/),
    'user #3 mutation ADD count 0 → 1',
  ])
  expect(await json('log', page, 'kind:request')).toMatchObject([{ method: 'GET', status: 200 }])
  const seqs = async (...words) => (await json('writers', page, ...words)).map(({ seq }) => seq)
  expect([
    await seqs('count'),
    await seqs('user.count'),
    await seqs('count', '--store', 'shop'),
  ]).toEqual([[3, 2, 1], [3, 1], [2]])
  expect(await json('state', page, '2')).toEqual({ shop: { count: 1 }, user: { count: 0 } })
})

test('a path is read as the panel writes it', () => {
  expect(parsePath(`use/it.a[0]["b.c"]['d'].get(7).has("e")`)).toEqual([
    'use/it',
    'a',
    0,
    'b.c',
    'd',
    7,
    'e',
  ])
})

test('help exits with 0, a failure with 1 and a mistake with 2, each on its own stream', async () => {
  for (const words of [['--help'], ['log', '--help'], ['--version']])
    expect(await treeline(...words)).toEqual({
      code: 0,
      out: expect.stringMatching(/Usage|^\d/),
      err: '',
    })
  for (const [code, message, ...words] of [
    [2, 'Usage'],
    [2, 'Did you mean log', 'lgo', file],
    [2, 'missing required argument', 'changes', file],
    [2, 'too many arguments', 'problems', file, 'more'],
    [2, 'SEQ is the number', 'state', file, '1.5'],
    [2, 'PATH is written as', 'writers', file, 'a..b'],
    [2, 'is unknown', 'log', file, 'is:odd'],
    [1, 'no such file', 'log', join(folder, 'none')],
    [1, 'it is a folder', 'open', folder],
    [1, 'not a Treeline recording', 'open', save('other.json', '{}')],
    [1, 'It holds 0 to 5', 'state', file, '9'],
    [1, 'no key "lost"', 'writers', file, 'lost'],
  ])
    expect(await treeline(...words)).toEqual({
      code,
      out: '',
      err: expect.stringContaining(message),
    })
})

test('text from a recording cannot control the terminal, or pass for a line of its own', async () => {
  const text = '\x1b]0;title\x07\x9b2J\r\u202e\nforged'
  const store = createStore({
    state: { [text]: 0 },
    mutations: { [text]: (state) => (state[text] = Symbol(text)) },
  })
  const recorder = record(store, { name: text })
  store.commit(text, text)
  store.state[text] = new Error(text)
  const hostile = save('hostile.json', recorder.export())
  const path = `[${JSON.stringify(text)}]`
  for (const [name, ...words] of [
    ['log'],
    ['changes', '1'],
    ['writers', path],
    ['state'],
    ['problems'],
    ['summary'],
    ['steps'],
    ['log', '--store', 'x'],
  ]) {
    for (const flags of [[], ['--json']]) {
      const { out, err } = await treeline(name, hostile, ...words, ...flags)
      expect(out + err).toContain('title')
      expect(out + err).not.toMatch(/(?!\n)\p{Cc}|\u202e|^forged/mu)
    }
  }
  expect((await json('log', hostile))[0].type).toBe(text)
})

test('a dev server’s address asks a page of the running app, and saves it', async () => {
  const server = await startServer()
  onTestFinished(server.close)
  expect(await treeline('log', server.origin)).toMatchObject({
    code: 1,
    err: expect.stringContaining('No page of the app is open'),
  })

  const { WebSocket } = await import('ws')
  const page = new WebSocket(server.origin.replace('http', 'ws'), 'vite-hmr')
  const send = (event, data) => page.send(JSON.stringify({ type: 'custom', event, data }))
  await new Promise((joined) =>
    page.on('message', (message) => {
      const { type, event, data } = JSON.parse(message)
      if (type === 'connected') send('treeline:join', { url: '/' })
      if (event === 'treeline:panel') joined()
      if (event !== 'treeline:export') return
      for (const [file, part] of [
        [0, text.slice(0, 9)],
        [0, text.slice(9)],
        [1, ofPage],
      ])
        send('treeline:exported', { ...data, file, text: part })
      send('treeline:exported', { ...data, done: true })
    }),
  )
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(join(server.root, 'src'))
  onTestFinished(() => cwd.mockRestore())
  expect(await lines('state', '3', 'found')).toEqual(["'fern'"])
  cwd.mockReturnValue(folder)
  expect((await treeline('state')).err).toContain('No dev server')
  const address = `127.0.0.1:${server.port}`
  expect((await json('state', address, '3')).store.found).toBe('fern')
  expect((await treeline('log', address)).err).toContain(
    '--page: 1 is a page (store); 2 is a page (shop, user)',
  )
  expect(await lines('changes', `${server.origin}/__treeline/`, '2', '--store', 'shop')).toEqual([
    'shop #2 count 0 → 1',
  ])
  expect((await treeline('log', address, '--page', '3')).err).toContain('There is no page 3')
  const saved = join(folder, 'saved.json')
  expect((await treeline('save', address, saved, '--page', '2')).code).toBe(0)
  expect(readFileSync(saved, 'utf8')).toBe(ofPage)
})
