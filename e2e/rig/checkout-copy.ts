/** A folder of the checkout, copied to where it finds the same packages and may be edited. */
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect } from '@playwright/test'
import { outsideWorker } from './written-test'

export function checkoutCopy(folder) {
  const root = resolve('.cache/checkout')
  rmSync(root, { recursive: true, force: true })
  cpSync(folder, join(root, folder), { recursive: true })
  let child

  const copy = {
    printed: '',
    edited: [],
    read: (file) => readFileSync(join(root, file), 'utf8'),
    /** In one step, as a file that is emptied and then filled may be hot-updated twice. */
    edit(file, from, to) {
      expect(copy.read(file)).toContain(from)
      writeFileSync(join(root, 'draft'), copy.read(file).replace(from, to))
      renameSync(join(root, 'draft'), join(root, file))
      copy.edited.push(file)
    },
    /** Runs an `npx` command as one process, which can be stopped. */
    start(command) {
      expect(command).toMatch(/^npx .+$/)
      const [, name, ...words] = command.split(' ')
      const { NODE_ENV: _, ...env } = process.env
      child = spawn(resolve('node_modules/.bin', name), words, { cwd: root, env })
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => (copy.printed += stripVTControlCharacters(String(text))))
    },
    /** Runs an `npx` command to its end. */
    run(command, more) {
      const [, name, ...words] = command.split(' ')
      const program =
        name === 'treeline' ? 'dist/runtime/tools/cli.js' : `node_modules/.bin/${name}`
      const options = { cwd: root, env: outsideWorker(more) }
      return promisify(execFile)(resolve(program), words, options).catch((failure) => failure)
    },
    async close() {
      if (child?.exitCode === null && child.kill()) await once(child, 'exit')
    },
  }
  return copy
}
