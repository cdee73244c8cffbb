import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createPinia, setActivePinia } from 'pinia'
import { expect, onTestFinished, test, vi } from 'vitest'
import { routes } from '../../../examples/pinia/mock/routes'
import { useCatalogStore } from '../../../examples/pinia/src/stores/catalog'
import { watched } from '../../../runtime/testing'
import { writeTest } from './test-source'

const turn = () => new Promise((next) => setTimeout(next, 5))

test('a test of overlapping searches repeats the typing between them, and the order of their answers', async () => {
  const waiting = []
  vi.stubGlobal('fetch', (url) => {
    const { body } = routes['GET /books']({ query: new URLSearchParams(url.split('?')[1]) })
    return new Promise((answer) => waiting.push(() => answer(Response.json(body))))
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  const pinia = setActivePinia(createPinia())
  const catalog = useCatalogStore()
  const { replica } = watched(pinia, { page: { values: true } })
  for (const text of ['t', 'the', 'the t']) {
    catalog.text = text
    await turn()
    void catalog.search()
  }
  for (const place of [2, 0, 1]) await turn(waiting[place]())

  const folder = resolve('.cache/overlapping-calls')
  mkdirSync(folder, { recursive: true })
  const recording = replica()
  const written = writeTest(recording, [1, recording.newest], '../../examples/pinia/src/stores')
  writeFileSync(`${folder}/whole.test.js`, written)
  writeFileSync(`${folder}/no-typing.test.js`, written.replace('state.catalog.text = "the"\n', ''))
  writeFileSync(`${folder}/vitest.config.js`, 'export default { test: { maxWorkers: 1 } }')
  const { stdout } = spawnSync(
    process.execPath,
    [resolve('node_modules/vitest/vitest.mjs'), 'run', '--reporter', 'json'],
    { cwd: folder, encoding: 'utf8' },
  )
  const results = JSON.parse(stdout).testResults.map(
    ({ name, assertionResults }) => `${name.slice(folder.length)} ${assertionResults[0]?.status}`,
  )
  expect(results.sort()).toEqual(['/no-typing.test.js failed', '/whole.test.js passed'])
})
