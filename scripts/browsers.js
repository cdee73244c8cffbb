/** Finds the browsers that `npm start` and the tests drive, and installs those that are missing. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { isProgram, isSnap, onPath } from './setup/programs.js'
import { root, run, runPackage } from './setup/run.js'

/** @typedef {'chromium' | 'firefox' | 'geckodriver'} Browser */

const require = createRequire(import.meta.url)
const cache = join(root, '.cache', 'browsers')
const isRoot = process.getuid?.() === 0

/** Keeps Chromium off the network. It refuses to start as root with its sandbox on. */
export const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  ...(isRoot ? ['--no-sandbox'] : []),
]

// Branded Chrome is left out because it ignores --load-extension.
const browsers = {
  chromium: {
    variable: 'TREELINE_CHROMIUM',
    commands: ['chromium', 'chromium-browser'],
    places: ['/Applications/Chromium.app/Contents/MacOS/Chromium'],
    installers: [() => fromDebian('chromium'), fromPlaywright],
  },
  firefox: {
    variable: 'TREELINE_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    installers: [() => fromDebian('firefox-esr'), () => fromSelenium().browserPath],
  },
  geckodriver: {
    variable: 'TREELINE_GECKODRIVER',
    commands: ['geckodriver'],
    places: [],
    installers: [() => fromConda('geckodriver'), () => fromSelenium().driverPath],
  },
}

/**
 * The full path of a browser: from its environment variable, PATH, its usual place or an earlier
 * install. Throws if there is none.
 * @param {Browser} name
 * @returns {string}
 */
export function findBrowser(name) {
  const path = lookFor(name)
  if (path) return path
  throw new Error(
    `Found no ${name}. \`npm test\` installs it, or set ${browsers[name].variable} to its path.`,
  )
}

/**
 * As `findBrowser`, but installs the browser if it is missing.
 * @param {Browser} name
 * @returns {string}
 */
export function installBrowser(name) {
  const found = lookFor(name)
  if (found) return found

  console.log(`Installing ${name}…`)
  mkdirSync(cache, { recursive: true })
  const { installers, variable } = browsers[name]
  const failures = []
  for (const install of installers) {
    try {
      const path = install()
      if (!path) continue
      writeFileSync(noteOf(name), path)
      return path
    } catch (error) {
      failures.push(`  ${error instanceof Error ? error.message : error}`)
    }
  }
  const cure = `Install it, and put it on PATH or set ${variable} to its path.`
  throw new Error([`Could not install ${name}.`, ...failures, cure].join('\n'))
}

/** @param {Browser} name */
function lookFor(name) {
  const { variable, commands, places } = browsers[name]
  const chosen = process.env[variable]
  if (chosen) {
    const path = isProgram(chosen) ? chosen : onPath(chosen)[0]
    if (!path) throw new Error(`${variable} is set to ${chosen}, which is not a program.`)
    return path
  }
  const installed = existsSync(noteOf(name)) ? [readFileSync(noteOf(name), 'utf8')] : []
  return [...commands.flatMap(onPath), ...places, ...installed].find(
    (path) => isProgram(path) && !isSnap(path),
  )
}

/**
 * The file that remembers where an installer put a browser.
 * @param {Browser} name
 */
function noteOf(name) {
  return join(cache, `${name}.path`)
}

// Each installer returns the program's path, or nothing where it does not apply.

/** @param {string} name */
function fromDebian(name) {
  // Ubuntu has apt-get too, but its browser packages only point to snaps.
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : ''
  if (!isRoot || !/^ID=debian$/m.test(release)) return undefined
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  const wait = ['-o', 'DPkg::Lock::Timeout=300']
  run('apt-get', ['update', '-qq'], { env })
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...wait, name], { env })
  return onPath(name)[0]
}

/** @param {string} name */
function fromConda(name) {
  const [micromamba] = onPath('micromamba')
  if (!micromamba) return undefined
  const prefix = join(cache, name)
  run(micromamba, ['create', '--yes', '--quiet', '--prefix', prefix, '-c', 'conda-forge', name])
  return [join(prefix, 'bin', name), join(prefix, 'Library', 'bin', `${name}.exe`)].find(isProgram)
}

function fromPlaywright() {
  runPackage('@playwright/test', ['install', '--no-shell', 'chromium'])
  return require('@playwright/test').chromium.executablePath()
}

/** @returns {{ browserPath: string, driverPath: string }} */
function fromSelenium() {
  const { binaryPaths } = require('selenium-webdriver/common/seleniumManager')
  const firefox = lookFor('firefox')
  return binaryPaths([
    ...['--browser', 'firefox', '--output', 'json', '--cache-path', cache],
    ...['--avoid-stats', '--skip-driver-in-path'],
    ...(firefox ? ['--browser-path', firefox] : ['--force-browser-download']),
  ])
}

export function installAllBrowsers() {
  for (const name of /** @type {const} */ (['chromium', 'firefox', 'geckodriver']))
    installBrowser(name)
}
