import { expect, onTestFinished, test } from 'vitest'
import { createVitest } from 'vitest/node'
import treeline from '.'
import { startServer } from '../testing/dev-server'

const STORE = `import { createPinia, defineStore } from './pinia.js'
export const pinia = createPinia()
export const useA = defineStore('a', { actions: { async load() { await 0 } } })`
const FILES = { 'pinia.js': '', 'a.js': STORE, 'map/pinia.js': '', 'map/a.js': STORE }

async function served(config, path, files = FILES) {
  const server = await startServer(files, {}, config)
  onTestFinished(server.close)
  await server.ask('/', { method: 'GET' })
  return (await server.ask(path, { method: 'GET' })).text
}

test('exclude leaves a file wholly untouched, and so do ?raw and ?url', async () => {
  const plugins = () => [treeline({ exclude: 'map' })]
  expect(await served({ plugins: plugins() }, '/a.js')).toContain('__treeline')
  for (const path of ['/map/a.js', '/a.js?import&raw', '/a.js?import&url'])
    expect(await served({ plugins: plugins() }, path)).toBe(await served({ plugins: [] }, path))
})

test('hotUpdates: false leaves updates to Vite', async () => {
  const files = { ...FILES, 'a.js': STORE.replace(/export const pinia.*/, '') }
  const code = (options) => served({ plugins: [treeline(options)] }, '/a.js', files)
  expect(await code({})).toContain('import.meta.hot')
  expect(await code({ hotUpdates: false })).not.toContain('import.meta.hot')
})

test('an inline module script is edited', async () => {
  const files = { ...FILES, 'index.html': `<script type="module">${STORE}</script>` }
  expect(await served({}, '/index.html?html-proxy&index=0.js', files)).toContain('__treeline.made(')
})

test('it is on in a mode named test, and off in Vitest in any mode', async () => {
  const server = await startServer(FILES, {}, { mode: 'test' })
  onTestFinished(server.close)
  const isOn = ({ config }) => config.plugins.some(({ name }) => name === 'treeline')
  const vitest = await createVitest(
    'test',
    { config: false, root: server.root, mode: 'development', watch: false },
    { plugins: [treeline()] },
  )
  onTestFinished(() => vitest.close())
  expect([isOn(server.vite), isOn(vitest.vite)]).toEqual([true, false])
})
