/** Bugs planted in a copy of the example, and found with the panel alone. */
import vueDevtools from 'vite-plugin-vue-devtools'
import { choose, expect, row, test as base } from './rig'
import { serveShopCopy } from './rig/shop-copy'

const test = base.extend({
  async plant({ page }, use) {
    let shop
    await use(async (changes, plugins) => {
      shop = await serveShopCopy(changes, plugins)
      await page.goto(shop.url)
      await page.getByText('Page 1 of 8').waitFor()
      return shop
    })
    await page.goto('about:blank')
    await shop.close()
  },
})

test('a wrong mutation: fix it, let it hot-update, replay and see the fix', async ({
  page,
  plant,
  open,
}) => {
  const shop = await plant([['store/cart.ts', 'line.quantity++', 'line.quantity += 10']])
  const { panel } = await open()
  for (let click = 0; click < 2; click++)
    await page.getByRole('button', { name: /^Add / }).first().click()
  await expect(page.getByText('11 in all')).toBeVisible()

  shop.change('store/cart.ts', 'line.quantity += 10', 'line.quantity++')
  await expect(row(panel, 'Timeline', 'Hot-updated')).toBeVisible()
  await panel.getByRole('button', { name: 'Replay the mutations' }).click()
  await panel.getByRole('dialog').getByRole('button', { name: 'Replay' }).click()
  await expect(panel.getByRole('dialog')).toContainText(
    /entry 12 cart\/ADD of the original: cart\.lines\[0\]\.quantity was 11 and is now 2/,
  )
  await expect(page.getByText('2 in all')).toBeVisible()
  await expect(panel.getByLabel('Page', { exact: true })).toContainText('(before the replay)')
})

test('a wrong relative path', async ({ page, plant, open }) => {
  await plant([['store/filter.ts', "dispatch('../paging/first')", "dispatch('paging/first')"]])
  const { panel } = await open()
  await page.getByRole('button', { name: 'Ferns' }).click()
  await row(panel, 'Timeline', 'resolves to nothing').click()
  await expect(panel.getByRole('status', { name: 'Where the path leads' })).toContainText(
    'Did you mean ../paging/first',
  )
})

test('a race between two actions', async ({ page, plant, open }) => {
  await plant([
    [
      'store/products.ts',
      "commit('START_LOADING')",
      "commit('START_LOADING')\nif (state.query.category === 'Ferns') await new Promise((go) => (window.sendFerns = go))\n",
    ],
    ['store/products.ts', '{ ...state.query, ...request }', 'request'],
  ])
  const { panel } = await open()
  for (const name of ['Ferns', 'Cacti'])
    await page.getByRole('button', { name, exact: true }).click()
  await expect(row(panel, 'Timeline', 'SET_PRODUCTS')).toHaveCount(2)
  await page.evaluate(() => window.sendFerns())
  await expect(page.getByRole('list', { name: 'Products' })).toContainText('Maidenhair')
  await expect(row(panel, 'Timeline', 'SET_PRODUCTS')).toHaveCount(3)

  await row(panel, 'Modules', /^products/).click()
  await choose(panel, row(panel, 'State', 'items:'), 'Who wrote this?')
  await expect(row(panel, 'Writers', '').first()).toContainText('race')
  await expect(row(panel, 'Timeline', 'race')).toHaveCount(1)
  await row(panel, 'Writers', '').first().click()
  await expect(panel.getByRole('region', { name: 'Details' })).toContainText(
    /started later and wrote this first/,
  )
})

test('a write outside a mutation', async ({ page, plant, open }) => {
  await plant([
    ['store/index.ts', 'strict: true', 'strict: false'],
    [
      'store/cart.ts',
      "commit('START_PAYING')",
      "commit('START_PAYING')\nstate.lines[0].quantity = 1",
    ],
  ])
  const { panel } = await open()
  for (let click = 0; click < 2; click++)
    await page.getByRole('button', { name: /^Add / }).first().click()
  await page.getByRole('button', { name: 'Check out' }).click()
  await panel.getByRole('tab', { name: 'Problems 1' }).click()
  await row(panel, 'Problems found', 'cart.lines[0].quantity').click()
  await expect(panel.getByRole('region', { name: 'Details' })).toContainText(
    /Caused by\s+#\d+ cart\/checkout/,
  )
})

test('the store shows in the real Vue DevTools', async ({ page, plant }, testInfo) => {
  await plant([], [vueDevtools()])
  await page.setViewportSize({ width: 1400, height: 1000 })
  await page.getByLabel('Toggle devtools panel').click()
  const tools = page.frameLocator('#vue-devtools-iframe')
  await tools.locator('a[href*="treeline"]').click()
  await tools.getByText('cart', { exact: true }).click()
  await expect(tools.getByText('Visa ending 4242')).toBeVisible()
  await page.screenshot({ path: testInfo.outputPath('vue-devtools.png') })
})
