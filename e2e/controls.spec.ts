/** The keyboard and the pointer on the panel's completing fields and dividers. */
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, row, test } from './rig'

const buffer = readFileSync('tests/released/fixtures/4.2.0/treeline.treeline.json')

async function view(page) {
  await page.goto(pathToFileURL('dist/viewer/index.html').href)
  const file = { name: 'bug.json', mimeType: 'application/json', buffer }
  await page.getByLabel('Recording file').setInputFiles(file)
  await expect(row(page, 'Timeline', 'cart/tidy')).toBeVisible()
}

const highlighted = (field) =>
  field.evaluate((input) =>
    document.getElementById(input.getAttribute('aria-activedescendant'))?.textContent.trim(),
  )

test('a path and a filter are completed by keys and by a click', async ({ page }, info) => {
  await view(page)
  const path = page.getByLabel('Resolve a path')
  const paths = page.getByRole('listbox', { name: 'Completions' }).getByRole('option')
  await page.keyboard.press('/')
  await page.keyboard.type('cart/se')
  await expect(paths).toHaveText(['cart/search', 'cart/setFound'])
  await expect(page.getByRole('status', { name: 'Where the path leads' })).toBeVisible()
  await path.press('Enter')
  await expect(path).toHaveValue('cart/se')
  for (const [key, option] of [
    ['ArrowDown', 'cart/search'],
    ['ArrowUp', 'cart/setFound'],
  ]) {
    await path.press(key)
    await expect.poll(() => highlighted(path)).toBe(option)
  }
  await page.screenshot({ path: info.outputPath('path.png') })
  await path.press('Enter')
  await expect(path).toHaveValue('cart/setFound')
  await path.press('Home')
  await page.keyboard.type('/')
  await expect(path).toHaveValue('/cart/setFound')
  await path.fill('cart/se')
  await paths.first().click()
  await expect(path).toHaveValue('cart/search')
  await expect(path).toBeFocused()
  await path.fill('cart/')
  await path.press('Escape')
  await expect(paths).toHaveCount(0)
  await expect(path).toHaveValue('cart/')
  await path.press('ArrowDown')
  await expect.poll(() => highlighted(path)).toBe('cart/add')
  await path.press('Escape')
  await path.press('Escape')
  await expect(path).toHaveValue('')

  const filter = page.getByLabel('Filter timeline')
  await page.emulateMedia({ colorScheme: 'dark' })
  await page.getByRole('button', { name: 'Filters and muted types' }).click()
  await page.getByRole('menuitem', { name: 'By changed path' }).click()
  await expect(filter).toBeFocused()
  await expect.poll(() => highlighted(filter)).toMatch(/^path:./)
  await page.screenshot({ path: info.outputPath('filter.png') })
  await page.keyboard.type('cart.f')
  await filter.press('Enter')
  await expect(filter).toHaveValue('path:cart.found')
})

test('a divider moves by keys and by dragging, and each direction keeps its size', async ({
  page,
}, info) => {
  await page.setViewportSize({ width: 1000, height: 700 })
  await view(page)
  const divider = page.getByRole('separator', { name: 'Size of the details' })
  const expectSize = (size) => expect(divider).toHaveAttribute('aria-valuenow', String(size))
  await divider.press('ArrowLeft')
  await expectSize(65)
  const { x, y } = await divider.boundingBox()
  await page.mouse.move(x + 2, y + 100)
  await page.mouse.down()
  await page.mouse.move(x + 102, y + 100, { steps: 3 })
  await page.mouse.up()
  await expectSize(75)
  await page.setViewportSize({ width: 600, height: 900 })
  await expectSize(52)
  await divider.press('ArrowDown')
  await expectSize(55)
  await page.screenshot({ path: info.outputPath('narrow.png') })
  await view(page)
  await expectSize(55)
  await page.setViewportSize({ width: 1000, height: 700 })
  await expectSize(75)
  await divider.dblclick()
  await expectSize(68)
})
