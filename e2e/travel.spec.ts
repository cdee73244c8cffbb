import { button, expect, inBothBrowsers, named, rowsOf, textOf } from './rig'
import { rewind } from './rig/travel'

const shown = () => document.querySelector('p').textContent
const press = (id) => document.getElementById(id).click()
const sign = () => document.querySelector('treeline-sign')?.shadowRoot.textContent ?? null

async function start(rig, site) {
  await rig.goto(`${site.base}/dev/e2e/sites/watchers.html`)
  await rig.openDevtools()
  await expect.poll(() => rowsOf(rig, 'Timeline')).toHaveLength(1)
}

inBothBrowsers(
  'travel sends no request and leaves no mark, and the world reaches the present',
  async ({ rig, site }) => {
    await start(rig, site)
    for (const id of ['next', 'next', 'next', 'count', 'load']) await rig.app(press, id)
    await rig.app(() => void (window.world.tick = true))
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toContainEqual(expect.stringContaining('ticks 0 → 1'))

    await rewind(rig)
    await rig.click(named('Go to the oldest state'))
    const past = 'page 1, views 0, clicks 0, ticks 0, rows '
    await expect.poll(() => rig.app(shown)).toBe(past)
    await expect.poll(() => rig.app(sign)).toContain('has rewound the app')

    await rig.app(press, 'count')
    await rig.app(() => void ((window.world.tick = true), window.world.answer()))
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toContainEqual(expect.stringContaining('ticks 1 → 2'))
    expect(await rig.app(shown)).toBe(past)

    await rig.app(() =>
      document.querySelector('treeline-sign').shadowRoot.querySelector('button').click(),
    )
    await expect.poll(() => rig.app(shown)).toBe('page 4, views 2, clicks 2, ticks 2, rows page 4')
    await expect.poll(() => rig.app(sign)).toBe(null)
    expect(await rig.app(() => window.world.requests)).toBe(3)

    await rewind(rig)
    await rig.click(named('Go to the oldest state'))
    await expect.poll(() => textOf(rig)).toMatch(/\d watchers? (is|are) held/)
    expect(await rig.app(() => window.world.requests)).toBe(3)
    await rig.click(button('Run watchers'))
    await rig.click(button('Let them run'))
    await expect.poll(() => rig.app(() => window.world.requests)).toBe(4)
  },
)

inBothBrowsers(
  'a step back while paused undoes one change, and continuing warns of a running action',
  async ({ rig, site }) => {
    await start(rig, site)
    await rig.app(press, 'count')
    await rig.app(press, 'load')
    await rig.click(named('Pause recording'))
    await expect
      .poll(() => rig.panel(() => !!document.querySelector('[aria-label="Resume recording"]')))
      .toBe(true)
    await rig.app(press, 'count')
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => rig.app(shown)).toContain('clicks 1')
    await rig.click(named('Continue from here'))
    await expect
      .poll(() => textOf(rig, 'dialog'))
      .toContain('1 action is still running (list/load)')
  },
)

inBothBrowsers(
  'a Pinia action is replayed from the state before it, and compared',
  async ({ rig, site }) => {
    await start(rig, site)
    await rig.app(press, 'next')
    await rig.app(press, 'count')
    await rig.app(() => void (window.world.step = 3))
    await expect.poll(() => rowsOf(rig, 'Timeline')).toHaveLength(3)
    await rig.click('//*[@aria-label="Timeline"]//*[@role="treeitem"][contains(., "list/next")]')
    await rig.click(named('Replay the selected action'))
    await expect.poll(() => textOf(rig, 'dialog')).toContain('It may send requests')
    await rig.click(button('Replay'))
    await expect.poll(() => textOf(rig, 'dialog')).toContain('list.page 2 4')
    expect(await rig.app(shown)).toContain('page 4, views 1, clicks 0')
  },
)
