/** The suite on older and newer Vue and Pinia, and the package on older Vite and from a git URL. */
import { installBrowser } from './browsers.js'
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

void runCommand(() => {
  installBrowser('chromium')
  runPackage('vitest', ['run', '--project', 'vue-*', '--project', 'pinia-*'])
  runPackage('tsx', ['scripts/release/package.ts'])
  runPackage('@playwright/test', ['test', '--grep', '@matrix'])
})
