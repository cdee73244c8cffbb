import { runPackage } from './run.js'

/** @param {'chrome' | 'firefox'} browser */
export function buildExtension(browser) {
  console.log(`Building the extension for ${browser}…`)
  runPackage('vite', ['build', '--mode', browser, '--logLevel', 'warn'], {
    // crxjs prints its progress, and passes Rolldown an option that it warns of.
    stdio: ['inherit', 'ignore', 'pipe'],
    omit: /\n.*`inlineDynamicImports` option is ignored.*\n\n/g,
  })
}

export function buildAll() {
  runPackage('tsx', ['scripts/runtime/build.ts'])
  buildExtension('chrome')
  buildExtension('firefox')
  runPackage('vite', [
    'build',
    '--config',
    'panel/shells/viewer/vite.config.ts',
    '--logLevel',
    'warn',
  ])
}
