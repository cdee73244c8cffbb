import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromiumFlags, installBrowser } from './browsers.js'
import { buildExtension } from './setup/builds.js'
import { runCommand } from './setup/prepare.js'
import { root } from './setup/run.js'

const KEEP_SERVING = 'Open the side-by-side page in any browser instead.'

/** @param {string} url */
function openBrowser(url) {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('There is no display.')
  }
  const program = installBrowser('chromium')
  const profile = mkdtempSync(join(tmpdir(), 'treeline-'))
  // Docked below, DevTools is wide enough to show the Treeline tab.
  mkdirSync(join(profile, 'Default'))
  writeFileSync(
    join(profile, 'Default', 'Preferences'),
    JSON.stringify({ devtools: { preferences: { currentDockState: '"bottom"' } } }),
  )
  const flags = [
    `--user-data-dir=${profile}`,
    `--load-extension=${join(root, 'dist', 'chrome')}`,
    '--auto-open-devtools-for-tabs',
    '--window-size=1500,950',
  ]
  const browser = spawn(program, [...chromiumFlags, ...flags, url], { stdio: 'ignore' })
  browser.on('error', (error) =>
    console.log(`No browser was opened. ${error.message} ${KEEP_SERVING}`),
  )
  browser.on('exit', (code) => {
    if (browser.killed) return
    console.log(
      code
        ? `The browser could not start. ${KEEP_SERVING}`
        : 'The browser has closed. Still serving.',
    )
  })
  // Not `rmSync`, which fails on a file that the browser's other processes write as they end.
  const removed = new Promise((resolve) => browser.on('close', resolve))
    .then(() => rm(profile, { recursive: true, force: true, maxRetries: 5 }))
    .catch(() => console.log(`The browser's profile is left in ${profile}.`))
  process.on('exit', () => browser.kill())
  process.on('SIGINT', () => {
    browser.kill('SIGKILL')
    void removed.then(() => process.exit(130))
  })
  console.log('In the browser’s DevTools, choose the Treeline tab.')
}

const EXAMPLES = new Map([
  ['shop', 'The shop'],
  ['pinia', 'The Pinia app'],
])

void runCommand(async () => {
  const [example = 'shop'] = process.argv.slice(2)
  if (!EXAMPLES.has(example))
    throw new Error(
      `There is no example “${example}”. Choose ${[...EXAMPLES.keys()].join(' or ')}.`,
    )
  buildExtension('chrome')
  const { createServer } = await import('vite')
  const server = await (
    await createServer({ configFile: join(root, 'scripts', 'serve.config.ts'), logLevel: 'warn' })
  ).listen()
  const base = server.resolvedUrls?.local[0]
  const url = `${base}examples/${example}/`
  const beside = `${base}panel/shells/beside/${example === 'shop' ? '' : `?app=${example}`}`
  console.log(`\n${`${EXAMPLES.get(example)}:`.padEnd(30)}${url}`)
  console.log(`App and panel side by side:   ${beside}\n`)
  try {
    openBrowser(url)
  } catch (error) {
    console.log(
      `No browser was opened. ${error instanceof Error ? error.message : error} ${KEEP_SERVING}`,
    )
  }
  console.log('Press Ctrl+C to stop.')
})
