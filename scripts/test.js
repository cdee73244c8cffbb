import { installAllBrowsers } from './browsers.js'
import { buildAll } from './setup/builds.js'
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

/** `test-matrix.js` runs the other projects, and the browser tests that are left out here. */
const PROJECTS = ['unit', 'development'].flatMap((name) => ['--project', name])

/** @type {[string, () => unknown][]} */
const steps = [
  ['Browsers', installAllBrowsers],
  ['Format', () => runPackage('prettier', ['--check', '.'])],
  ['Lint', () => runPackage('eslint', ['--max-warnings', '0', '.'])],
  ['Types', () => runPackage('vue-tsc', ['--noEmit'])],
  ['Unit and property tests', () => runPackage('vitest', ['run', ...PROJECTS])],
  ['Build', buildAll],
  [
    'Package, extension lint, public types and doc examples',
    () => runPackage('vitest', ['run', '--config', 'tests/vitest.config.ts']),
  ],
  ['End to end', () => runPackage('@playwright/test', ['test', '--grep-invert', '@matrix'])],
]

void runCommand(() => {
  process.env.NO_UPDATE_NOTIFIER = '1'
  for (const [name, step] of steps) {
    console.log(`\n▶ ${name}`)
    step()
  }
})
