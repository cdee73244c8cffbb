/** The same checks elsewhere: on other versions of Vue, Pinia and Vite, and in Firefox. */
import { installAllBrowsers } from './browsers.js'
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

void runCommand(() => {
  installAllBrowsers()
  runPackage('vitest', ['run', '--project', 'vue-*', '--project', 'pinia-*'])
  runPackage('tsx', ['scripts/release/package.ts'])
  runPackage('@playwright/test', ['test', '--grep', '@matrix'])
})
