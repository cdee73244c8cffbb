/** The plugin beside the newest of Vue's other tools. */
import { expect, row, test } from './rig'
import { newApp, versionOf } from './rig/new-app'

const versions = (...names) => Object.fromEntries(names.map((name) => [name, versionOf(name)]))
const DEV = ['--host', '127.0.0.1', '--port', '0']

test(
  'Vite DevTools has the panel in its dock, and the page no other button',
  { tag: '@matrix' },
  async ({ page }, info) => {
    const packages = versions('vue', 'vite', '@vitejs/plugin-vue', 'pinia')
    const app = newApp('examples/search', { ...packages, '@vitejs/devtools': '0.9' })
    try {
      app.edit('vite.config.ts', 'plugins:', 'devtools: { clientAuth: false }, plugins:')
      const address = await app.serve('vite', ...DEV)
      // As for a person, who would get the button.
      await page.addInitScript(() =>
        Object.defineProperty(navigator, 'webdriver', { value: false }),
      )
      await page.goto(new URL('/', address).href)
      await page.getByLabel('Search').fill('fer')
      await page.getByRole('button', { name: 'fern', exact: true }).click()
      // The dock is folded until the pointer is on it.
      await page
        .getByRole('button', { name: 'Treeline', includeHidden: true })
        .dispatchEvent('click')
      const panel = page.frameLocator('iframe[src$="/__treeline/overlay"]')
      await expect(row(panel, 'Modules', 'basket')).toBeVisible()
      await expect(page.locator('treeline-overlay')).toHaveCount(0)
      await page.screenshot({ path: info.outputPath('dock.png') })
    } finally {
      await app.close()
    }
  },
)

test(
  'a Vapor app is recorded, and the panel says that its renders are not',
  { tag: '@matrix' },
  async ({ page }) => {
    const packages = versions('vite', '@vitejs/plugin-vue', 'pinia')
    const app = newApp('examples/search', { ...packages, vue: versionOf('vue-3.6') })
    try {
      app.edit('src/App.vue', '<script setup', '<script vapor setup')
      app.edit('src/main.ts', /createApp/g, 'createVaporApp')
      const address = await app.serve('vite', ...DEV)
      await page.goto(new URL('/', address).href)
      await page.getByLabel('Search').fill('fer')
      await page.getByRole('button', { name: 'fern', exact: true }).click()
      await expect(page.locator('p[role=status]')).toHaveText('Basket: fern')
      await page.keyboard.press('Alt+Shift+T')
      const panel = page.frameLocator('iframe[title=Treeline]')
      await panel.getByLabel('Filter timeline').fill('basket/add')
      await row(panel, 'Timeline', 'basket/add').last().click()
      await expect(panel.getByText('whose renders cannot be seen')).toBeVisible()
    } finally {
      await app.close()
    }
  },
)
