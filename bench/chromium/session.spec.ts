/** What an open panel, with the page watched and traces on, adds to a session in the Pinia example. */
import { buildSite } from '../../e2e/rig/build-sites'
import { openDevtools } from '../../e2e/rig/chromium'
import { choose, expect, row, test } from '../../e2e/rig'
import { LONG, bareBrowser, percentile, say } from './rig'
import { inTurn, ratioOf, threadClock } from './turns'

const ROUNDS = LONG ? 21 : 5
/** Between two inputs. It is too long for them to share a message to the panel. */
const PACE_MS = 80

const SEARCH = '[type=search]'
const READ = 'main li button'
const typed = (keys) => keys.map((key, at) => ({ key, hurries: at + 1 < keys.length }))

/** It ends where it began. Only a step that `hurries` does not wait for the server. */
const SESSION = [
  { click: SEARCH },
  ...typed([...'wells']),
  { click: '[aria-label="Borrow The Time Machine"]' },
  { click: 'a[href$="/books/10"]' },
  { click: 'a[href$="/shelf"]' },
  { click: READ },
  { click: READ },
  { click: READ },
  { click: `${READ}:last-child` },
  { click: 'nav a' },
  { click: SEARCH },
  ...typed(Array(5).fill('Backspace')),
  { click: '.bar button:last-child' },
  { click: '.bar button' },
]

/** Runs in the page. After each step it waits for the answers, and says where the next click goes. */
function guide(steps, paceMs) {
  let done = 0
  const requests = []
  const send = window.fetch
  window.fetch = (...given) => requests[requests.push(send(...given)) - 1]
  const pause = () => new Promise((resolve) => setTimeout(resolve, paceMs))
  async function afterStep() {
    const { hurries } = steps[done++ % steps.length]
    await pause()
    if (!hurries && requests.length) await Promise.all(requests.splice(0)).then(pause)
    announce()
  }
  function announce() {
    const { click = 'body' } = steps[done % steps.length]
    const box = document.querySelector(click)?.getBoundingClientRect()
    window.isReady(JSON.stringify(box ? [box.x + box.width / 2, box.y + box.height / 2] : null))
  }
  for (const type of ['click', 'keyup']) addEventListener(type, afterStep, true)
  setTimeout(announce, 1000)
}

/** Runs in the page. */
function newestTrace() {
  const [list] = window[Symbol.for('vuex-treeline.recorders')]
  return JSON.parse(list()[0].export()).entries.at(-1).trace
}

/** While it plays, it sends the page only input. A locator's scripts would add to every side's time. */
async function openSide(page, url) {
  await page.setViewportSize({ width: 1000, height: 800 })
  await page.goto(url)
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Runtime.enable')
  await cdp.send('Runtime.addBinding', { name: 'isReady' })
  const next = () =>
    new Promise((resolve) =>
      cdp.once('Runtime.bindingCalled', ({ payload }) => resolve(JSON.parse(payload))),
    )
  const busy = await threadClock(cdp)
  const side = {
    page,
    busy,
    times: [],
    ready: next(),
    start: () => page.evaluate(`(${guide})(${JSON.stringify(SESSION)}, ${PACE_MS})`),
    async act({ click, key }) {
      const centre = await side.ready
      if (!centre) throw new Error(`The page has no ${click}.`)
      side.ready = next()
      await (key ? page.keyboard.press(key) : page.mouse.click(...centre))
    },
  }
  return side
}

/** The sides take turns at each step, as the machine's speed drifts within a session. */
async function play(sides) {
  const read = () => Promise.all(sides.map((side) => side.ready.then(side.busy)))
  await Promise.all(sides.map((side) => side.start()))
  for (let round = 0; round < ROUNDS; round++) {
    const starts = await read()
    for (const step of SESSION) for (const side of inTurn(sides, round)) await side.act(step)
    const ends = await read()
    sides.forEach((side, at) => side.times.push(ends[at] - starts[at]))
  }
}

function expectRecorded({ entries, events, renders }) {
  const calls = (type) => entries.filter((entry) => entry.type === type)
  const types = ['shelf/borrow', 'shelf/read', 'shelf/giveBack', 'catalog/turnPage']
  expect(types.map((type) => calls(type).length / ROUNDS)).toEqual([1, 3, 1, 2])
  expect(events.filter(({ type }) => type === 'input')).toHaveLength(10 * ROUNDS)
  expect(events.filter(({ kind }) => kind === 'route')).toHaveLength(3 * ROUNDS)
  for (const { seq, trigger } of calls('shelf/read')) {
    expect(events.find(({ id }) => id === trigger)).toMatchObject({ label: 'Read 50 pages' })
    expect(renders(seq)).toContainEqual({ component: 'ShelfView', count: 1 })
  }
}

test('a session in the Pinia example', async ({ page, site, open, treeline }) => {
  // The same development build of Vue and Pinia, without the example's line that records.
  const define = { 'import.meta.env.DEV': 'false' }
  await buildSite('unrecorded', 'development', ['examples/pinia/index.html'], define)
  const unrecorded = site.library.replace('/dev/', '/unrecorded/')

  const ours = await openSide(page, site.library)
  const { panel } = await open()
  await choose(panel, 'Recorder settings', 'Record traces')
  await bareBrowser((alone) =>
    bareBrowser(async (inspected) => {
      const peers = [await openSide(alone, unrecorded), await openSide(inspected, unrecorded)]
      // At the Console, where DevTools has nothing to draw.
      await (await openDevtools(inspected)).getByRole('tab', { name: 'Console' }).click()
      const sides = [ours, ...peers]
      await play(sides)

      const texts = await Promise.all(sides.map((side) => side.page.innerText('body')))
      expect(texts).toEqual(sides.map(() => expect.stringMatching(/Page 1 of 3[^]*Frankenstein/)))
      const hasRecorder = () => Symbol.for('vuex-treeline.recorders') in window
      expect(await Promise.all(sides.map((side) => side.page.evaluate(hasRecorder)))).toEqual([
        true,
        false,
        false,
      ])
      const recording = await treeline.recording()
      expectRecorded(recording)
      expect(await page.evaluate(newestTrace)).toContain('\n    at ')
      await expect(row(panel, 'Timeline', `#${recording.entries.at(-1).seq} `)).toBeVisible()

      const ms = ({ times }) => `${percentile(times, 0.5).toFixed(0)} ms`
      for (const [at, against] of ['the app alone', 'the app with DevTools open'].entries())
        say(
          `A session with the panel open ÷ ${against}`,
          `${ratioOf(ours.times, peers[at].times, [0, 1])} | ${ms(ours)}, ${ms(peers[at])}`,
        )
    }),
  )
})
