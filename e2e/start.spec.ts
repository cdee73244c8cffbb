import { spawn } from 'node:child_process'
import { expect, row, test } from './rig'

test('with no display, npm start says so and serves the app and the panel side by side', async ({
  page,
}) => {
  const { DISPLAY: _x, WAYLAND_DISPLAY: _wayland, ...env } = process.env
  const start = spawn(process.execPath, ['scripts/start.js'], {
    env: { ...env, TREELINE_CHROMIUM: 'none' },
  })
  try {
    let output = ''
    start.stdout.on('data', (text) => (output += text))
    await expect.poll(() => output, { timeout: 90_000 }).toContain('No browser was opened')
    await page.goto(/side by side: +(\S+)/.exec(output)[1])
    const shop = page.frameLocator('iframe')
    await shop.getByRole('button', { name: /^Add / }).first().click({ timeout: 60_000 })
    await expect(row(page, 'Timeline', 'cart/ADD')).toBeVisible()
    await page.getByRole('button', { name: 'Step back' }).click()
    await expect(shop.getByText('0 in all')).toBeVisible()
    await page.frames()[1].evaluate(() => location.reload())
    await expect(page.getByLabel('Store', { exact: true })).toHaveText(
      /shop\s*shop \(previous page load\)/,
    )
  } finally {
    start.kill()
  }
})
