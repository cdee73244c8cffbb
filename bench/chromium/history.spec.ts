import { expect, test } from '../../e2e/rig'
import { arrival, FRAME_MS, makeApp, pause, ROWS, say } from './rig'

/** Runs in each frame from its start. `longestGap()` is in ms, between drawn frames since the last call. */
function watchFrames() {
  if (location.protocol === 'devtools:') return
  let longest = 0
  let last = performance.now()
  requestAnimationFrame(function tick() {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
    requestAnimationFrame(tick)
  })
  window.longestGap = () => [longest, (longest = 0)][0]
}

/** Each action and its mutation are two entries, and each writes another row of the list. */
async function work(entries) {
  for (let at = 0; at < entries / 2; at++) await window.store.dispatch('raise', at)
}

for (const scale of [1, 10]) {
  const entries = 100_000 * scale
  const text = `${entries.toLocaleString('en')} entries`

  test(text, async ({ page, context, site, open }) => {
    await context.addInitScript(watchFrames)
    await page.goto(site.lab)
    await page.evaluate(makeApp, { rows: ROWS * scale, recorded: true, maxBytes: 2 ** 30 })
    await page.evaluate(work, entries)
    await pause(2000)
    await page.evaluate(() => window.longestGap())

    const start = Date.now()
    const { panel, devtools } = await open()
    const gaps = () =>
      Promise.all([page, panel].map((each) => each.evaluate(() => window.longestGap())))
    async function report(step) {
      const [inPage, inPanel] = (await gaps()).map((ms) => (ms / FRAME_MS).toFixed(1))
      say(`${text}, longest gap in frames: ${step}`, `page ${inPage}, panel ${inPanel}`)
    }
    await report('start')
    await arrival(panel, entries)
    await report(`open (${((Date.now() - start) / 1000).toFixed(0)} s)`)

    const box = await panel.getByRole('tree', { name: 'Timeline' }).boundingBox()
    const slider = await panel.getByRole('slider').boundingBox()
    await devtools.mouse.move(box.x + 50, box.y + 50)
    await pause(500)
    await gaps()
    for (let turn = 0; turn < 60; turn++)
      await devtools.mouse.wheel(0, turn % 2 ? -60_000 * scale : -300)
    await report('scroll')

    await devtools.mouse.move(slider.x + slider.width - 6, slider.y + slider.height / 2)
    await devtools.mouse.down()
    await devtools.mouse.move(slider.x, slider.y + slider.height / 2, { steps: 120 })
    await devtools.mouse.up()
    await expect
      .poll(() => page.evaluate(() => document.querySelector('#app').textContent))
      .toBe('0')
    await report('drag the slider')
  })
}
