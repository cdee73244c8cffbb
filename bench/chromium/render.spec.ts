/** What watching the page adds to rendering, with a real DOM and a production build of Vue. */
import { expect, test } from '../../e2e/rig'
import { bareBrowser, say } from './rig'

const WARM_UP = 4
const ROUNDS = 16

const CASES = [
  { work: 'parent', text: 'A parent gives each of 1,000 rows a new prop', batch: 20, rows: 1000 },
  { work: 'own', text: '1,000 rows each read the value that changed', batch: 20, rows: 1000 },
  { work: 'one', text: 'One row of 1,000 changes', batch: 2000, rows: 1 },
]

/** A process of its own, timed by its thread's clock, which does not count waiting for a core. */
async function openSide(browser, url) {
  const page = await browser.newPage()
  await page.goto(url)
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')
      .value
  return {
    page,
    async microseconds(batch) {
      const start = await busy()
      await page.evaluate((count) => window.update(count), batch)
      return (((await busy()) - start) * 1e6) / batch
    },
  }
}

for (const { work, text, batch, rows } of CASES) {
  test(`rendering: ${text}`, ({ site }) =>
    bareBrowser(async (page) => {
      const browser = page.context().browser()
      const url = `${site.rows}?work=${work}`
      const sides = [await openSide(browser, url), await openSide(browser, `${url}&watch`)]
      const times = [0, 0]
      for (let round = -WARM_UP; round < ROUNDS; round++) {
        for (const side of round % 2 ? [0, 1] : [1, 0]) {
          const time = await sides[side].microseconds(batch)
          if (round >= 0) times[side] += time / ROUNDS
        }
      }
      const counts = sides.map((side) => side.page.evaluate(() => window.recorded()))
      expect(await Promise.all(counts)).toEqual([0, rows])
      const [off, on] = times
      say(text, `${(on / off).toFixed(2)} | ${on.toFixed(1)} µs, ${off.toFixed(1)} µs`)
    }))
}
