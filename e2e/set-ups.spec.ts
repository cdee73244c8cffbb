/** Set-ups other than the usual one. */
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import autoImport from 'unplugin-auto-import/vite'
import { expect, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'
import { rewind } from './rig/travel'

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern
test('a Playwright test that uses no page launches no browser', ({}, testInfo) => {
  const words = ['test', '--config', 'e2e/no-page', '--output', testInfo.outputPath('inner')]
  const printed = execFileSync(process.execPath, ['node_modules/@playwright/test/cli.js', ...words])
  expect(String(printed)).toContain('1 passed')
})

test('a store whose maker is imported automatically has one history in any order of plugins', async ({
  page,
  treeline: recordings,
}) => {
  const files = {
    'main.js': `import { ledger } from './ledger.ts'
      createApp({ render: () => h('output', ledger.state.till) }).use(ledger).mount('#app')
      ledger.commit('take', 3)`,
    'ledger.ts': `export const ledger = createStore({
        state: () => ({ till: 0 }),
        mutations: { take: (state: { till: number }, coins: number) => (state.till += coins) },
        plugins: [(store) => store.commit('take', 7)],
      })
      ledger.commit('take', 50)`,
  }
  for (const order of ['slice', 'toReversed']) {
    const plugins = [await treeline(), autoImport({ imports: ['vue', 'vuex'], dts: false })]
    const app = await serveApp(files, { plugins: plugins[order]() })
    try {
      await page.goto(app.url)
      await expect(page.locator('output')).toHaveText('60')
      expect((await recordings.entries()).map(({ payload }) => payload)).toEqual([7, 50, 3])
    } finally {
      await app.close()
    }
  }
})

test('the overlay works behind a proxy that forwards only the base', async ({ page }) => {
  const files = {
    'main.js': `import { createPinia, defineStore } from 'pinia'
      import { createApp, h } from 'vue'
      const useQueue = defineStore('queue', { state: () => ({ ticket: 0 }), actions: { next() { this.ticket++ } } })
      const render = () => h('button', { onClick: () => useQueue().next() }, 'Ticket ' + useQueue().ticket)
      createApp({ render }).use(createPinia()).mount('#app')`,
  }
  const app = await serveApp(files, { base: '/desk', plugins: [await treeline({ overlay: true })] })
  const refused = []
  const proxy = createServer((incoming, response) => {
    const { url, method, headers } = incoming
    if (!url.startsWith('/desk')) return (refused.push(url), response.writeHead(404).end())
    const forwarded = request(new URL(url, app.url), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    )
    incoming.pipe(forwarded.on('error', () => response.destroy()))
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  try {
    await page.goto(`http://127.0.0.1:${proxy.address().port}/desk/`)
    await page.getByRole('button', { name: 'Ticket 0' }).click()
    await page.getByRole('button', { name: 'Ticket 1' }).click()
    await page.getByRole('button', { name: 'Treeline' }).click()
    const overlay = page.frameLocator('iframe[title=Treeline]')
    await rewind(overlay)
    await overlay.getByRole('button', { name: 'Step back' }).click()
    await expect(page.getByRole('button', { name: 'Ticket 1' })).toBeVisible()
    expect(refused).toEqual([])
  } finally {
    proxy.close().closeAllConnections()
    await app.close()
  }
})
