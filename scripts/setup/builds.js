import { runPackage } from './run.js'

/** @param {'chrome' | 'firefox'} browser */
export function buildExtension(browser) {
  runPackage('vite', ['build', '--mode', browser, '--logLevel', 'warn'])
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
