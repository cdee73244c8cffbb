/** A session becomes a Playwright spec, which is then really run: on the bug, and on each fix. */
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import vue from '@vitejs/plugin-vue'
import { mockApi } from '../examples/search/mock-api'
import { chromiumFlags, findBrowser } from '../scripts/browsers.js'
import { choose, download, row } from './rig'
import { serveApp, treeline } from './rig/dev-server'
import { BUGS, holdRequest, MEMBER, signIn } from './rig/library'
import { serveLibraryCopy } from './rig/shop-copy'
import { writeTestFrom } from './rig/written-test'

test.use({ launchOptions: { executablePath: findBrowser('chromium'), args: chromiumFlags } })

/** `npm run test:long` sets this. The runs then go four at once, to load the machine. */
const REPEATS = Number(process.env.TREELINE_REPEATS ?? 1)
test.setTimeout(120_000 * REPEATS)

async function expectRuns(written, result) {
  const matcher = result === 'passed' ? result : expect.stringContaining(result)
  expect(
    await written.run([`--repeat-each=${REPEATS}`, `--workers=${Math.min(REPEATS, 4)}`]),
  ).toEqual(Array(REPEATS).fill(matcher))
}

/** Stands before the back end. Once it is off, it lists what still arrives. */
function apiSwitch() {
  const api = { isOn: true, reached: [] }
  const refuse = (request, response, next) => {
    if (api.isOn) return next()
    api.reached.push(request.url)
    response.writeHead(503).end()
  }
  const configureServer = ({ middlewares }) => void middlewares.use('/api', refuse)
  return Object.assign(api, { plugin: { name: 'api-switch', enforce: 'pre', configureServer } })
}

/** Waits until the server gives out the edit, as a test that began sooner would be reloaded. */
const served = (url, text) => expect.poll(async () => (await fetch(url)).text()).toContain(text)

test('the tutorial’s race fails its test until the stale answer is ignored or aborted', async ({
  page,
}) => {
  const api = apiSwitch()
  const app = await serveApp('examples/search', {
    plugins: [vue(), api.plugin, mockApi(), await treeline()],
  })
  let body = 'results.value = await findPlants(text)'
  async function rewrite(code, mark) {
    app.edit('src/composables/useSearch.ts', body, (body = code))
    await served(`${app.url}src/composables/useSearch.ts`, mark)
  }
  try {
    await page.goto(app.url)
    const release = await holdRequest(page, '**/plants?text=f')
    await page.getByLabel('Search').pressSequentially('fe')
    await expect(page.getByRole('listitem')).toHaveCount(2)
    release()
    await expect(page.getByRole('listitem')).toHaveCount(4)
    const written = await writeTestFrom(app.url, 'search-race.spec.js')
    await page.close()
    api.isOn = false
    expect(written.spec.replace(/at\(\d+/g, 'at(0')).toContain(`
  await replay.open('/', './search-race.replay.json')
  await replay.at(0, () => page.getByLabel('Search').fill('f'))
  await replay.at(0, () => page.getByLabel('Search').fill('fe'))
  await replay.answer('GET /api/plants?text=fe')
  await replay.answer('GET /api/plants?text=f')`)
    await expectRuns(written, 'erased what a later call wrote')

    await rewrite(
      `const call = (window.latest = {})
      const found = await findPlants(text)
      if (call === window.latest) results.value = found`,
      'window.latest',
    )
    await expectRuns(written, 'passed')

    await rewrite(
      `window.last?.abort()
      const { signal } = (window.last = new AbortController())
      try {
        results.value = await (await fetch('/api/plants?text=' + text, { signal })).json()
      } catch (error) {
        if (!signal.aborted) throw error
      }`,
      'AbortController',
    )
    await expectRuns(written, 'passed')

    await rewrite(`if (text.length > 1) await findPlants('other')`, 'other')
    expect(await written.run()).toEqual([
      expect.stringContaining('lacks what the app asked for: GET /api/plants?text=other'),
    ])
    expect(api.reached).toEqual([])
  } finally {
    await app.close()
  }
})

test('a race and an error behind a login fail their test until each is fixed', async ({ page }) => {
  const api = apiSwitch()
  const app = await serveLibraryCopy([BUGS.race, BUGS.error], [api.plugin, await treeline()])
  async function fix([file, right, wrong], mark) {
    app.change(file, wrong, right)
    await served(`${app.url}src/${file}`, mark)
  }
  try {
    await page.goto(app.url)
    const reviews = await signIn(page)
    const release = await holdRequest(page, '**/reviews?genre=Gothic')
    for (const name of ['Gothic', 'Romance']) await page.getByRole('button', { name }).click()
    await expect(reviews).not.toHaveCount(6)
    const romance = await reviews.first().textContent()
    release()
    await expect(reviews.first()).not.toHaveText(romance)
    await page.getByRole('button', { name: 'All' }).click()
    await page.getByRole('button', { name: 'Reply on The Moonstone' }).click()
    const { token } = JSON.parse(await page.evaluate(() => localStorage.session))
    const written = await writeTestFrom(app.url)
    await page.close()
    api.isOn = false
    for (const secret of [token, MEMBER.password.slice(0, 4)])
      expect(written.spec + written.data).not.toContain(secret)
    const [, password] = /getByLabel\('Password'\)\.fill\('(Fake-password-\d+)'\)/.exec(
      written.spec,
    )
    expect(written.data).toContain(password)

    await expectRuns(written, 'club/show erased what a later call wrote')
    await fix(BUGS.race, 'chosen !== genre.value')
    await expectRuns(written, 'TypeError')
    await fix(BUGS.error, 'text?.trim')
    await expectRuns(written, 'passed')
    expect(api.reached).toEqual([])
  } finally {
    await app.close()
  }
})

test('each kind of input, XMLHttpRequest, storage and timers replay to the same screen', async ({
  page,
}) => {
  const api = apiSwitch()
  const echo = (request, response) => response.end(`${request.url} ${Math.random()}`)
  const backEnd = {
    name: 'echo',
    configureServer: ({ middlewares }) => void middlewares.use('/api', echo),
  }
  const app = await serveApp('e2e/gestures-app', {
    plugins: [vue(), api.plugin, backEnd, await treeline()],
  })
  const log = page.getByRole('status')
  try {
    await page.addInitScript(() => localStorage.setItem('name', 'Ada'))
    await page.goto(app.url)
    await page.getByPlaceholder('Find').pressSequentially('fern')
    await expect(log).toContainText('/find?q=fern')
    await page.keyboard.press('Enter')
    await page.getByLabel('Size').selectOption('Large')
    await page.getByText('Gift').click()
    await page
      .getByRole('button', { name: 'Pick', exact: true })
      .nth(1)
      .click({ modifiers: ['Shift'] })
    await page.keyboard.press('Space')
    await page.getByText('Twice').dblclick()
    await page.getByTestId('pad').click({ button: 'right' })
    await page.locator('canvas').click({ position: { x: 30, y: 20 } })
    await page.locator('canvas').dragTo(page.getByTestId('pad'))
    await page.getByRole('button', { name: 'More' }).hover()
    await page.getByRole('menuitem').click()
    await page.getByRole('link').click()
    await expect(log).toContainText('at #away|')
    await page.goBack()
    await expect(log).toContainText('at #away|at |')
    const shown = await log.textContent()
    const written = await writeTestFrom(app.url)
    await page.close()
    api.isOn = false
    expect(written.warnings).toBe('')
    expect(written.spec).toContain(`expect(page.locator('body')).`)
    const check = `  await expect(page.getByRole('status')).toHaveText(${JSON.stringify(shown)})\n})\n`
    writeFileSync(`${written.folder}/bug.spec.ts`, written.spec.replace(/\}\)\n$/, check))
    await expectRuns(written, 'passed')
    expect(api.reached).toEqual([])
  } finally {
    await app.close()
  }
})

test('the panel shows bodies, writes a test up to a step, and exports without values', async ({
  page,
  context,
}) => {
  const app = await serveApp('examples/search', { plugins: [vue(), mockApi(), await treeline()] })
  try {
    await page.goto(app.url)
    await page.getByLabel('Search').fill('iv')
    await page.getByRole('button', { name: 'ivy' }).click()
    const panel = await context.newPage()
    await panel.goto(`${app.url}__treeline/`)
    const dialog = panel.getByRole('dialog')
    const saved = async (name) => {
      const click = () => dialog.getByRole('button', { name, exact: true }).click()
      return readFileSync((await download(panel.locator('main'), click)).path, 'utf8')
    }

    await choose(panel, row(panel, 'Timeline', 'in “Search”'), 'Write a browser test…')
    const spec = await saved('Save the test')
    expect(spec).toContain(`fill('iv')`)
    expect(spec).toContain(`toContainText('ivy')`)
    expect(spec).not.toContain('click()')
    expect(JSON.parse(await saved('Save the responses')).requests[0].answer.json).toEqual([
      { id: 4, name: 'ivy' },
    ])
    await dialog.getByRole('button', { name: 'Close' }).click()

    await panel.getByRole('button', { name: 'Flat list' }).click()
    await row(panel, 'Timeline', '/api/plants').click()
    await expect(panel.getByRole('region', { name: 'Received' })).toContainText('"name": "ivy"')

    await choose(panel, 'Export', 'Export the recording')
    await dialog.getByLabel('Include bodies').uncheck()
    const { pageEvents } = JSON.parse(await saved('Save'))
    expect(pageEvents.map(({ kind }) => kind)).toContain('request')
    expect(JSON.stringify(pageEvents)).not.toMatch(/"(body|typed|storage)"/)
    await choose(panel, 'Export', 'Export the recording')
    await expect(dialog.getByLabel('Include bodies')).not.toBeChecked()
  } finally {
    await app.close()
  }
})
