/** The panel's list of tabs and their loads, under the Vite plugin. */
import { choose, expect, row, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'

const main = `
  import { createApp } from 'vue'
  import { createStore } from 'vuex'
  document.title = 'Desk'
  const mutations = { add: (state, n) => void (state.count += n) }
  window.store = createStore({ state: () => ({ count: 0, other: 0 }), mutations })
  createApp({ render: () => 'Ready' }).use(store).mount('#app')`

const add = async (page, n) => {
  await page.getByText('Ready').waitFor()
  await page.evaluate((by) => window.store.commit('add', by), n)
}
const list = (panel) => panel.getByLabel('Page', { exact: true })

let app
test.beforeAll(async () => {
  app = await serveApp({ 'main.js': main }, { plugins: [await treeline({ overlay: true })] })
})
test.afterAll(() => app.close())

test('the panel names tabs by their present address, and stays with its own', async ({
  page,
  context,
}, info) => {
  const [other, panel] = [await context.newPage(), await context.newPage()]
  await panel.goto(`${app.url}__treeline/`)
  await page.goto(app.url)
  await add(page, 1)
  await expect(row(panel, 'Timeline', '0 → 1')).toBeVisible()
  await other.goto(`${app.url}orders`)
  await add(other, 2)
  await page.evaluate(() => {
    history.pushState(null, '', '/users?page=2')
    setTimeout(() => (document.title = 'Users'), 300)
  })
  await expect(list(panel).locator('option')).toHaveText([
    'Tab 1: Users · /users',
    'Tab 2: Desk · /orders',
  ])

  await page.reload()
  await add(page, 3)
  await expect(row(panel, 'Timeline', '0 → 3')).toBeVisible()
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0)

  await Promise.all([page.waitForEvent('load'), other.waitForEvent('load'), app.restart()])
  await add(page, 4)
  await expect(row(panel, 'Timeline', '0 → 4')).toBeVisible()
  await expect(list(panel).locator('option')).toHaveText([
    'Tab 1: Desk · /users',
    /^Tab 1: Desk · \/users \(previous page load\)/,
    /^Tab 1: Users · \/users \(earlier page load\)/,
    'Tab 2: Desk · /orders',
    /^Tab 2: Desk · \/orders \(previous page load\)/,
  ])
  await panel.screenshot({ path: info.outputPath('tabs.png') })
})

test('the overlay keeps earlier loads and the selection, and leaves nothing stored', async ({
  page,
}) => {
  const panel = page.frameLocator('iframe[title=Treeline]')
  await page.goto(app.url)
  await add(page, 1)
  await page.getByRole('button', { name: 'Treeline' }).click()
  await choose(panel, row(panel, 'State', 'count'), 'Pin')
  await choose(panel, row(panel, 'State', 'count'), 'Who wrote this?')
  for (const n of [2, 3]) {
    await page.reload()
    await add(page, n)
    await expect(list(panel).locator('option')).toHaveCount(n)
    await expect(row(panel, 'Writers', `= ${n}`)).toBeVisible()
  }
  await expect(panel.getByRole('list', { name: 'Pinned values' })).toContainText(/count\s*3/)
  await list(panel).selectOption({ index: 2 })
  await expect(row(panel, 'Timeline', '0 → 1')).toBeVisible()
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0)
  const { origins } = await page.context().storageState({ indexedDB: true })
  expect(origins.flatMap(({ indexedDB }) => indexedDB[0].stores[0].records)).toEqual([])
})
