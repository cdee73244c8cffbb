/** Draws the extension's icons from icon.svg. Run `npx tsx scripts/icons.ts` after changing it. */
import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { chromiumFlags, findBrowser } from './browsers.js'

const svg = readFileSync('extension/icons/icon.svg', 'utf8')
const browser = await chromium.launch({
  executablePath: findBrowser('chromium'),
  args: chromiumFlags,
})
for (const [state, sizes] of Object.entries({ on: [16, 32, 48, 128], off: [16, 32] })) {
  for (const size of sizes) {
    const page = await browser.newPage({ viewport: { width: size, height: size } })
    const filter = state === 'off' ? 'filter: grayscale(1) opacity(0.55)' : ''
    await page.setContent(`<body style="margin: 0; line-height: 0; ${filter}">${svg}</body>`)
    await page.screenshot({ path: `extension/icons/${state}-${size}.png`, omitBackground: true })
  }
}
await browser.close()
