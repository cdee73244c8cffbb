/** Each file in differential/cases runs with the plugin and without, and must log the same. */
import { readdirSync } from 'node:fs'
import { expect, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'

const APP = 'e2e/differential'
let bare, watched

test.beforeAll(async () => {
  bare = await serveApp(APP)
  watched = await serveApp(APP, { plugins: [await treeline()] })
})
test.afterAll(() => Promise.all([bare.close(), watched.close()]))

async function run(page, { url }, name) {
  await page.goto(url)
  return page.evaluate((each) => window.runCase(each), name)
}

for (const name of readdirSync(`${APP}/cases`).filter((file) => file.endsWith('.js')))
  test(`the plugin changes nothing in ${name}`, async ({ page, treeline }) => {
    const expected = await run(page, bare, name)
    expect(expected.length, 'what the case logged').toBeGreaterThan(2)
    expect(await run(page, watched, name)).toEqual(expected)
    expect(watched.warnings, 'files that could not be edited').toEqual([])
    const entries = await treeline.entries({ name: 'pinia' })
    expect(entries.map(({ type }) => type)).toContain('runner/run')
  })
