/** Makes the pictures in docs/images, and more in test-results to look over: `npm run screenshots`. */
import { choose, expect, firefoxTest, row, rowsOf, test } from './rig'
import { checkoutCopy } from './rig/checkout-copy'
import { hideAutomation } from './rig/person'

async function useShop(page, site) {
  await page.goto(site.shop)
  await page.getByRole('button', { name: /^Add / }).first().click()
  await page.getByLabel('Card').selectOption({ index: 1 })
  await page.getByRole('button', { name: 'Check out' }).click()
  await page.getByRole('alert').waitFor()
  await page.getByRole('button', { name: 'Ferns' }).click()
  await page.getByRole('button', { name: 'All', exact: true }).click()
  await expect(page.getByRole('list', { name: 'Products' })).toHaveAttribute('aria-busy', 'false')
}

for (const theme of ['default', 'dark']) {
  test.describe(theme, () => {
    test.use({ look: { theme } })
    test('the panel', async ({ page, site, open }) => {
      await useShop(page, site)
      const { panel, element, devtools } = await open()
      async function shot(name, inDocs = theme === 'default') {
        await devtools.mouse.move(0, 0)
        await element.screenshot({
          path: inDocs ? `docs/images/${name}.png` : `test-results/looks/${name}-${theme}.png`,
        })
      }
      await devtools.setViewportSize({ width: 1200, height: 520 })
      await choose(panel, 'Recorder settings', 'Record traces')
      await page.getByRole('button', { name: 'Next' }).click()
      await expect(row(panel, 'Timeline', 'paging/next')).toContainText('ms')
      await row(panel, 'Modules', 'products/paging/').click()
      await shot('module', false)
      await panel.getByLabel('Resolve a path').fill('../find')
      await row(panel, 'Timeline', 'paging/next').click()
      await shot('panel')

      await devtools.setViewportSize({ width: 555, height: 760 })
      await shot('side', false)
      await devtools.setViewportSize({ width: 1200, height: 280 })
      await panel.getByRole('button', { name: 'Step back' }).click()
      await shot('below', false)
      await panel.getByRole('button', { name: 'Back to present' }).click()
      await devtools.setViewportSize({ width: 1200, height: 440 })

      await row(panel, 'Getters affected', 'paging/page').click()
      await shot('getter')
      await row(panel, 'Modules', 'products/paging/').click()
      await row(panel, 'State', 'skip').dblclick()
      await panel.getByRole('button', { name: 'Pin' }).click()
      await shot('writers')
      await row(panel, 'Timeline', '../find').last().click()
      await panel.getByRole('tab', { name: 'Trace' }).click()
      await panel.getByText('call site').waitFor()
      await shot('trace')
      await row(panel, 'Modules', 'cart/shipping/').click()
      await panel.getByRole('tab', { name: 'Namespaces' }).click()
      await panel.getByLabel('Resolve a path').fill('../subtotl')
      await shot('resolver')
      await devtools.setViewportSize({ width: 1000, height: 640 })
      await panel.getByRole('button', { name: 'Module map' }).click()
      await shot('map')
      await page.screenshot({ path: 'test-results/looks/shop.png' })
    })
  })
}

test('a race in the Pinia app', async ({ page, site, open }) => {
  await page.goto('about:blank')
  const { panel, element, devtools } = await open()
  await devtools.setViewportSize({ width: 1200, height: 400 })
  await page.goto(site.library)
  await page
    .getByRole('button', { name: /^Borrow/ })
    .first()
    .click()
  await row(panel, 'Timeline', 'loans +').first().waitFor()
  await page.getByLabel('Search').fill('e')
  await page.getByLabel('Search').fill('emma')
  await row(panel, 'Timeline', 'race').first().click()
  await panel.getByRole('tab', { name: 'Problems' }).click()
  await panel.getByText('Overwrites another write').waitFor()
  await devtools.mouse.move(0, 0)
  await element.screenshot({ path: 'docs/images/race.png' })
})

test('the tutorial', async ({ page }) => {
  await hideAutomation(page)
  const app = checkoutCopy('examples/search')
  app.start('npx vite examples/search')
  await expect.poll(() => app.printed).toContain('Local:')
  await page.setViewportSize({ width: 1200, height: 640 })
  await page.goto(/http\S+/.exec(app.printed)[0])
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  await press('Treeline')
  await page.getByLabel('Search').fill('f')
  for (const name of ['fennel', 'fern', 'fig']) await press(name)
  await page.getByText('Basket: fennel, fern, fig').waitFor()
  await press('Remove fern')
  const panel = page.frameLocator('iframe[title=Treeline]')
  await panel.getByRole('button', { name: 'Flat list' }).click()
  await row(panel, 'Timeline', 'Remove fern').locator('.tree-arrow').click()
  await row(panel, 'Timeline', 'basket/remove').click()
  await row(panel, 'Changes', 'fig').waitFor()
  await page.screenshot({ path: 'docs/images/tutorial.png' })
  await app.close()
})

firefoxTest.describe('Firefox', () => {
  firefoxTest.use({ look: { theme: 'dark' } })
  firefoxTest('the panel', async ({ rig, site }) => {
    await rig.goto(site.shop)
    await rig.openDevtools()
    await expect.poll(() => rowsOf(rig, 'Timeline')).toHaveLength(10)
    await rig.screenshot('test-results/looks/firefox.png')
  })
})
