import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** @typedef {import('node:child_process').SpawnSyncOptions & { omit?: RegExp }} Options */

/**
 * Runs a program in the project's folder, with its output on ours. Throws unless it succeeds.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options] `omit` is left out of the errors that `stdio` pipes.
 * @returns {string} What it printed, if `options.stdio` pipes that.
 */
export function run(program, args, options) {
  const result = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options })
  if (options?.omit) process.stderr.write(String(result.stderr ?? '').replace(options.omit, ''))
  if (result.status === 0) return String(result.stdout ?? '')
  const cause = result.error?.message ?? `it ended with ${result.signal ?? result.status}`
  throw new Error(`\`${[program, ...args].join(' ')}\` failed: ${cause}.`)
}

/**
 * Runs a package's command through this Node. The shims in node_modules/.bin would need a shell
 * on Windows.
 * @param {string} name The package.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function runPackage(name, args, options) {
  const folder = join(root, 'node_modules', name)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const script = typeof bin === 'string' ? bin : (bin[name] ?? Object.values(bin)[0])
  run(process.execPath, [join(folder, script), ...args], options)
}

/** @param {string[]} args Plain words: on Windows they pass through a shell unquoted. */
export function runNpm(args) {
  if (process.platform === 'win32') run(['npm', ...args].join(' '), [], { shell: true })
  else run('npm', args)
}
