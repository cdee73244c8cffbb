/** Set-ups other than the usual one. */
import { execFileSync } from 'node:child_process'
import { expect, test } from './rig'

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern
test('a Playwright test that uses no page launches no browser', ({}, testInfo) => {
  const words = ['test', '--config', 'e2e/no-page', '--output', testInfo.outputPath('inner')]
  const printed = execFileSync(process.execPath, ['node_modules/@playwright/test/cli.js', ...words])
  expect(String(printed)).toContain('1 passed')
})
