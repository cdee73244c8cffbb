/** The property tests with many more runs, and a new seed unless TREELINE_SEED gives one. Then the written browser tests and the soak, 20 times each. */
import { buildAll } from './setup/builds.js'
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

void runCommand(() => {
  process.env.TREELINE_RUNS ??= '30'
  console.log(`Seed ${(process.env.TREELINE_SEED ??= String(Date.now() % 1e9))}`)
  runPackage('vitest', ['run', 'property', '--testTimeout', '3600000'])
  buildAll()
  process.env.TREELINE_REPEATS ??= '20'
  runPackage('playwright', ['test', 'written-tests', 'soak'])
})
