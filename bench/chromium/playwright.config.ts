import config from '../../playwright.config'

export default {
  ...config,
  testDir: '.',
  workers: 1,
  use: { ...config.use, look: {} },
  timeout: 900_000,
  globalSetup: '../../e2e/rig/build-sites.ts',
}
