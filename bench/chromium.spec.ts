/** Measures the built extension with the real panel open. It prints figures and judges none. */
import { chromium } from '@playwright/test'
import vue from '@vitejs/plugin-vue'
import { createServer } from 'vite'
import vueDevtools from 'vite-plugin-vue-devtools'
import { expect, row, test } from '../e2e/rig'
import { chromiumFlags, findBrowser } from '../scripts/browsers.js'
import { sourceAliases } from '../scripts/source-aliases'

const FRAME_MS = 1000 / 60
const say = (work, figure) => console.log(`| ${work} | ${figure} |`)
const percentile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) * share)]
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms))

async function bareBrowser(work) {
  const browser = await chromium.launch({
    executablePath: findBrowser('chromium'),
    args: chromiumFlags,
  })
  try {
    return await work(await browser.newPage({ viewport: { width: 1400, height: 1000 } }))
  } finally {
    await browser.close()
  }
}

/** A counter on screen, beside 1.2 MB of state as JSON. */
function makeApp({ library, recorded }) {
  const { lab } = window
  const rows = Array.from({ length: 15_500 }, (_, id) => ({
    id,
    name: `Product number ${id}`,
    price: id % 977,
    tags: ['new', 'sale'],
  }))
  const store = lab[library].createStore({
    devtools: library === 'Vuex' || recorded,
    state: { n: 0, rows },
    mutations: { add: (state) => state.n++ },
  })
  window.store = store
  lab.Vue.createApp({ render: () => `${store.state.n}` })
    .use(store)
    .mount('#app')
}

/** Milliseconds of the page's main thread per commit, each in a task of its own, with all that follows it. */
async function costOfCommit(page, count) {
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value * 1000
  const costs = []
  for (let round = 0; round < 6; round++) {
    const before = await busy()
    await page.evaluate(async (total) => {
      const { port1, port2 } = new MessageChannel()
      for (let done = 0; done < total; done++) {
        window.store.commit('add')
        await new Promise((resume) => ((port1.onmessage = resume), port2.postMessage(0)))
      }
    }, count)
    await pause(1500)
    costs.push(((await busy()) - before) / count)
  }
  expect(await page.evaluate(() => window.store.state.n)).toBe(count * 6)
  return percentile(costs.slice(1), 0.5)
}

test('time added to a commit', async ({ page, site, open }) => {
  const plainVuex = await bareBrowser(async (bare) => {
    await bare.goto(site.lab)
    await bare.evaluate(makeApp, { library: 'Vuex' })
    return costOfCommit(bare, 1000)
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
  const theirs = await bareBrowser(async (bare) => {
    await bare.goto(`${server.resolvedUrls.local[0]}lab.html`, { waitUntil: 'networkidle' })
    await bare.evaluate(makeApp, { library: 'Vuex' })
    await bare.getByLabel('Toggle devtools panel').click()
    const tools = bare.frameLocator('#vue-devtools-iframe')
    await tools.locator('a[href*="vuex"]').click()
    await tools.getByText('Timeline', { exact: true }).click()
    await pause(1500)
    await tools.locator('.recording-btn').click()
    await pause(1000)
    const cost = await costOfCommit(bare, 10)
    await expect(tools.locator('body')).toContainText(/add[^]*Event Info/)
    return cost - plainVuex
  })
  await server.close()

  await page.goto(site.lab)
  // Open DevTools slows every task by itself, so both sides of the difference have it.
  const { panel } = await open()
  await page.evaluate(makeApp, { library: 'Treeline', recorded: false })
  const unrecorded = await costOfCommit(page, 10_000)
  await page.reload()
  await page.evaluate(makeApp, { library: 'Treeline', recorded: true })
  await expect(row(panel, 'State', 'rows')).toBeVisible()
  const ours = (await costOfCommit(page, 10_000)) - unrecorded
  await expect(row(panel, 'Timeline', '→ 60000')).toBeVisible()
  say(
    'Time added to a commit ÷ Vue DevTools on Vuex',
    `1/${Math.round(theirs / ours)} (${(ours * 1000).toFixed(1)} µs, ${theirs.toFixed(1)} ms)`,
  )
})

/** Commits 1,000 times a second, and gives the frame rate meanwhile. */
function flood(seconds) {
  const start = performance.now()
  const first = window.store.state.n
  window.times ??= []
  let frames = 0
  return new Promise((resolve) => {
    requestAnimationFrame(function tick() {
      frames++
      const elapsed = performance.now() - start
      while (window.store.state.n - first < elapsed) {
        window.store.commit('add')
        if (window.times.length < 20_000) window.times.push(Date.now())
      }
      if (elapsed < seconds * 1000) requestAnimationFrame(tick)
      else resolve((frames * 1000) / elapsed)
    })
  })
}

async function heapOf(context, target) {
  const cdp = await context.newCDPSession(target)
  await cdp.send('HeapProfiler.collectGarbage')
  return Math.round((await cdp.send('Runtime.getHeapUsage')).usedSize / 2 ** 20)
}

test('1,000 commits a second, for five minutes', async ({ page, context, site, open }) => {
  const without = await bareBrowser(async (bare) => {
    await bare.goto(site.lab)
    await bare.evaluate(makeApp, { library: 'Treeline', recorded: false })
    return bare.evaluate(flood, 20)
  })
  await page.goto(site.lab)
  await page.evaluate(makeApp, { library: 'Treeline', recorded: true })
  const { panel } = await open()
  await expect(row(panel, 'State', 'rows')).toBeVisible()
  await panel.evaluate(() => {
    const slider = document.querySelector('[type=range]')
    window.times = []
    new MutationObserver(() => {
      while (window.times.length < Math.min(slider.max, 20_000)) window.times.push(Date.now())
    }).observe(slider, { attributeFilter: ['max'] })
  })
  const rate = await page.evaluate(flood, 20)
  const sent = await page.evaluate(() => window.times)
  await expect.poll(() => panel.evaluate(() => window.times.length)).toBe(sent.length)
  const delays = (await panel.evaluate(() => window.times)).map(
    (time, index) => (time - sent[index]) / FRAME_MS,
  )
  say(
    'Frame rate ÷ without the extension',
    `${Math.round((100 * rate) / without)}% (${rate.toFixed(1)}, ${without.toFixed(1)})`,
  )
  say('Frames until 95% of rows are in the panel', percentile(delays, 0.95).toFixed(1))

  await page.evaluate(() => window.lab.record(window.store, { maxBytes: 16 * 2 ** 20 }))
  const heaps = []
  for (let minute = 0; minute < 5; minute++) {
    await page.evaluate(flood, 60)
    heaps.push([await heapOf(context, page), await heapOf(context, panel)])
  }
  say(
    'Heap in MB after each minute, with a 16 MB budget',
    `page ${heaps.map(([each]) => each).join(', ')}; panel ${heaps.map(([, each]) => each).join(', ')}`,
  )
})

/** The longest gap between two drawn frames since the last call. */
function longestBlock() {
  const first = window.longest === undefined
  const { longest = 0 } = window
  window.longest = 0
  window.last = performance.now()
  function tick() {
    window.longest = Math.max(window.longest, performance.now() - window.last)
    window.last = performance.now()
    requestAnimationFrame(tick)
  }
  if (first) requestAnimationFrame(tick)
  return longest
}

test('100,000 entries', async ({ page, site, open }) => {
  await page.goto(site.lab)
  const { panel, devtools } = await open()
  const both = () => Promise.all([page, panel].map((each) => each.evaluate(longestBlock)))
  const report = async (work) =>
    say(
      `Longest block in frames: ${work}`,
      (await both())
        .map((ms, index) => `${['page', 'panel'][index]} ${(ms / FRAME_MS).toFixed(1)}`)
        .join(', '),
    )
  await both()
  await page.evaluate(() => void window.lab.counter())
  await pause(2000)
  await report('first draw, with no entries')
  await page.evaluate(() => {
    for (let n = 0; n < 1e5; n++) window.store.commit('add')
  })
  await both()
  // Not a locator, whose script would itself block the panel.
  await expect
    .poll(() => panel.evaluate(() => document.querySelector('[type=range]')?.max))
    .toBe('100000')
  await report('100,000 entries arrive')

  const box = await panel.getByRole('tree', { name: 'Timeline' }).boundingBox()
  const slider = await panel.getByRole('slider').boundingBox()
  await devtools.mouse.move(box.x + 50, box.y + 50)
  await both()
  for (let turn = 0; turn < 60; turn++) await devtools.mouse.wheel(0, turn % 2 ? -60_000 : -300)
  await report('scroll')

  await devtools.mouse.move(slider.x + slider.width - 6, slider.y + slider.height / 2)
  await devtools.mouse.down()
  await devtools.mouse.move(slider.x, slider.y + slider.height / 2, { steps: 120 })
  await devtools.mouse.up()
  await expect(page.locator('output')).toHaveText('0')
  await report('drag the slider')
})

test('a page with no store', async ({ page, context, site }) => {
  const [worker] = context.serviceWorkers()
  await worker.evaluate(() =>
    globalThis.chrome.runtime.onMessage.addListener(
      () => void (globalThis.heard = (globalThis.heard ?? 0) + 1),
    ),
  )
  const timersIn = async (url) => {
    await context.browser().startTracing(page, { categories: ['devtools.timeline'] })
    await page.goto(url)
    await pause(3000)
    const { traceEvents } = JSON.parse(await context.browser().stopTracing())
    return traceEvents.filter(({ name }) => name === 'TimerInstall').length
  }
  const timers = await timersIn(site.plain)
  say(
    'A page with no store',
    `${(await worker.evaluate(() => globalThis.heard)) ?? 0} messages, ${timers} timers`,
  )
  // The same probes on a page that has both, to show that they can see them.
  expect(await timersIn(`${site.lab}?counter=a`)).toBeGreaterThan(0)
  expect(await worker.evaluate(() => globalThis.heard)).toBeGreaterThan(0)
})
