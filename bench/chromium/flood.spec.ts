import { expect, test } from '../../e2e/rig'
import { arrival, bareBrowser, FRAME_MS, makeApp, percentile, ROWS, say } from './rig'

/** Commits so many times a second, and gives the frame rate meanwhile. */
function flood({ perSecond, seconds }) {
  const start = performance.now()
  const first = window.store.state.n
  window.times ??= []
  let frames = 0
  return new Promise((resolve) => {
    requestAnimationFrame(function tick() {
      frames++
      const elapsed = performance.now() - start
      while (window.store.state.n - first < (elapsed * perSecond) / 1000) {
        window.store.commit('add')
        if (window.times.length < 20 * perSecond) window.times.push(Date.now())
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

for (const [perSecond, minutes] of [
  [1000, 5],
  [10_000, 3],
]) {
  const text = `${perSecond.toLocaleString('en')} commits a second`

  test(`${text}, for ${minutes} minutes`, async ({ page, context, site, open }) => {
    const without = await bareBrowser(async (bare) => {
      await bare.goto(site.lab)
      await bare.evaluate(makeApp, { rows: ROWS })
      return bare.evaluate(flood, { perSecond, seconds: 20 })
    })
    await page.goto(site.lab)
    await page.evaluate(makeApp, { rows: ROWS, recorded: true })
    const { panel } = await open()
    await arrival(panel, 0)
    await panel.evaluate((most) => {
      const slider = document.querySelector('[type=range]')
      window.times = []
      new MutationObserver(() => {
        while (window.times.length < Math.min(slider.max, most)) window.times.push(Date.now())
      }).observe(slider, { attributeFilter: ['max'] })
    }, 20 * perSecond)
    const rate = await page.evaluate(flood, { perSecond, seconds: 20 })
    const sent = await page.evaluate(() => window.times)
    await expect.poll(() => panel.evaluate(() => window.times.length)).toBe(sent.length)
    const delays = (await panel.evaluate(() => window.times)).map(
      (time, index) => (time - sent[index]) / FRAME_MS,
    )
    say(
      `${text}: frame rate ÷ without the extension`,
      `${Math.round((100 * rate) / without)}% (${rate.toFixed(1)}, ${without.toFixed(1)})`,
    )
    say(`${text}: frames until 95% of rows are in the panel`, percentile(delays, 0.95).toFixed(1))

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
