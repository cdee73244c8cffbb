import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { run } from '../tools/cli/program'
import {
  button,
  choose,
  download,
  expect,
  inBothBrowsers,
  named,
  row,
  rowsOf,
  test,
  textOf,
} from './rig'
import { treeline } from './rig/dev-server'
import { MEMBER } from './rig/library'
import { serveLibraryCopy } from './rig/shop-copy'

const TOKEN = 'zq81-Kx7-token'

function makeStore() {
  const store = window.lab.make({
    state: () => ({
      auth: { token: '', email: 'ada@example.com' },
      mail: { apiKey: 'k-55aa-1234', host: 'smtp.example.com' },
    }),
    mutations: { setToken: (state, value) => void (state.auth.token = value) },
    actions: { fetchToken: async () => 'zq81-Kx7-token' },
  })
  window.lab.record(store, { redact: ['auth.token', 'auht.email'] })
  return store.dispatch('fetchToken').then(() => {})
}

/** Neither browser's rig reads a download, so the file's text is taken as the panel makes it. */
function catchFiles() {
  const { URL } = window.wrappedJSObject ?? window
  const create = URL.createObjectURL
  URL.createObjectURL = (blob) => {
    blob.text().then((text) => (document.body.dataset.saved = text))
    return create.call(URL, blob)
  }
  document.addEventListener('click', (event) => event.target.download && event.preventDefault())
}

const item = (text) => `//*[@role="menu"]//*[normalize-space(text())="${text}"]`
const treeRow = (tree, text) =>
  `//*[@aria-label="${tree}"]//*[@role="treeitem"][contains(., "${text}")]`

async function review(rig) {
  await rig.click(named('Export'))
  await rig.click(item('Export the recording'))
  await expect.poll(() => textOf(rig, 'dialog')).toContain('Export the recording')
}

async function save(rig) {
  await rig.panel(catchFiles)
  await rig.click(button('Save'))
  await expect.poll(() => rig.panel(() => document.body.dataset.saved)).toContain('"entries"')
  return rig.panel(() => document.body.dataset.saved)
}

async function redactFromMenu(rig, text) {
  await rig.click(treeRow('State', text))
  await rig.panel((label) => {
    const rows = document.querySelectorAll('[aria-label="State"] [role=treeitem]')
    const found = [...rows].findLast((each) => each.innerText.includes(label))
    const { x, y } = found.getBoundingClientRect()
    found.dispatchEvent(
      new MouseEvent('contextmenu', { bubbles: true, clientX: x + 60, clientY: y + 8 }),
    )
  }, text)
  await rig.click(item('Redact…'))
}

inBothBrowsers(
  'a secret leaves the screen, and an export is reviewed before it is saved',
  async ({ rig, site }) => {
    await rig.goto(site.lab)
    await rig.app(makeStore)
    await rig.openDevtools()
    await rig.click(treeRow('State', 'auth'))
    await redactFromMenu(rig, 'ada@example.com')
    await expect.poll(() => textOf(rig, 'dialog')).toContain('Whatever is at auth.email')
    await rig.click(button('Redact'))
    await expect.poll(() => textOf(rig)).not.toContain('ada@example.com')

    await rig.click(treeRow('Timeline', 'fetchToken'))
    await rig.click('//*[@role="tab"][contains(., "Payload")]')
    await expect.poll(() => textOf(rig)).toContain(TOKEN)
    await rig.app((token) => window.store.commit('setToken', token), TOKEN)
    await expect.poll(() => rowsOf(rig, 'Timeline')).toHaveLength(2)
    await expect.poll(() => textOf(rig)).not.toContain(TOKEN)

    await review(rig)
    expect(await textOf(rig, 'dialog')).toContain('The file holds the state and 2 entries')
    expect(await textOf(rig, named('Unused rules'))).toMatch(/spelling auht\.email$/)
    expect(await textOf(rig, named('Hidden'))).toMatch(
      /auth\.token auth\.email.* result of fetchToken/,
    )
    expect(await textOf(rig, named('Hidden'))).toContain('mail.apiKey')
    const secrets = /zq81|ada@|k-55aa/
    expect(await save(rig)).not.toMatch(secrets)
    expect(await rig.app(() => window.recorder.export())).not.toMatch(secrets)
    expect(await rig.app(() => window.store.state.auth.token)).toBe(TOKEN)
  },
)

inBothBrowsers(
  'an attached, minified app takes a rule, and warns of its arguments',
  async ({ rig, site }) => {
    await rig.goto(`${site.plain}?store=pinia`)
    await rig.openDevtools()
    await rig.click(button('Attach to this page'))
    await rig.click(treeRow('State', 'counter'))
    await redactFromMenu(rig, 'count:')
    await rig.click(button('Redact'))
    await expect.poll(() => textOf(rig)).toContain('count: (redacted 1)')
    await rig.app(() => window.store.rename('ada', 'lovelace'))
    await review(rig)
    expect(await textOf(rig, named('Unnamed arguments'))).toContain('counter/rename')
    expect(await save(rig)).toMatch(/\["count",\{"is":"redacted"/)
  },
)

test('an opened file takes a rule', async ({ page, site }) => {
  await page.goto(site.lab)
  await page.evaluate(makeStore)
  const buffer = Buffer.from(await page.evaluate(() => window.recorder.export()))
  await page.goto(pathToFileURL('dist/viewer/index.html').href)
  await page
    .getByLabel('Recording file')
    .setInputFiles({ name: 'bug.json', mimeType: 'application/json', buffer })
  await choose(page, row(page, 'State', /^mail:/), 'Redact…')
  await page.getByRole('button', { name: 'Redact', exact: true }).click()
  await expect(row(page, 'State', /^mail:/)).toContainText(/^mail: ?\(redacted \d\)/)
  await choose(page, 'Export', 'Export the state')
  await expect(page.getByRole('region', { name: 'Hidden' })).toContainText('mail')
  const { path } = await download(page.mainFrame(), () =>
    page.getByRole('button', { name: 'Save' }).click(),
  )
  expect(readFileSync(path, 'utf8')).toContain('ada@example.com')
  expect(readFileSync(path, 'utf8')).not.toMatch(/k-55aa|smtp/)
})

/** What the Playwright fixture attaches, and the dev server gives to the command line. */
const exportsOf = (page) =>
  page.evaluate(() =>
    [...window[Symbol.for('vuex-treeline.recorders')]]
      .flatMap((list) => list())
      .map((recorder) => recorder.export()),
  )

async function printed(...words) {
  let text = ''
  const write = (more) => void (text += more)
  expect(await run(words, { out: write, err: write }), text).toBe(0)
  return text
}

async function saved(panel, act) {
  await act()
  await expect(panel.getByRole('dialog')).toBeVisible()
  const file = await download(panel, () => panel.getByRole('button', { name: 'Save' }).click())
  return readFileSync(file.path, 'utf8')
}

/** Mistypes once, and gives what must not be written out. */
async function signInTwice(page) {
  const mistyped = `${MEMBER.password.slice(0, -2)}zq`
  const field = page.getByLabel('Password')
  await page.getByLabel('Email').fill(MEMBER.email)
  await field.pressSequentially(mistyped)
  await field.press('Enter')
  await expect(page.getByRole('alert')).toBeVisible()
  await field.clear()
  await field.pressSequentially(MEMBER.password)
  const answer = page.waitForResponse((each) => each.request().method() === 'POST' && each.ok())
  await page.getByRole('button', { name: 'Sign in' }).click()
  const { token } = await (await answer).json()
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible()
  // Every longer prefix of either password starts so.
  return [MEMBER.password.slice(0, 4), mistyped.slice(-4), token]
}

const leaks = (outputs, secrets) =>
  outputs.flatMap((text, at) =>
    secrets.filter((each) => text.includes(each)).map((each) => [at, each]),
  )

const BODY_AND_SCREEN = /"body":"[^\n]*\[redacted password \d+\][^]*"typed":"•+"/

test('under the Vite plugin, a login leaves no secret in bodies, storage, the screen or a browser test', async ({
  page,
}, info) => {
  const app = await serveLibraryCopy([], [await treeline()])
  try {
    await page.goto(`${app.url}#/club`)
    const secrets = await signInTwice(page)
    const spec = info.outputPath('login.spec.js')
    await printed('test', app.url, '--out', spec)
    const written = readdirSync(info.outputDir).map((name) =>
      readFileSync(info.outputPath(name), 'utf8'),
    )
    expect(written).toHaveLength(2)
    const outputs = [
      await printed('save', app.url, '-'),
      await printed('log', app.url, '--json'),
      ...written,
    ]
    expect(outputs[0]).toMatch(BODY_AND_SCREEN)
    await page.reload()
    await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible()
    outputs.push(await printed('save', app.url, '-'), await printed('state', app.url))
    expect(outputs.at(-2)).toMatch(/"storage":[^\n]*\[redacted token/)
    expect(leaks(outputs, secrets)).toEqual([])
  } finally {
    await app.close()
  }
})

for (const store of ['the example', 'pinia', 'vuex', 'treeline']) {
  const where = store === 'the example' ? store : `minified ${store}`
  test(`a login on ${where} leaves no password or token in any output`, async ({
    page,
    site,
    open,
  }, info) => {
    const minified = `${site.base}/prod/e2e/sites/login.html?store=${store}`
    await page.goto(store === where ? `${site.library}#/club` : minified)
    const { panel } = await open()
    const secrets = await signInTwice(page)

    const outputs = await exportsOf(page)
    outputs.push(await saved(panel, () => choose(panel, 'Export', 'Write a test of all entries…')))
    outputs.push(await panel.locator('body').innerText())
    const file = info.outputPath('login.json')
    writeFileSync(file, outputs[0])
    outputs.push(await printed('log', file, '--json'), await printed('state', file))
    expect(outputs.at(-2)).toContain(MEMBER.email)

    await page.reload()
    await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible()
    outputs.push(...(await exportsOf(page)))
    const picker = panel.getByRole('combobox').filter({ hasText: /previous page load/ })
    const earlier = picker.getByRole('option', { name: /previous page load/ }).first()
    await picker.selectOption(await earlier.getAttribute('value'))
    outputs.push(await saved(panel, () => choose(panel, 'Export', 'Export the state')))
    outputs.push(
      await saved(panel, async () => {
        await choose(panel, 'Export', 'Export the recording')
        await expect(panel.getByRole('region', { name: 'Hidden' })).toContainText('token')
        await panel.page().screenshot({ path: info.outputPath('export.png') })
      }),
    )
    expect(outputs.at(-1)).toContain(MEMBER.email)
    if (store !== where) expect(outputs.at(-1)).toMatch(BODY_AND_SCREEN)
    expect(leaks(outputs, secrets)).toEqual([])
  })
}
