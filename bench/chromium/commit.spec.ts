import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import vueDevtools from 'vite-plugin-vue-devtools'
import { expect, test } from '../../e2e/rig'
import { sourceAliases } from '../../scripts/source-aliases'
import { arrival, bareBrowser, makeApp, pause, percentile, ROWS, say } from './rig'

/** Runs in the page. Each commit has a task of its own, `restMs` after the last. */
async function commitAll({ name, count, restMs }) {
  const store = window[name]
  const { port1, port2 } = new MessageChannel()
  const before = store.state.n
  for (let done = 0; done < count; done++) {
    store.commit('add')
    await new Promise((resume) =>
      restMs ? setTimeout(resume, restMs) : ((port1.onmessage = resume), port2.postMessage(0)),
    )
  }
  return store.state.n - before
}

/** Gives a function that times a round: ms of the page's main thread, with all that follows the commits. */
async function timerFor(page) {
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value * 1000
  return async ({ name = 'store', count, restMs }, settled) => {
    const before = await busy()
    expect(await page.evaluate(commitAll, { name, count, restMs })).toBe(count)
    await settled()
    return (await busy()) - before
  }
}

/** The first round only warms up. */
async function rounds(count, measure) {
  const costs = []
  while (costs.length <= count) costs.push(await measure())
  return costs.slice(1)
}

async function costOnVuex(page, count) {
  const time = await timerFor(page)
  const settled = () => pause(1500)
  // Less what the page does in that time with no commit, as Vue DevTools draws in it.
  return rounds(
    5,
    async () => ((await time({ count }, settled)) - (await time({ count: 0 }, settled))) / count,
  )
}

async function addedByVueDevtools(site, rows) {
  const without = await bareBrowser(async (page) => {
    await page.goto(site.lab)
    await page.evaluate(makeApp, { library: 'Vuex', rows })
    return costOnVuex(page, 1000)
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
    const costs = await costOnVuex(page, 10)
    await expect(tools.locator('body')).toContainText(/add[^]*Event Info/)
    return costs.map((cost) => cost - percentile(without, 0.5))
  }).finally(() => server.close())
}

/** Two apps take turns in one page, as the machine's speed drifts by more than the difference. */
async function addedByTreeline(page, panel, rows) {
  await page.evaluate(makeApp, { rows })
  await page.evaluate(() => void (window.plain = window.store))
  await page.evaluate(makeApp, { rows, recorded: true })
  await arrival(panel, 0)
  const time = await timerFor(page)
  let recorded = 0
  const added = (round) => async () =>
    ((await time(round, () => arrival(panel, (recorded += round.count)).then(() => pause(100)))) -
      (await time({ ...round, name: 'plain' }, () => pause(100)))) /
    round.count
  return {
    'in a burst': await rounds(41, added({ count: 1000 })),
    alone: await rounds(9, added({ count: 20, restMs: 60 })),
  }
}

/** The median, and the middle half. */
function spread(costs, scale, unit) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) =>
    (percentile(costs, share) * scale).toFixed(0),
  )
  return `${middle} ${unit} (${low}–${high})`
}

for (const [size, rows] of [
  ['1.2 MB', ROWS],
  ['12 MB', ROWS * 10],
]) {
  test(`time added to a commit, ${size}`, async ({ page, site, open }) => {
    const theirs = await addedByVueDevtools(site, rows)
    await page.goto(site.lab)
    const ours = await addedByTreeline(page, (await open()).panel, rows)
    for (const [how, costs] of Object.entries(ours)) {
      const ratio = Math.round(percentile(theirs, 0.5) / percentile(costs, 0.5))
      say(
        `Time added to a commit ${how} ÷ Vue DevTools, ${size} of state`,
        `1/${ratio.toLocaleString('en')}: ${spread(costs, 1000, 'µs')} against ${spread(theirs, 1, 'ms')}`,
      )
    }
  })
}
