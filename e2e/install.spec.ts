/** The package as a user gets it, in a fresh Vite app outside the checkout. */
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import about from '../package.json' with { type: 'json' }
import { expect, row, test } from './rig'

const versionOf = (name) =>
  JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version

for (const [way, source, tag] of [
  ['the tarball', `file:${resolve(`release/${about.name}-${about.version}.tgz`)}`],
  ['a git URL', `git+${pathToFileURL('.').href}`, '@matrix'],
]) {
  test(
    `${way}, installed as vuex, type-checks, runs, connects and ships no recorder`,
    { tag },
    async ({ page, open }) => {
      test.setTimeout(900_000)
      const root = mkdtempSync(join(tmpdir(), 'treeline-app-'))
      const npm = (...args) =>
        execFileSync('npm', args, {
          cwd: root,
          encoding: 'utf8',
          env: { ...process.env, NODE_ENV: '' },
        })
      cpSync('e2e/fresh-app', root, { recursive: true })
      const tools = Object.fromEntries(
        ['vue', 'vite', 'typescript'].map((name) => [name, versionOf(name)]),
      )
      writeFileSync(
        join(root, 'package.json'),
        JSON.stringify({ type: 'module', dependencies: tools }),
      )
      npm('install', '--prefer-offline', '--no-audit', `vuex@${source}`)
      expect(
        ['reka-ui', 'valibot', 'webextension-polyfill', '@playwright'].filter((name) =>
          existsSync(join(root, 'node_modules', name)),
        ),
      ).toEqual([])

      npm(
        'exec',
        '--',
        'tsc',
        '--strict',
        '--noEmit',
        '--target',
        'es2022',
        '--moduleResolution',
        'bundler',
        '--module',
        'esnext',
        'main.ts',
      )
      npm('exec', '--', 'vite', 'build')
      const code = readdirSync(join(root, 'dist/assets'))
        .map((name) => readFileSync(join(root, 'dist/assets', name), 'utf8'))
        .join()
      expect(code).toContain('registerModule')
      expect(code).not.toMatch(/postMessage|treeline-recording|vuex-treeline\.recorder/)

      const file = resolve('tests/released/fixtures/4.2.0/treeline.treeline.json')
      expect(npm('exec', '--', 'treeline', 'log', file)).toContain('cart/tidy')

      const { default: treeline } = await import(
        pathToFileURL(join(root, 'node_modules/vuex/dist/runtime/tools/vite.js')).href
      )
      const { createServer } = await import(
        pathToFileURL(join(root, 'node_modules/vite/dist/node/index.js')).href
      )
      const server = await (
        await createServer({
          root,
          plugins: [treeline()],
          logLevel: 'warn',
          server: { host: '127.0.0.1', port: 0 },
        })
      ).listen()
      try {
        await page.goto(server.resolvedUrls.local[0])
        await page.getByRole('button', { name: '0' }).click()
        await expect(page.getByRole('button')).toHaveText('1')
        await expect(row((await open()).panel, 'Timeline', '../add → add')).toContainText('0 → 1')
        expect(await page.evaluate(() => '__treeline' in window)).toBe(true)
      } finally {
        await server.close()
        rmSync(root, { recursive: true, force: true })
      }
    },
  )
}
