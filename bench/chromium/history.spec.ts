import { expect, test } from '../../e2e/rig'
import { rewind } from '../../e2e/rig/travel'
import { startWatching, stopWatching, watchFrames } from './blocks'
import { arrival, LONG, makeApp, pause, ROWS, say, spread } from './rig'

/** Each action and its mutation are two entries, and each writes another row of the list. */
async function work(entries) {
  for (let at = 0; at < entries / 2; at++) await window.store.dispatch('raise', at)
}

const isLoading = () =>
  document.querySelector('[type=range]').min !== '0' || !!document.querySelector('.timeline .note')

/** Runs in the panel from its start. Gives the ms until a frame has the last row and the state after it. */
function watchForPresent() {
  if (!location.pathname.includes('/panel/')) return
  const textOf = (name) => document.querySelector(`[role=tree][aria-label=${name}]`)?.textContent
  window.presentShown = new Promise((resolve) => {
    requestAnimationFrame(function look() {
      const n = /^n: ?(\d+)/.exec(textOf('State')?.trim())?.[1]
      if (n && textOf('Timeline')?.includes(`#${2 * n}`)) resolve({ n: +n, ms: performance.now() })
      else requestAnimationFrame(look)
    })
  })
}

test('until the newest rows and the present state show', async ({ context, site, open }) => {
  await context.addInitScript(watchForPresent)
  const sides = []
  for (const entries of [1000, 100_000]) {
    const page = await context.newPage()
    await page.goto(site.lab)
    await page.evaluate(makeApp, { rows: ROWS, recorded: true, maxBytes: 2 ** 30 })
    await page.evaluate(work, entries)
    sides.push({ page, entries, times: [] })
  }
  for (let run = 0; run < (LONG ? 9 : 3); run++) {
    for (const { page, entries, times } of sides) {
      await page.bringToFront()
      const { panel, devtools } = await open(page, () => pause(1500))
      const { n, ms } = await panel.evaluate(() => window.presentShown)
      expect(n).toBe(entries / 2)
      times.push(ms)
      await devtools.close()
    }
  }
  const [few, many] = sides.map(({ times }) => times)
  const ratios = many.map((ms, run) => ms / few[run])
  say(
    'Until the newest rows and the present state show, 100,000 entries ÷ 1,000',
    `${spread(ratios, 2)}: ${spread(many, 0)} ms against ${spread(few, 0)} ms`,
  )
})

async function measure({ page, context, site, open }, scale) {
  const entries = 100_000 * scale
  const browser = context.browser()
  await context.addInitScript(watchFrames)
  await page.goto(site.lab)
  await page.evaluate(makeApp, { rows: ROWS * scale, recorded: true, maxBytes: 2 ** 30 })
  await page.evaluate(work, entries)

  let start
  const { panel, devtools } = await open(page, async () => {
    // DevTools holds up the page as it opens, with or without the extension.
    await pause(3000)
    await startWatching(browser, [page])
    start = Date.now()
  })
  const both = [page, panel]
  await arrival(panel, entries)
  while (await panel.evaluate(isLoading)) await pause(100)
  const seconds = (Date.now() - start) / 1000
  await pause(500)
  const steps = { open: await stopWatching(browser, both) }

  const box = await panel.getByRole('tree', { name: 'Timeline' }).boundingBox()
  const slider = await panel.getByRole('slider').boundingBox()
  const first = () => panel.evaluate(() => document.querySelector('.timeline [role=treeitem]').id)
  const before = await first()
  await devtools.mouse.move(box.x + 50, box.y + 50)
  await startWatching(browser, both)
  for (let turn = 0; turn < 60; turn++) await devtools.mouse.wheel(0, turn % 2 ? -60_000 : -300)
  steps.scroll = await stopWatching(browser, both)
  expect(await first()).not.toBe(before)

  await rewind(panel)
  await devtools.mouse.move(slider.x + slider.width - 6, slider.y + slider.height / 2)
  await startWatching(browser, both)
  await devtools.mouse.down()
  await devtools.mouse.move(slider.x, slider.y + slider.height / 2, { steps: 120 })
  await devtools.mouse.up()
  await expect.poll(() => page.evaluate(() => document.querySelector('#app').textContent)).toBe('0')
  steps['drag the slider'] = await stopWatching(browser, both)
  return { seconds, firstFrame: await panel.evaluate(() => window.firstFrame), steps }
}

for (const [scale, count] of LONG
  ? [
      [1, 5],
      [10, 1],
    ]
  : []) {
  const text = `${(100_000 * scale).toLocaleString('en')} entries`
  const runs = []

  for (let run = 1; run <= count; run++) {
    test(`${text}, run ${run}`, async ({ page, context, site, open }) => {
      runs.push(await measure({ page, context, site, open }, scale))
      if (run < count) return
      say(`${text}: seconds until all have arrived`, spread(runs.map(({ seconds }) => seconds)))
      say(
        `${text}: ms until the panel's first frame`,
        spread(runs.map(({ firstFrame }) => firstFrame)),
      )
      for (const step of Object.keys(runs[0].steps)) {
        const figures = (kind) =>
          ['page', 'panel']
            .map((name, at) => `${name} ${spread(runs.map(({ steps }) => steps[step][at][kind]))}`)
            .join(', ')
        say(`${text}: ${step}`, `task: ${figures('task')} | gap: ${figures('gap')}`)
      }
    })
  }
}
