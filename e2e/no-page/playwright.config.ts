/** For a test that must start no browser: there is none at this path. set-ups.spec.ts runs it. */
export default {
  testMatch: 'passes.ts',
  use: { launchOptions: { executablePath: '/no/such/browser' } },
}
