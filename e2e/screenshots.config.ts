import config from '../playwright.config'

export default {
  ...config,
  testDir: '.',
  testMatch: 'screenshots.ts',
  globalSetup: './rig/build-sites.ts',
}
