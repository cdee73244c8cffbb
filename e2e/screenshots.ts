/** Makes the pictures in docs/images, and more in test-results to look over: `npm run screenshots`. */
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { choose, download, expect, firefoxTest, row, rowsOf, test } from './rig'
import { checkoutCopy } from './rig/checkout-copy'
import { hideAutomation } from './rig/person'
import { pastScreen } from './rig/travel'

const press = (where, name) => where.getByRole('button', { name, exact: true }).click()
const expand = (panel, text) => row(panel, 'Timeline', text).last().locator('.tree-arrow').click()

// The rig starts on the flat list, and a user starts on steps.
test.use({ look: { steps: true } })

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
    test.use({ look: { theme, steps: true } })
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
      await expand(panel, 'Click “Next”')
      await expect(row(panel, 'Timeline', 'paging/next')).toContainText('ms')
      await row(panel, 'Modules', 'products/paging/').click()
      await shot('module', false)
      await panel.getByLabel('Resolve a path').fill('../find')
      await row(panel, 'Timeline', 'paging/next').click()
      await shot('action', false)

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
      await panel.getByRole('dialog').waitFor()
      await shot('map')
      await page.screenshot({ path: 'test-results/looks/shop.png' })
    })
  })
}

test('who changed this, in a file', async ({ page, site, open }) => {
  await page.setViewportSize({ width: 1100, height: 380 })
  await page.goto(site.library)
  const { panel } = await open()
  await choose(panel, 'Recorder settings', 'Record traces')
  await press(page, 'Borrow Frankenstein')
  const link = { name: 'My shelf (1)' }
  await page.getByRole('link', link).click()
  await press(page, 'Read 50 pages')
  await row(panel, 'Timeline', 'Read 50 pages').waitFor()
  const { path } = await download(panel, () => choose(panel, 'Export', 'Export the recording'))

  const viewer = await page.context().newPage()
  await viewer.setViewportSize({ width: 1200, height: 720 })
  await viewer.goto(pathToFileURL('dist/viewer/index.html').href)
  const dataTransfer = await viewer.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], 'bug.treeline.json'))
      return transfer
    },
    readFileSync(path, 'utf8'),
  )
  await viewer.getByText('Drop a recording here').dispatchEvent('drop', { dataTransfer })
  await expand(viewer, 'Click “Borrow')
  await press(viewer, 'Pick an element in the page')
  const target = pastScreen(viewer).getByRole('link', link)
  await expect(async () => {
    await viewer.mouse.move(1, 1)
    await target.hover()
    expect(await target.getAttribute('data-treeline-outlined')).not.toBeNull()
  }).toPass()
  await target.click()
  await viewer.getByText('Changed from “My shelf (0)”').first().waitFor()
  await viewer.mouse.move(0, 0)
  await viewer.screenshot({ path: 'docs/images/panel.png' })
})

test('a race in the Pinia app', async ({ page, site, open }) => {
  await page.goto('about:blank')
  const { panel, element, devtools } = await open()
  await devtools.setViewportSize({ width: 1200, height: 400 })
  await page.goto(site.library)
  await page
    .getByRole('button', { name: /^Borrow/ })
    .first()
    .click()
  await row(panel, 'Timeline', 'Click “Borrow').first().waitFor()
  await page.getByLabel('Search').fill('e')
  await page.getByLabel('Search').fill('emma')
  await expand(panel, 'race')
  await row(panel, 'Timeline', 'race').last().click()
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
  await press(page, 'Treeline')
  await page.getByLabel('Search').fill('f')
  for (const name of ['fennel', 'fern', 'fig']) await press(page, name)
  await page.getByText('Basket: fennel, fern, fig').waitFor()
  await press(page, 'Remove fern')
  const panel = page.frameLocator('iframe[title=Treeline]')
  await expand(panel, 'Click “Remove fern”')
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
    await expect.poll(() => rowsOf(rig, 'Timeline')).not.toHaveLength(0)
    await rig.screenshot('test-results/looks/firefox.png')
  })
})
