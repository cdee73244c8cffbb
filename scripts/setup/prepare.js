import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { root, runNpm } from './run.js'

/** @param {string} version Such as `20.19.0`. */
export function isSupportedNode(version) {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  return major >= 24 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19)
}

/**
 * Checks Node, installs the packages if they are missing or old, and runs a command's work. A
 * failure ends the process with its message alone.
 * @param {() => unknown} work
 */
export async function runCommand(work) {
  try {
    if (!isSupportedNode(process.versions.node)) {
      throw new Error(
        `Treeline needs Node 20.19+, 22.13+ or 24+, but this is ${process.versions.node}.`,
      )
    }
    const installed = join(root, 'node_modules', '.package-lock.json')
    if (
      !existsSync(installed) ||
      statSync(installed).mtimeMs < statSync(join(root, 'package-lock.json')).mtimeMs
    ) {
      console.log('Installing the packages…')
      runNpm(['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel', 'error'])
    }
    await work()
  } catch (error) {
    console.error(error instanceof Error ? error.message : error)
    process.exit(1)
  }
}
