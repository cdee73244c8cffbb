/** A long session under the Vite plugin, with routes, mounting and requests, in a small budget. */
import { expect, test } from '@playwright/test'
import vue from '@vitejs/plugin-vue'
import { chromiumFlags, findBrowser } from '../scripts/browsers.js'
import { serveApp, treeline } from './rig/dev-server'
import { mockApi } from './table-app/mock-api.js'

/** Compiled code is on the heap too, and grows by a megabyte over the first hundred rounds. */
const args = [...chromiumFlags, '--js-flags=--no-turbofan --no-maglev --no-sparkplug']
test.use({ launchOptions: { executablePath: findBrowser('chromium'), args } })

const MAX_BYTES = 4_000_000
/** `npm run test:long` sets this. */
const ROUNDS = 10 * Number(process.env.TREELINE_REPEATS ?? 1)
test.setTimeout(12_000 * ROUNDS)

/** Runs in the page. Gives the oldest entry that is still held. */
async function play(rounds) {
  async function when(selector) {
    while (!document.querySelector(selector)) await new Promise((resolve) => setTimeout(resolve))
    return document.querySelector(selector)
  }
  const click = async (selector) => (await when(selector)).click()
  for (let round = 0; round < rounds; round++) {
    await click('#refresh')
    await when('[aria-busy=true]')
    await when('[aria-busy=false]')
    await click('#sort')
    await click('tr button')
    await click('tr td:last-child button')
    await when('h1')
    await click('a')
    await when('tr')
  }
  const [list] = window[Symbol.for('vuex-treeline.recorders')]
  return list()[0].history.oldest
}

test('the page’s heap levels off within the budget', async ({ page }) => {
  const app = await serveApp('e2e/table-app', {
    plugins: [vue(), mockApi(), await treeline({ maxBytes: MAX_BYTES })],
    optimizeDeps: { noDiscovery: true, include: ['vue', 'pinia', 'vue-router'] },
  })
  try {
    await page.goto(app.url)
    const cdp = await page.context().newCDPSession(page)
    async function heap() {
      // A finalizer of the first collection frees more for the second.
      for (let round = 0; round < 2; round++) {
        await page.evaluate(() => new Promise(requestAnimationFrame))
        await cdp.send('HeapProfiler.collectGarbage')
      }
      return (await cdp.send('Runtime.getHeapUsage')).usedSize / MAX_BYTES
    }
    const first = await page.evaluate(play, 12)
    expect(first).toBeGreaterThan(0)
    const full = await heap()
    expect(await page.evaluate(play, 2 * ROUNDS)).toBeGreaterThan(first)
    const later = await heap()
    await page.evaluate(() => [...window[Symbol.for('vuex-treeline.recorders')]][0]()[0].clear())
    const history = later - (await heap())
    expect(later - full).toBeLessThan(0.1)
    expect(history).toBeLessThanOrEqual(1.25)
    expect(history).toBeGreaterThan(0.1)
  } finally {
    await app.close()
  }
})
