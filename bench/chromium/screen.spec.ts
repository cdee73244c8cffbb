/** How soon the page shows a moment of a long session, from the slider to the next frame. */
import { expect, test } from '../../e2e/rig'
import { slider } from '../../e2e/rig/travel'
import { pause, percentile, say, spread } from './rig'

/** Ten minutes, played without the pauses: a clock ticks ten times a second, and the user acts once. */
const TICKS = 6000
const SEEKS = 41

/** Runs in the page: a table of 300 rows, which is another one after each tenth act. */
async function playSession(ticks) {
  const { Vue, make, record } = window.lab
  const rowsOf = (view) =>
    Array.from({ length: 300 }, (_, at) => ({ id: `${view}-${at}`, price: at }))
  const store = make({
    state: { tick: 0, rows: rowsOf(0) },
    mutations: {
      tick: (state) => state.tick++,
      raise: (state, at) => state.rows[at % 300].price++,
      open: (state, view) => (state.rows = rowsOf(view)),
    },
  })
  record(store, { page: { screen: true } })
  const { h } = Vue
  const cells = ({ id, price }) =>
    [id, price, 'In stock', h('button', 'Add')].map((each) => h('td', [each]))
  const Clock = { render: () => h('h1', store.state.tick) }
  const Table = {
    render: () =>
      h(
        'table',
        store.state.rows.map((row) => h('tr', { key: row.id }, cells(row))),
      ),
  }
  Vue.createApp({ render: () => [h(Clock), h(Table)] }).mount(
    document.body.appendChild(document.createElement('div')),
  )
  const [list] = window[Symbol.for('vuex-treeline.recorders')]
  const [{ history }] = list()
  const positions = []
  for (let tick = 1; tick <= ticks; tick++) {
    store.commit('tick')
    if (tick % 10 === 0) store.commit(tick % 100 ? 'raise' : 'open', tick)
    await Vue.nextTick()
    await (tick % 100 ? Vue.nextTick() : new Promise(requestAnimationFrame))
    positions[tick] = history.newest + history.screen.newest
  }
  return { positions, bytes: history.screen.bytes, oldest: history.oldest }
}

/** Runs in the page. Gives the time of the frame after the one that has this tick. */
const whenShown = (tick) =>
  new Promise((resolve) => {
    const frame = () => document.querySelector('treeline-look')?.shadowRoot.querySelector('iframe')
    const check = () =>
      frame()?.contentDocument.querySelector('h1')?.textContent === String(tick)
        ? requestAnimationFrame(() => resolve(Date.now()))
        : requestAnimationFrame(check)
    check()
  })

/** Runs in the panel. Moves the slider once a frame, and gives the time of the last move. */
async function drag(range, positions) {
  for (const position of positions) {
    await new Promise(requestAnimationFrame)
    range.value = position
    range.dispatchEvent(new Event('input'))
  }
  return Date.now()
}

test('seeking in a ten-minute session', { tag: '@long' }, async ({ page, site, open }) => {
  await page.goto(site.lab)
  const { positions, bytes, oldest } = await page.evaluate(playSession, TICKS)
  expect(oldest).toBe(0)
  const { panel } = await open()
  await expect
    .poll(async () => Number(await slider(panel).getAttribute('max')), { timeout: 120_000 })
    .toBeGreaterThanOrEqual(positions[TICKS])

  async function lag(ticks) {
    const shown = page.evaluate(whenShown, ticks.at(-1))
    const moved = await slider(panel).evaluate(
      drag,
      ticks.map((tick) => positions[tick]),
    )
    const time = (await shown) - moved
    await pause(50)
    return time
  }
  const [far, near] = [[], []]
  for (let seek = 1; seek <= SEEKS; seek++) {
    const tick = 20 + ((seek * 2473) % (TICKS - 40))
    far.push(await lag([tick]))
    near.push(await lag([tick - 10]))
  }
  const dragged = await lag(Array.from({ length: 120 }, (_, at) => TICKS - 10 - 49 * at))
  say('A seek to anywhere in ten minutes', `${spread(far, 0)} ms`)
  say('A seek to a second earlier', `${spread(near, 0)} ms`)
  say(
    'The wait after dragging over all of it ÷ one seek',
    (dragged / percentile(far, 0.5)).toFixed(1),
  )
  say('The screen’s share of the history', `${(bytes / 2 ** 20).toFixed(0)} MB`)
})
