import { TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { formatLocation, keepCallSiteCode, mapPlace, parseStack, traceOf } from './frames'

const STORE = 'http://localhost/node_modules/.vite/deps/vuex.js?v=1'
const siteOf = (entry) => {
  const { callSite } = traceOf(entry)
  return callSite && formatLocation(callSite)
}

test.each([
  `Error\n    at Store.commit (${STORE}:5:1)\n    at async buy (http://localhost/(shop)/@me/cart.ts?t=1:9:3)`,
  `Error\n    at ${STORE}:5:1\n    at http://localhost/(shop)/@me/cart.ts:9:3\n    at Array.map (<anonymous>)`,
  `commit@${STORE}:5:1\nasync*buy@http://localhost/(shop)/@me/cart.ts:9:3\n`,
])('a folder may have brackets in its name: %#', (trace) => {
  expect(siteOf({ trace })).toBe('(shop)/@me/cart.ts:9:3')
})

test('a library between the app and the store is not the call site', () => {
  const trace = [STORE, 'http://localhost/node_modules/lodash/debounce.js', 'http://localhost/a.js']
    .map((url) => `    at f (${url}:2:1)`)
    .join('\n')
  expect(siteOf({ trace })).toBe('a.js:2:1')
})

test('a webpack module is its file, whatever loaders its name lists', () => {
  const module =
    'webpack-internal:///./node_modules/babel-loader/lib/index.js??a!./src/Cart.vue?vue'
  expect(siteOf({ trace: `    at f (${STORE}:1:1)\n    at add (${module}:453:7)` })).toBe(
    'src/Cart.vue:453:7',
  )
})

test('a map’s ignoreList is honoured, and only the call site keeps its line of source', () => {
  const map = new TraceMap({
    version: 3,
    names: [],
    sources: ['http://localhost/vendor/bus.js', 'http://localhost/src/cart.js'],
    sourcesContent: ['emit()', '  buy()\n  main()'],
    ignoreList: [0],
    mappings: 'AAAA;ACAA;AACA',
  })
  const trace = [1, 2, 3].map((line) => `    at http://localhost/app.js:${line}:1`).join('\n')
  const places = keepCallSiteCode(parseStack(trace).map((place) => mapPlace(place, map)))
  expect(siteOf({ trace, places })).toBe('src/cart.js:1:1')
  expect(places.map(({ code }) => code)).toEqual([undefined, 'buy()', undefined])
  // Without the map, the store's own frames are in that script too.
  expect(siteOf({ trace })).toBeUndefined()
})

test('a script that changed gives no line', () => {
  const place = { url: 'http://localhost/src/cart.ts?t=1', line: 4, column: 2, changed: true }
  expect(formatLocation(place)).toBe('src/cart.ts')
})

test('no file of a linked build is taken for the call site', () => {
  const built = 'http://app.test/@fs/treeline/dist/runtime/bundler'
  const places = [
    `${built}/runtime/recorder/journal.js`,
    `${built}/dev-server.js`,
    'http://app.test/src/cart.js',
  ].map((url) => ({ url, line: 1, column: 1 }))
  expect(traceOf({ places }).callSite.url).toBe('http://app.test/src/cart.js')
})
