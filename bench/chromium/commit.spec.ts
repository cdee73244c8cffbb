import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import vueDevtools from 'vite-plugin-vue-devtools'
import { expect, test } from '../../e2e/rig'
import { ACK_WAIT_MS } from '../../model/messages/channel'
import { sourceAliases } from '../../scripts/source-aliases'
import { arrival, bareBrowser, LONG, makeApp, pause, percentile, ROWS, say } from './rig'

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

async function costOnVuex(page, count, settleMs) {
  const time = await timerFor(page)
  const settled = () => pause(settleMs)
  // Less what the page does in that time with no commit, as Vue DevTools draws in it.
  return rounds(
    LONG ? 9 : 3,
    async () => ((await time({ count }, settled)) - (await time({ count: 0 }, settled))) / count,
  )
}

async function addedByVueDevtools(site, rows) {
  const without = await bareBrowser(async (page) => {
    await page.goto(site.lab)
    await page.evaluate(makeApp, { library: 'Vuex', rows })
    return costOnVuex(page, 1000, 50)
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
    const costs = await costOnVuex(page, 10, 1500)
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
  const added = (round, settleMs) => async () => {
    const settled = () => arrival(panel, (recorded += round.count)).then(() => pause(settleMs))
    const ours = await time(round, settled)
    return (ours - (await time({ ...round, name: 'plain' }, () => pause(100)))) / round.count
  }
  // Long enough for the panel's acknowledgement to be counted on the recorded side.
  const whole = ACK_WAIT_MS + 100
  return {
    'in a burst': await rounds(LONG ? 41 : 15, added({ count: 1000 }, 100)),
    alone: await rounds(LONG ? 15 : 5, added({ count: 20, restMs: 60 }, whole)),
    ...(LONG && { 'after a pause': await rounds(5, added({ count: 5, restMs: whole }, 100)) }),
  }
}

/** The median, and the middle half. */
function quartiles(costs, show) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => show(percentile(costs, share)))
  return `${middle} (${low} to ${high})`
}

const SIZES = [['1.2 MB', ROWS], ...(LONG ? [['12 MB', ROWS * 10]] : [])]

for (const [size, rows] of SIZES) {
  test(`time added to a commit, ${size}`, { tag: '@long' }, async ({ page, site, open }) => {
    const theirs = await addedByVueDevtools(site, rows)
    await page.goto(site.lab)
    const ours = await addedByTreeline(page, (await open()).panel, rows)
    const ratio = (ms) =>
      ms > 0 ? `1/${Math.round(percentile(theirs, 0.5) / ms).toLocaleString('en')}` : '0'
    for (const [how, costs] of Object.entries(ours)) {
      say(
        `Time added to a commit ${how} ÷ Vue DevTools, ${size} of state`,
        `${quartiles(costs, ratio)}: ${quartiles(costs, (ms) => Math.round(ms * 1000))} µs against ${quartiles(theirs, Math.round)} ms`,
      )
    }
  })
}
