import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { choose, expect, row, test } from './rig'

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

async function violations(panel) {
  await panel.evaluate(axe)
  const { violations: found } = await panel.evaluate(() => window.axe.run())
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`))
}

for (const theme of ['default', 'dark']) {
  test.describe(`the ${theme} theme`, () => {
    test.use({ look: { theme } })

    test('has no axe violation on any screen', async ({ page, site, open }) => {
      await page.goto(site.lab)
      const { panel, devtools } = await open()
      const found = []
      const look = async () => found.push(...(await violations(panel)))
      await expect(panel.getByText('No store on this page')).toBeVisible()
      await expect(panel.locator('html')).toHaveAttribute(
        'data-theme',
        theme === 'dark' ? 'dark' : 'light',
      )
      await look()

      await page.goto(site.shop)
      await page.getByRole('button', { name: 'Next' }).click()
      await row(panel, 'Modules', 'products/paging/').click()
      await panel.getByLabel('Resolve a path').fill('../fi')
      await look()
      await row(panel, 'Getters', 'isFirst').click()
      await look()
      await row(panel, 'Timeline', 'paging/next').click()
      await panel.getByRole('button', { name: 'Step back' }).click()
      for (const name of ['Changes', 'State', 'Payload', 'Trace', 'Namespaces', 'Problems']) {
        await panel.getByRole('tab', { name }).click()
        await look()
      }
      for (const name of ['Module map', 'Replay the mutations', 'Export']) {
        await panel.getByRole('button', { name }).click()
        await look()
        await devtools.keyboard.press('Escape')
      }
      for (const name of ['Keyboard shortcuts', 'Manual', 'Troubleshooting']) {
        await choose(panel, 'Help', name)
        await panel.getByRole('dialog').waitFor()
        await look()
        await devtools.keyboard.press('Escape')
      }
      await devtools.setViewportSize({ width: 555, height: 700 })
      await look()
      expect([...new Set(found)]).toEqual([])
      expect(
        await panel.evaluate(() => document.querySelector('main').scrollWidth <= innerWidth),
      ).toBe(true)
    })
  })
}

test('the panel works from the keyboard, and each of its names belongs to one element', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=4`)
  const { panel, devtools } = await open()
  for (const name of [
    'Modules',
    'Resolve a path',
    'Filter timeline',
    'Time travel',
    'Step back',
    'Step forward',
  ]) {
    await expect(panel.getByLabel(name), name).toHaveCount(1)
  }
  await expect(panel.getByRole('button', { name: 'Back to present' })).toHaveCount(1)

  const press = async (...keys) => {
    for (const key of keys) await devtools.keyboard.press(key)
  }
  await panel.getByRole('tree', { name: 'Modules' }).focus()
  await press('[')
  await expect(panel.getByText('In the past')).toBeVisible()
  await press('n', 't', 'ArrowDown')
  await expect(row(panel, 'Changes', 'count')).toBeVisible()
  await press('Shift+F10')
  await expect(panel.getByRole('menu')).toBeVisible()
  await press('Escape', '/', 'a', 'Tab', 'Enter', '2', 'Enter')
  await expect(page.locator('output')).toHaveText('6')
  await panel.getByRole('tree', { name: 'Modules' }).focus()
  await press('?')
  await expect(panel.getByRole('dialog')).toContainText('Step back')
})

test('a page that the extension cannot reach says so, and leads to the manual', async ({
  page,
  open,
}) => {
  await page.goto('data:text/html,<title>Out of reach</title>')
  const { panel } = await open()
  await expect(panel.getByText('Treeline cannot reach this page')).toBeVisible()

  const heading = (name) => panel.getByRole('dialog').getByRole('heading', { name })
  await panel.getByRole('button', { name: 'Troubleshooting' }).click()
  await expect(heading('The panel cannot reach the page')).toBeFocused()
  await panel.getByRole('link', { name: 'a store plugin' }).click()
  await expect(heading('With a store plugin')).toBeInViewport()
  await expect(panel.getByRole('article')).toContainText("import { createPinia } from 'pinia'")
  await panel.getByRole('button', { name: 'Back', exact: true }).click()
  await expect(heading('The panel cannot reach the page')).toBeInViewport()
  await panel.getByLabel('Page of the manual').selectOption('Glossary')
  await expect(panel.getByRole('cell', { name: 'Echo', exact: true })).toBeVisible()
})
