/** Writes a browser test with the built command line, and runs it as a user's project would. */
import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js'

export const treelineCommand = (words, cwd = '.') =>
  promisify(execFile)(process.execPath, [resolve('dist/runtime/tools/cli.js'), ...words], { cwd })

/** A project's config. Its folder lies in the checkout, where the package's name leads to `dist`. */
export function writeConfig(folder) {
  const launchOptions = { executablePath: findBrowser('chromium'), args: chromiumFlags }
  const use = `{ baseURL: process.env.APP, launchOptions: ${JSON.stringify(launchOptions)} }`
  writeFileSync(
    join(folder, 'playwright.config.js'),
    `export default { timeout: 60_000, use: ${use} }`,
  )
}

/** The environment for a runner of its own, which would take itself for a worker if it found a worker's variables. */
export const outsideWorker = (more) => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TEST_|PW_)/.test(name))),
  ...more,
})

/** `passed`, or the message of the failure, for each run. */
export async function runWritten(folder, url, words = []) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [
      resolve('node_modules/@playwright/test/cli.js'),
      'test',
      '--reporter=json',
      '--output=results',
      ...words,
    ],
    { cwd: folder, env: outsideWorker({ APP: url }), maxBuffer: 1 << 28 },
  ).catch((failure) => failure)
  const { suites, errors } = JSON.parse(stdout)
  const results = suites.flatMap(({ specs }) =>
    specs.flatMap(({ tests }) => tests.flatMap((each) => each.results)),
  )
  return [...errors, ...results.map(({ error }) => error)].map((error) =>
    error ? stripVTControlCharacters(error.message) : 'passed',
  )
}

/** From the page that is open on the dev server at `url`. */
export async function writeTestFrom(url, file = 'bug.spec.ts') {
  mkdirSync('.cache', { recursive: true })
  const folder = resolve(mkdtempSync('.cache/written-'))
  writeConfig(folder)
  const { stderr } = await treelineCommand(['test', url, '--out', file], folder)
  return {
    folder,
    warnings: stderr,
    spec: readFileSync(join(folder, file), 'utf8'),
    data: readFileSync(join(folder, file.replace(/\..*/, '.replay.json')), 'utf8'),
    run: (words) => runWritten(folder, url, words),
  }
}
