/** What it costs to leave a tool on: the packed Vite plugin with its defaults, and Vue DevTools, each with its panel shut. */
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { expect, row, test } from '../../e2e/rig'
import { newApp, versionOf } from '../../e2e/rig/new-app'
import { openSide, play, typed } from './play'
import { bareBrowser, LONG, percentile, say } from './rig'
import { inTurn, ratioOf } from './turns'

const ROUNDS = LONG ? 15 : 5
/** The first of each only warms up. */
const measured = (times) => times.slice(1)

const TOOLS = {
  alone: 'the app alone',
  treeline: 'Treeline',
  'vue-devtools-8': 'Vue DevTools 8',
  'vue-devtools-9': 'Vue DevTools 9 beta',
}

/** It ends where it began. */
const SESSION = [
  { click: '#refresh' },
  { click: '#sort' },
  { click: 'input' },
  ...typed([...'er 1']),
  ...typed(Array(4).fill('Backspace')),
  { click: '#handle', drag: 100 },
  { click: '#handle', drag: -100 },
  { click: 'tr button' },
  { click: '#refresh' },
  { click: 'tr button' },
  { click: '#sort' },
]

let app
test.beforeAll(() => {
  const names = ['vue', 'vite', '@vitejs/plugin-vue', 'pinia', 'vue-router']
  app = newApp('e2e/table-app', {
    ...Object.fromEntries(names.map((name) => [name, versionOf(name)])),
    'vue-devtools-8': `npm:vite-plugin-vue-devtools@${versionOf('vite-plugin-vue-devtools')}`,
    'vue-devtools-9': 'npm:vite-plugin-vue-devtools@9.0.0-beta.0',
    '@vitejs/devtools': '0.7',
  })
})
test.afterEach(() => app.stop())
test.afterAll(() => app.close())

async function serve(tool) {
  const words = ['--mode', tool, '--host', '127.0.0.1', '--port', '0']
  const printed = await app.start(/ready in \d+ ms[^]*?http:\S+\//, 'vite', ...words)
  return { ms: Number(/\d+/.exec(printed)), url: /http:\S+/.exec(printed)[0] }
}

/** A page in a process of its own, which looks like a person's and so gets each tool's button. */
async function newPage(browser) {
  const page = await browser.newPage()
  await page.addInitScript(() => Object.defineProperty(navigator, 'webdriver', { value: false }))
  return page
}

/** Gives the ms from the first request until the table has been drawn. */
async function load(page, url) {
  await page.addInitScript(() => {
    const look = () =>
      document.querySelector('tr') ? (window.drawnAt = performance.now()) : setTimeout(look)
    look()
  })
  await page.goto(url)
  return (await page.waitForFunction(() => window.drawnAt)).jsonValue()
}

function report(work, times) {
  const ms = (tool) => `${percentile(measured(times[tool]), 0.5).toFixed(0)} ms`
  for (const tool of Object.keys(times).slice(1)) {
    const ratio = ratioOf(measured(times[tool]), measured(times.alone), [0, 1])
    say(`${work} with ${TOOLS[tool]} ÷ ${TOOLS.alone}`, `${ratio} | ${ms(tool)}, ${ms('alone')}`)
  }
}

test('starting the dev server, and the first load', () =>
  bareBrowser(async (first) => {
    const [starts, loads] = [1, 2].map(() => ({ alone: [], treeline: [] }))
    for (let round = 0; round <= ROUNDS; round++) {
      for (const tool of inTurn(Object.keys(starts), round)) {
        const page = await newPage(first.context().browser())
        const { ms, url } = await serve(tool)
        starts[tool].push(ms)
        loads[tool].push(await load(page, url))
        await page.close()
        await app.stop()
      }
    }
    report('Starting the dev server', starts)
    report('The first load of the table', loads)
  }))

async function openTable(browser, tool) {
  const { url } = await serve(tool)
  const page = await newPage(browser)
  // The first load may end in a reload, once Vite has bundled the tool's packages.
  await load(page, url)
  await page.waitForTimeout(1500)
  return openSide(page, url, SESSION)
}

const exportOf = (page) =>
  page.evaluate(() => [...window[Symbol.for('vuex-treeline.recorders')]][0]()[0].export())

test('a session in a table of 300 components', () =>
  bareBrowser(async (first) => {
    const sides = {}
    for (const tool in TOOLS) sides[tool] = await openTable(first.context().browser(), tool)
    await play(Object.values(sides), ROUNDS + 1)

    const all = (ask) => Promise.all(Object.values(sides).map(({ page }) => ask(page)))
    expect(await all((page) => page.locator('#app tr').count())).toEqual([300, 300, 300, 300])
    const isHooked = () => window.__VUE_DEVTOOLS_GLOBAL_HOOK__?.enabled === true
    expect(await all((page) => page.evaluate(isHooked))).toEqual([false, false, true, true])
    const text = await exportOf(sides.treeline.page)
    const { entries } = JSON.parse(text)
    expect(entries.filter(({ type }) => type === 'orders/turnOrder')).toHaveLength(2 * ROUNDS + 2)
    expect(text.includes('"text":"Order number 299"')).toBe(true)
    const times = Object.entries(sides).map(([tool, side]) => [tool, side.times])
    report('A session in the table', Object.fromEntries(times))
  }))

test('the file of ten minutes in that table', { tag: '@long' }, () =>
  bareBrowser(async (viewer) => {
    // A step a second, played without the pauses.
    const side = await openTable(viewer.context().browser(), 'treeline')
    await play([side], Math.ceil(600 / SESSION.length), 0)
    const text = await exportOf(side.page)
    const { entries } = JSON.parse(text)
    expect(entries[0].seq).toBe(1)
    await side.page.close()
    const buffer = gzipSync(text)

    await viewer.goto(pathToFileURL('dist/viewer/index.html').href)
    const start = Date.now()
    const file = { name: 'session.treeline.json.gz', mimeType: 'application/gzip', buffer }
    await viewer.locator('[type=file]').first().setInputFiles(file)
    await viewer.waitForFunction(() => document.querySelector('.timeline [role=treeitem]'))
    const seconds = (Date.now() - start) / 1000
    await expect(row(viewer, 'Timeline', 'Sort by price').last()).toBeVisible()
    const [packed, whole] = [buffer, text].map(({ length }) => (length / 1e6).toFixed(1))
    say(
      'The file of ten minutes',
      `${packed} MB gzipped, ${whole} MB as text, ${entries.length} entries | opens in ${seconds} s`,
    )
  }),
)
