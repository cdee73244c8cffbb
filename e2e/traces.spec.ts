/** A trace shows the code as it was when it ran, or says that it does not know. */
import { readFileSync } from 'node:fs'
import { traceOf, formatLocation } from '../model/queries/traces/frames'
import { choose, download, expect, inBothBrowsers, named, row, test, textOf } from './rig'
import { serveShopCopy } from './rig/shop-copy'
import { serveWebpackApp } from './rig/webpack'

const callSite = (panel) => panel.getByRole('listitem').filter({ hasText: 'call site' })

/** Where each entry of a type was called from, in the text of a file. */
const sitesIn = (text, type) =>
  JSON.parse(text)
    .entries.filter((entry) => entry.type === type && entry.trace)
    .map((entry) => traceOf(entry).callSite)
    .map((site) => site && formatLocation(site).replace(/:\d+$/, ''))

const exportInPage = () => [...window[Symbol.for('vuex-treeline.recorders')]][0]()[0].export()
const exported = (page) => page.evaluate(exportInPage)

test('under Vite: after a hot update, in a kept recording and in a file', async ({
  page,
  open,
}) => {
  const shop = await serveShopCopy()
  const line = readFileSync('examples/shop/src/store/cart.ts', 'utf8')
    .split('\n')
    .findIndex((text) => text.includes("commit('START_PAYING')"))
  const [before, after] = [line + 1, line + 4].map((at) => `src/store/cart.ts:${at}`)
  await page.goto(shop.url)
  const { panel } = await open()
  await choose(panel, 'Recorder settings', 'Record traces')
  async function checkOut() {
    await page.getByRole('button', { name: /^Add / }).first().click()
    await page.getByRole('button', { name: 'Check out' }).click()
  }
  await checkOut()
  await row(panel, 'Timeline', 'START_PAYING').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect(callSite(panel)).toContainText(before)

  shop.change('store/cart.ts', 'type Card }', 'type Card }\n\n\n')
  await row(panel, 'Timeline', 'Hot-updated').waitFor()
  await checkOut()
  await expect
    .poll(async () => sitesIn(await exported(page), 'cart/START_PAYING'))
    .toEqual([before, after])
  await panel.getByLabel('Filter timeline').fill('START_PAYING')
  await row(panel, 'Timeline', 'START_PAYING').last().click()
  await expect(callSite(panel)).toContainText(after)

  // Traces stay on, from the new page's very first entry.
  await page.reload()
  await expect
    .poll(async () =>
      sitesIn(await exported(page).catch(() => '{"entries":[]}'), 'products/paging/first'),
    )
    .toEqual([expect.stringMatching(/^src\/main\.ts:\d+/)])
  await page.goto('about:blank')
  await shop.close()

  const picker = panel.getByLabel('Page', { exact: true })
  await picker.selectOption(await picker.getByText('earlier page load').getAttribute('value'))
  await row(panel, 'Timeline', 'START_PAYING').first().click()
  await expect(callSite(panel)).toContainText(before)
  await expect(callSite(panel)).toContainText("commit('START_PAYING')")
  const file = await download(panel, () => choose(panel, 'Export', 'Export the recording'))
  const text = readFileSync(file.path, 'utf8')
  expect(sitesIn(text, 'cart/START_PAYING')).toEqual([before, after])
  expect(text).not.toMatch(/mappings|sourcesContent|SET_CARD\(state/)
})

test('code whose file has changed, and is in no cache, gets no line', async ({ page, open }) => {
  // The page hears of no change, and goes on with the code that it has.
  const deaf = { name: 'deaf', hotUpdate: () => [] }
  const shop = await serveShopCopy([], [deaf])
  // Routing turns the browser's cache off.
  await page.route('**/*', (route) => route.continue())
  await page.goto(shop.url)
  const { panel } = await open()
  const served = async () => (await page.request.get(`${shop.url}src/store/paging.ts`)).text()
  const first = await served()
  shop.change('store/paging.ts', 'interface List', '\n\n// Moved.\ninterface List')
  await expect.poll(served).not.toBe(first)
  await choose(panel, 'Recorder settings', 'Record traces')
  await page.getByRole('button', { name: 'Next' }).click()
  await row(panel, 'Timeline', 'skip 0 → 6').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect(callSite(panel)).toContainText(/line unknown\s*src\/store\/paging\.ts$/)
  await page.goto('about:blank')
  await shop.close()
})

inBothBrowsers('under webpack, with old and new code after a hot update', async ({ rig }) => {
  const app = await serveWebpackApp()
  await rig.goto(app.url)
  await rig.openDevtools()
  await rig.click(named('Recorder settings'))
  await rig.click('//*[@role="menuitemcheckbox"][contains(., "Record traces")]')
  const isTracing = () => [...window[Symbol.for('vuex-treeline.recorders')]][0]()[0].status().traces
  await expect.poll(() => rig.app(isTracing)).toBe(true)
  const sites = async () => sitesIn(await rig.app(exportInPage), 'add')
  await rig.app(() => document.querySelector('button').click())
  await expect.poll(sites).toEqual(['src/CartButton.vue:9'])

  await app.change('CartButton.vue', 'add() {', "add() {\n// A new line.\nconsole.debug('adding')")
  await rig.app(() => window.update().then(() => true))
  await rig.app(() => (document.querySelector('button').click(), window.firstAdd()))
  await expect
    .poll(async () => (await sites()).slice(0, 2))
    .toEqual(['src/CartButton.vue:9', 'src/CartButton.vue:11'])
  // Firefox does not tell which version of a script ran, so it may not know.
  expect(['src/CartButton.vue:9', 'src/CartButton.vue']).toContain((await sites())[2])

  await rig.click('//*[@role="treeitem"][contains(., "0 → 1")]')
  await rig.click('//*[@role="tab"][contains(., "Trace")]')
  await expect
    .poll(() => textOf(rig, named('Call stack')))
    .toMatch(/call site src\/CartButton\.vue:9:\d+ this\.\$store\.commit\('add'/)
  app.close()
})
