/** What an open panel, with the page watched and traces on, adds to a session in the Pinia example. */
import { buildSite } from '../../e2e/rig/build-sites'
import { openDevtools } from '../../e2e/rig/chromium'
import { choose, expect, row, test } from '../../e2e/rig'
import { openSide, play, typed } from './play'
import { LONG, bareBrowser, percentile, say } from './rig'
import { ratioOf } from './turns'

const ROUNDS = LONG ? 21 : 5

const SEARCH = '[type=search]'
const READ = 'main li button'

/** It ends where it began. */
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

/** Runs in the page. */
function newestTrace() {
  const [list] = window[Symbol.for('vuex-treeline.recorders')]
  return JSON.parse(list()[0].export()).entries.at(-1).trace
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

  const ours = await openSide(page, site.library, SESSION)
  const { panel } = await open()
  await choose(panel, 'Recorder settings', 'Record traces')
  await bareBrowser((alone) =>
    bareBrowser(async (inspected) => {
      const peers = [
        await openSide(alone, unrecorded, SESSION),
        await openSide(inspected, unrecorded, SESSION),
      ]
      // At the Console, where DevTools has nothing to draw.
      await (await openDevtools(inspected)).getByRole('tab', { name: 'Console' }).click()
      const sides = [ours, ...peers]
      await play(sides, ROUNDS)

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
