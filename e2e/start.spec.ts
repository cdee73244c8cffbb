import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findBrowser } from '../scripts/browsers.js'
import { expect, row, test } from './rig'
import { rewind } from './rig/travel'

test('with no display, npm start says so and serves the app and the panel side by side', async ({
  page,
}) => {
  const { DISPLAY: _x, WAYLAND_DISPLAY: _wayland, ...env } = process.env
  const start = spawn(process.execPath, ['scripts/start.js'], {
    env: { ...env, TREELINE_CHROMIUM: 'none' },
  })
  try {
    let output = ''
    start.stdout.on('data', (text) => (output += text))
    await expect.poll(() => output, { timeout: 90_000 }).toContain('No browser was opened')
    await page.goto(/side by side: +(\S+)/.exec(output)[1])
    const shop = page.frameLocator('iframe')
    await shop.getByRole('button', { name: /^Add / }).first().click({ timeout: 60_000 })
    await expect(row(page, 'Timeline', 'cart/ADD')).toBeVisible()
    await rewind(page)
    await page.getByRole('button', { name: 'Step back' }).click()
    await expect(shop.getByText('0 in all')).toBeVisible()
    await page.frames()[1].evaluate(() => location.reload())
    await expect(page.getByLabel('Page', { exact: true })).toHaveText(
      /^(.+ · \S+)\s*\1 \(previous page load\)/,
    )
  } finally {
    start.kill()
  }
})

test('npm start -- pinia serves the Pinia app, which keeps its shelf over a reload', async ({
  page,
}) => {
  const { DISPLAY: _x, WAYLAND_DISPLAY: _wayland, ...env } = process.env
  const start = spawn(process.execPath, ['scripts/start.js', 'pinia'], {
    env: { ...env, TREELINE_CHROMIUM: 'none' },
  })
  try {
    let output = ''
    start.stdout.on('data', (text) => (output += text))
    await expect.poll(() => output, { timeout: 90_000 }).toContain('No browser was opened')
    await page.goto(/side by side: +(\S+)/.exec(output)[1])
    const library = page.frameLocator('iframe')
    await library.getByRole('button', { name: 'Borrow Frankenstein' }).click({ timeout: 60_000 })
    await expect(row(page, 'Timeline', 'shelf/borrow')).toBeVisible()
    await expect(library.getByRole('link', { name: 'My shelf (1)' })).toBeVisible()
    await page.goto(/The Pinia app: +(\S+)/.exec(output)[1])
    await page.getByRole('link', { name: 'My shelf (1)' }).click()
    await expect(page.getByRole('heading', { name: 'Frankenstein' })).toBeVisible()
    await page.emulateMedia({ colorScheme: 'dark' })
  } finally {
    start.kill()
  }
})

test('npm start names the examples when it is given another', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/start.js', 'redux'])
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('Choose shop or pinia.')])
})

test('Ctrl+C ends npm start quietly, and leaves no browser profile', async () => {
  const [program, args] = ['chromium', 'args'].map((name) => test.info().outputPath(name))
  const script = [
    '#!/bin/sh',
    `printf '%s\\n' "$@" > '${args}'`,
    'unset DISPLAY',
    `exec '${findBrowser('chromium')}' --headless "$@"`,
  ]
  writeFileSync(program, script.join('\n'), { mode: 0o755 })
  const start = spawn(process.execPath, ['scripts/start.js'], {
    env: { ...process.env, DISPLAY: 'unused', TREELINE_CHROMIUM: program },
    detached: true,
  })
  const closed = once(start, 'close')
  const given = () => (existsSync(args) ? readFileSync(args, 'utf8') : '')
  const profile = () => /--user-data-dir=(.+)/.exec(given())?.[1]
  const isUp = () => !!profile() && existsSync(join(profile(), 'Default', 'History'))
  let output = ''
  for (const stream of [start.stdout, start.stderr]) stream.on('data', (text) => (output += text))
  try {
    await expect.poll(isUp, { timeout: 90_000 }).toBe(true)
  } finally {
    // A terminal signals the whole group, the browser too.
    process.kill(-start.pid, 'SIGINT')
  }
  expect(await closed).toEqual([130, null])
  expect(output).toMatch(/Press Ctrl\+C to stop\.\n$/)
  expect(existsSync(profile())).toBe(false)
})
