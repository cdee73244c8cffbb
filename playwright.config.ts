import { defineConfig } from '@playwright/test'

// Lets Playwright see DevTools' own window as a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1'

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  globalSetup: './e2e/rig/build-sites.ts',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  // Two real browsers share two cores. A test that passes only on its retry is reported as flaky.
  retries: process.env.CI ? 2 : 0,
  use: { actionTimeout: 20_000 },
  forbidOnly: true,
  reporter: 'list',
})
