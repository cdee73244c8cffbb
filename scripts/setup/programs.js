import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'

/** @param {string} path */
export function isProgram(path) {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/**
 * Every program of that name on PATH, in order.
 * @param {string} name
 * @returns {string[]}
 */
export function onPath(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, file))
    .filter(isProgram)
}

/**
 * A snap is confined: it can read neither a temporary profile nor an extension outside the home
 * folder. Ubuntu puts a link to `snap`, or a short script that calls one, in the browser's place.
 * @param {string} path
 */
export function isSnap(path) {
  if (basename(realpathSync(path)) === 'snap') return true
  return statSync(path).size < 10_000 && readFileSync(path, 'latin1').includes('/snap/bin/')
}
