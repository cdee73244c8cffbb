/** The same checks elsewhere: in a production build, on other versions of Vue, Pinia and Vite, and in Firefox. */
import { installAllBrowsers } from './browsers.js'
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

const PROJECTS = ['production', 'vue-*', 'pinia-*'].flatMap((name) => ['--project', name])

void runCommand(() => {
  installAllBrowsers()
  runPackage('vitest', ['run', ...PROJECTS])
  runPackage('tsx', ['scripts/release/package.ts'])
  runPackage('@playwright/test', ['test', '--grep', '@matrix'])
})
