/** For the one test that is meant to fail. files.spec.ts runs it and reads its report. */
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js'

export default {
  testMatch: 'fails.ts',
  use: { launchOptions: { executablePath: findBrowser('chromium'), args: chromiumFlags } },
}
