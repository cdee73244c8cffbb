/** What watching the page adds to rendering, with a real DOM and a production build of Vue. */
import { expect, test } from '../../e2e/rig'
import { LONG, bareBrowser, say } from './rig'
import { inTurn, ratioOf, threadClock } from './turns'

const WARM_UP = 4
const ROUNDS = LONG ? 80 : 16

/** `hidden` and `visible` are the updates in a round. Each visible one waits for its frame. */
const CASES = [
  { work: 'parent', text: 'A parent gives each of 1,000 rows a new prop', hidden: 20, visible: 2 },
  { work: 'own', text: '1,000 rows each read the value that changed', hidden: 20, visible: 2 },
  { work: 'one', text: 'One row of 1,000 changes', hidden: 2000, visible: 4 },
]

async function openSide(browser, url) {
  const page = await browser.newPage()
  await page.goto(url)
  const cdp = await page.context().newCDPSession(page)
  const busy = await threadClock(cdp)
  return {
    page,
    times: [],
    async microseconds(batch) {
      const start = await busy()
      await cdp.send('Runtime.evaluate', { expression: `update(${batch})`, awaitPromise: true })
      return (((await busy()) - start) * 1000) / batch
    },
  }
}

const mean = (times) => times.reduce((sum, time) => sum + time) / times.length

for (const list of ['hidden', 'visible']) {
  for (const { work, text, [list]: batch } of CASES) {
    test(`rendering: ${text}, ${list}`, ({ site }) =>
      bareBrowser(async (page) => {
        const browser = page.context().browser()
        const url = `${site.rows}?work=${work}&${list}`
        const sides = [await openSide(browser, url), await openSide(browser, `${url}&watch`)]
        for (let round = -WARM_UP; round < ROUNDS; round++) {
          for (const side of inTurn(sides, round)) {
            const time = await side.microseconds(batch)
            if (round >= 0) side.times.push(time)
          }
        }
        for (const side of sides)
          expect(await side.page.locator('table').isVisible()).toBe(list === 'visible')
        const counts = sides.map((side) => side.page.evaluate(() => window.recorded()))
        expect(await Promise.all(counts)).toEqual([0, work === 'one' ? 1 : 1000])
        // The figure is of all the rounds together, as a median would leave out the collection of garbage.
        const [off, on] = sides.map(({ times }) => mean(times))
        const byRound = ratioOf(sides[1].times, sides[0].times, [0.25, 0.75])
        say(
          `${text}, ${list}`,
          `${(on / off).toFixed(2)} | by round ${byRound} | ${on.toFixed(1)} µs, ${off.toFixed(1)} µs`,
        )
      }))
  }
}
