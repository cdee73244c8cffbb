/** The packed package in a new app outside the checkout, served by that app's own dev command. */
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect } from '@playwright/test'
import about from '../../package.json' with { type: 'json' }

export const versionOf = (name) =>
  JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version

export function newApp(template, dependencies) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'treeline-app-')))
  const { NODE_ENV: _, ...inherited } = process.env
  const env = { ...inherited, NUXT_TELEMETRY_DISABLED: '1', LAUNCH_EDITOR: join(root, 'code') }
  const options = { cwd: root, env, encoding: 'utf8' }
  const bin = (name) => join(root, 'node_modules/.bin', name)
  cpSync(template, root, { recursive: true })
  writeFileSync(env.LAUNCH_EDITOR, `#!/bin/sh\necho "$@" >> '${root}/opened'\n`, { mode: 0o755 })
  writeFileSync(join(root, 'opened'), '')
  const tarball = `file:${resolve(`release/${about.name}-${about.version}.tgz`)}`
  writeFileSync(
    join(root, 'package.json'),
    JSON.stringify({
      type: 'module',
      dependencies: { ...dependencies, [about.name]: tarball },
      // No package's range of peers has a release candidate.
      overrides: dependencies.vue && { vue: '$vue' },
    }),
  )
  execFileSync(
    'npm',
    ['install', '--prefer-offline', '--no-audit', '--ignore-scripts', '--loglevel=error'],
    options,
  )
  const children = []

  const app = {
    root,
    printed: '',
    run: (name, ...words) => execFileSync(bin(name), words, options),
    read: (file) => readFileSync(resolve(root, file), 'utf8'),
    /** In one step, as a file that is emptied and then filled may be hot-updated twice. */
    edit(file, from, to) {
      const draft = join(root, 'node_modules/.draft')
      writeFileSync(draft, app.read(file).replace(from, to))
      renameSync(draft, join(root, file))
    },
    textUnder: (folder) =>
      readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
        .flatMap((each) =>
          each.isFile() ? readFileSync(join(each.parentPath, each.name), 'utf8') : [],
        )
        .join(),

    /** Starts a command that serves, and gives the address of the panel that it prints. */
    serve: (name, ...words) => app.start(/http:\S+\/__treeline\/\S*/, name, ...words),
    /** Starts a command, and gives the first text that it prints and a pattern matches. */
    async start(awaited, name, ...words) {
      const child = spawn(bin(name), words, options)
      children.push(child)
      const from = app.printed.length
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => (app.printed += stripVTControlCharacters(String(text))))
      await expect.poll(() => app.printed.slice(from), { timeout: 90_000 }).toMatch(awaited)
      return awaited.exec(app.printed.slice(from))[0]
    },
    stop: () =>
      Promise.all(
        children
          .splice(0)
          .map((child) => child.exitCode === null && child.kill() && once(child, 'exit')),
      ),
    async close() {
      await app.stop()
      rmSync(root, { recursive: true, force: true, maxRetries: 5 })
    },
  }
  return app
}
