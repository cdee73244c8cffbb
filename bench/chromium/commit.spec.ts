import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import vueDevtools from 'vite-plugin-vue-devtools'
import { expect, test } from '../../e2e/rig'
import { sourceAliases } from '../../scripts/source-aliases'
import { arrival, bareBrowser, makeApp, pause, percentile, ROWS, say } from './rig'

const ROUNDS = 6

/** Milliseconds of the page's main thread per commit, each in a task of its own, with all that follows it. */
async function costOfCommit(page, count, sent = () => {}) {
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value * 1000
  const costs = []
  for (let round = 0; round < ROUNDS; round++) {
    const before = await busy()
    await page.evaluate(async (total) => {
      const { port1, port2 } = new MessageChannel()
      for (let done = 0; done < total; done++) {
        window.store.commit('add')
        await new Promise((resume) => ((port1.onmessage = resume), port2.postMessage(0)))
      }
    }, count)
    await sent(count * (round + 1))
    await pause(1500)
    costs.push(((await busy()) - before) / count)
  }
  expect(await page.evaluate(() => window.store.state.n)).toBe(count * ROUNDS)
  return costs.slice(1)
}

/** What each round cost above the median round without. */
const added = (costs, without) => costs.map((cost) => cost - percentile(without, 0.5))

async function addedByVueDevtools(site, rows) {
  const without = await bareBrowser(async (page) => {
    await page.goto(site.lab)
    await page.evaluate(makeApp, { library: 'Vuex', rows })
    return costOfCommit(page, 1000)
  })
  const server = await createServer({
    configFile: false,
    root: 'e2e/sites',
    logLevel: 'error',
    plugins: [vue(), vueDevtools()],
    resolve: { alias: sourceAliases },
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  return bareBrowser(async (page) => {
    await page.goto(`${server.resolvedUrls.local[0]}lab.html`, { waitUntil: 'networkidle' })
    await page.evaluate(makeApp, { library: 'Vuex', rows })
    await page.getByLabel('Toggle devtools panel').click()
    const tools = page.frameLocator('#vue-devtools-iframe')
    await tools.locator('a[href*="vuex"]').click()
    await tools.getByText('Timeline', { exact: true }).click()
    await pause(1500)
    await tools.locator('.recording-btn').click()
    await pause(1000)
    const costs = await costOfCommit(page, 10)
    await expect(tools.locator('body')).toContainText(/add[^]*Event Info/)
    return added(costs, without)
  }).finally(() => server.close())
}

async function addedByTreeline(page, panel, rows) {
  // Open DevTools slows every task by itself, so both sides of the difference have it.
  await page.evaluate(makeApp, { rows })
  const without = await costOfCommit(page, 10_000)
  await page.reload()
  await page.evaluate(makeApp, { rows, recorded: true })
  await arrival(panel, 0)
  const costs = await costOfCommit(page, 10_000, (done) => arrival(panel, done))
  return added(costs, without)
}

const range = (costs, scale, unit) =>
  [0, 1].map((share) => (percentile(costs, share) * scale).toFixed(0)).join('–') + ` ${unit}`

for (const [size, rows] of [
  ['1.2 MB', ROWS],
  ['12 MB', ROWS * 10],
]) {
  test(`time added to a commit, ${size}`, async ({ page, site, open }) => {
    const theirs = await addedByVueDevtools(site, rows)
    await page.goto(site.lab)
    const ours = await addedByTreeline(page, (await open()).panel, rows)
    const ratio = Math.round(percentile(theirs, 0.5) / percentile(ours, 0.5))
    say(
      `Time added to a commit ÷ Vue DevTools, ${size} of state`,
      `1/${ratio.toLocaleString('en')} (${range(ours, 1000, 'µs')}, ${range(theirs, 1, 'ms')})`,
    )
  })
}
