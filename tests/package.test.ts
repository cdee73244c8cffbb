import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { unzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import about from '../package.json' with { type: 'json' }
import { bundle, CONSUMER, node, write } from './consumer'

const VUEX =
  'Store createLogger createNamespacedHelpers createStore default mapActions mapGetters mapMutations mapState storeKey useStore'.split(
    ' ',
  )
const HELPERS =
  'accessors buildModule compose composeActions composeGetters composeMutations createModuleMap makeActions mapActions mapAllActions mapAllGetters mapAllMutations mapAllState mapGetters mapMutations mapState namespace useModule vuexOption'

describe.each(['vuex', 'vuex-treeline'])('installed as %s', (name) => {
  test('each entry has the released exports, and import and require share one Store', () => {
    const program = `
      import { createRequire } from 'node:module'
      const require = createRequire(import.meta.url)
      const entries = await Promise.all(['', '/helpers', '/devtools', '/playwright'].map((entry) => import('${name}' + entry)))
      console.log(JSON.stringify([entries.map(Object.keys), entries[0].default.Store === require('${name}').Store, require('${name}').version]))`
    expect(JSON.parse(node([write(`${name}.js`, program)]))).toEqual([
      [
        [...VUEX, 'defineModule', 'version'].sort(),
        HELPERS.split(' '),
        ['openRecording', 'record', 'track', 'treeline', 'treelinePinia'],
        ['expect', 'test', 'treelineFixtures'],
      ],
      true,
      about.version,
    ])
  })

  test('a production bundle holds no recorder, no tap and no global hook', async () => {
    const code = await bundle(
      `${name}-app.js`,
      `import Vuex from '${name}'; window.store = Vuex.createStore({ strict: true })`,
    )
    expect(code).toContain('registerModule')
    expect(code).not.toMatch(
      /postMessage|treeline-recording|recorder|__VUE_DEVTOOLS|globalThis\.Proxy|do not mutate/,
    )
  })
})

test('the store and its map helpers weigh at most 1.9 times Vuex', async () => {
  const app = `import { createStore, useStore, mapState, mapGetters, mapMutations, mapActions } from 'vuex'
    window.used = [createStore, useStore, mapState, mapGetters, mapMutations, mapActions]`
  const [ours, theirs] = [
    gzipSync(await bundle('size.js', app)).length,
    gzipSync(await bundle('real/size.js', app)).length,
  ]
  console.log(`Minified and gzipped: ${ours} bytes, against Vuex's ${theirs}`)
  expect(ours / theirs).toBeLessThanOrEqual(1.9)
})

test('a helper brings only itself', async () => {
  const code = await bundle(
    'helper.js',
    `import { makeActions } from 'vuex/helpers'; window.used = makeActions`,
  )
  expect(code.length).toBeLessThan(400)
})

test('in production, Node loads Vue alone and strict mode is off; opening a file needs no Vue', () => {
  const loaded = `console.log([...new Set(Object.keys(require.cache).map((file) => file.match(/.*node_modules.(@?[^/\\\\]+)/)?.[1]))].filter((name) => /vue/.test(name)).sort().join())`
  const store = `require('vuex').createStore({ strict: true, state: { n: 0 } }).state.n++; ${loaded}; console.log(Object.keys(require.cache).some((file) => file.includes('devtools-')))`
  expect(node([write('production.cjs', store)], { NODE_ENV: 'production' })).toBe(
    '@vue,vue,vuex\nfalse',
  )
  expect(node([write('no-vue.cjs', `require('vuex/devtools'); ${loaded}`)])).toBe('vuex')
})

test('the CommonJS build saves and opens a file with no TextDecoder, as under Jest’s jsdom', () => {
  const program = `
    const { createStore } = require('vuex')
    const { record, openRecording } = require('vuex/devtools')
    const text = record(createStore({ state: { note: 'naïve 🌲' } })).export()
    console.log(openRecording(Buffer.from(text)).stateAt(0).note)`
  const without = 'delete globalThis.TextDecoder; delete globalThis.TextEncoder'
  expect(node([write('no-decoder.cjs', `${without}\n${program}`)])).toBe('naïve 🌲')
})

test('in the CommonJS build, travel still says when a frozen object refuses it', () => {
  const program = `
    const state = { inner: { n: 1 } }
    const store = require('vuex').createStore({ state, mutations: { add: (s) => s.inner.n++ } })
    const recorder = require('vuex/devtools').record(store)
    store.commit('add')
    Object.freeze(state.inner)
    recorder.travel(0)
    console.log(recorder.entries.map(({ kind }) => kind).join())`
  expect(node([write('frozen.cjs', program)])).toBe('mutation,warning')
})

test.each(['global', 'global.prod', 'esm-browser', 'esm-browser.prod'])(
  'the %s build runs with no bundler',
  (kind) => {
    const file = `${CONSUMER}/node_modules/vuex/dist/runtime/browser/vuex.${kind}.js`
    const use = `Vuex.createStore({ state: { n: 7 }, modules: { a: { getters: { up: (s) => s.$parent.n } } } }).getters.up`
    expect(readFileSync(file, 'utf8')).not.toMatch(
      /process\.env\.NODE_ENV|^import .*from "(?!vue")/m,
    )
    if (kind.startsWith('esm'))
      expect(
        node([
          write(
            'browser.js',
            `import Vuex from 'vuex/dist/vuex.${kind}.js'; console.log(String(${use}))`,
          ),
        ]),
      ).toBe('7')
    else
      expect(
        runInNewContext(`${readFileSync(file, 'utf8')};${use}`, {
          Vue: createRequire(import.meta.url)('vue'),
        }),
      ).toBe(7)
  },
)

test('the package has its changelog', () => {
  expect(readFileSync(`${CONSUMER}/node_modules/vuex/CHANGELOG.md`, 'utf8')).toContain(
    about.version,
  )
})

test('each zip has what its store asks for', () => {
  const unzip = (name) => unzipSync(readFileSync(`release/treeline-${name}-${about.version}.zip`))
  for (const [name, background] of [
    ['chrome', 'service_worker'],
    ['firefox', 'scripts'],
  ]) {
    const files = unzip(name)
    const manifest = JSON.parse(Buffer.from(files['manifest.json']).toString())
    expect([
      background in manifest.background,
      manifest.permissions,
      manifest.host_permissions,
      manifest.web_accessible_resources,
    ]).toEqual([true, undefined, undefined, undefined])
    expect(Object.keys(files).filter((file) => /panel\/.*html/.test(file))).toEqual([
      'panel/shells/devtools/index.html',
    ])
  }
  expect(Object.keys(unzip('source'))).toEqual(
    expect.arrayContaining(['package-lock.json', 'manifest.json', 'README.md']),
  )
})

test('the extension passes Mozilla’s lint, which warns only of innerHTML inside Vue and d3', () => {
  const lint = [
    'lint',
    '--self-hosted',
    '--output',
    'json',
    '--source-dir',
    resolve('dist/firefox'),
  ]
  const { errors, warnings } = JSON.parse(
    node([resolve('node_modules/web-ext/bin/web-ext.js'), ...lint], { NO_UPDATE_NOTIFIER: '1' }),
  )
  expect([errors, [...new Set(warnings.map(({ code }) => code))]]).toEqual([
    [],
    ['UNSAFE_VAR_ASSIGNMENT'],
  ])
})
