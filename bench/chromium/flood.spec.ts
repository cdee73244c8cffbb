import { expect, test } from '../../e2e/rig'
import { arrival, bareBrowser, FRAME_MS, LONG, makeApp, percentile, ROWS, say, spread } from './rig'

/** Commits so many times a second, and gives the frame rate meanwhile. */
function flood({ perSecond, seconds }) {
  const start = performance.now()
  const first = window.store.state.n
  let frames = 0
  return new Promise((resolve) => {
    requestAnimationFrame(function tick() {
      frames++
      const elapsed = performance.now() - start
      while (window.store.state.n - first < (elapsed * perSecond) / 1000) {
        window.store.commit('add')
        window.times?.push(Date.now())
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

const ROUNDS = 5
const SECONDS = LONG ? 4 : 1.5

async function frameRates(page, perSecond) {
  const rates = []
  while (rates.length < ROUNDS)
    rates.push(await page.evaluate(flood, { perSecond, seconds: SECONDS }))
  return rates
}

for (const [perSecond, minutes] of [[1000, 5], ...(LONG ? [[10_000, 3]] : [])]) {
  const text = `${perSecond.toLocaleString('en')} commits a second`

  test(text, async ({ page, context, site, open }) => {
    const without = await bareBrowser(async (bare) => {
      await bare.goto(site.lab)
      await bare.evaluate(makeApp, { rows: ROWS })
      return percentile(await frameRates(bare, perSecond), 0.5)
    })
    await page.goto(site.lab)
    await page.evaluate(makeApp, { rows: ROWS, recorded: true })
    const { panel } = await open()
    await arrival(panel, 0)
    await page.evaluate(() => void (window.times = []))
    await panel.evaluate(() => {
      const slider = document.querySelector('[type=range]')
      window.times = []
      new MutationObserver(() => {
        while (window.times?.length < slider.ariaValueText.split(' ').at(-1))
          window.times.push(Date.now())
      }).observe(slider, { attributeFilter: ['aria-valuetext'] })
    })
    const rates = await frameRates(page, perSecond)
    const takeTimes = () => [window.times, delete window.times][0]
    const sent = await page.evaluate(takeTimes)
    await expect.poll(() => panel.evaluate(() => window.times.length)).toBe(sent.length)
    const delays = (await panel.evaluate(takeTimes)).map(
      (time, index) => (time - sent[index]) / FRAME_MS,
    )
    const each = Math.ceil(delays.length / ROUNDS)
    say(
      `${text}: frame rate ÷ without the extension`,
      spread(
        rates.map((rate) => rate / without),
        2,
      ),
    )
    say(
      `${text}: frames until 95% of rows are in the panel`,
      spread(rates.map((_, at) => percentile(delays.slice(at * each, (at + 1) * each), 0.95))),
    )
    if (!LONG) return

    await page.evaluate(() => window.lab.record(window.store, { maxBytes: 16 * 2 ** 20 }))
    const heaps = []
    for (let minute = 0; minute < minutes; minute++) {
      await page.evaluate(flood, { perSecond, seconds: 60 })
      heaps.push([await heapOf(context, page), await heapOf(context, panel)])
    }
    say(
      `${text}: heap in MB after each minute, with a 16 MB budget`,
      `page ${heaps.map(([each]) => each).join(', ')}; panel ${heaps.map(([, each]) => each).join(', ')}`,
    )
  })
}
