import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { choose, download, expect, row, test } from './rig'

const asFile = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer })

test('a recording opens, survives a bad file, and loads into the app; so does a snapshot', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=4`)
  await page.evaluate(() => (window.store.state.tags = new Set(['x'])))
  const { panel } = await open()
  await expect(row(panel, 'Timeline', '')).toHaveCount(2)
  const recording = readFileSync(
    (await download(panel, () => choose(panel, 'Export', 'Export the recording'))).path,
  )
  const snapshot = readFileSync(
    (await download(panel, () => choose(panel, 'Export', 'Export the state'))).path,
  )
  expect(JSON.parse(snapshot)).toEqual({ count: 4, tags: { $set: ['x'] } })

  await page.goto(`${site.lab}?counter=a`)
  await panel.getByLabel('Recording file').setInputFiles(asFile('bug.json.gz', gzipSync(recording)))
  await expect(panel.getByLabel('Page', { exact: true }).locator(':checked')).toHaveText(
    'bug.json.gz (file)',
  )
  await panel
    .getByLabel('Recording file')
    .setInputFiles(asFile('cut.json', recording.subarray(0, 200)))
  await expect(panel.getByRole('alert')).toContainText('cut off')
  await expect(row(panel, 'Timeline', '')).toHaveCount(2)

  await choose(panel, 'Open', 'Load this recording into')
  await panel.getByRole('dialog').getByRole('button', { name: 'Load' }).click()
  await expect(page.locator('output')).toHaveText('4')
  await page.evaluate(() => window.store.commit('add', 1))
  await expect(row(panel, 'Timeline', '')).toHaveCount(3)
  await panel.getByLabel('State file').setInputFiles(asFile('state.json', snapshot))
  await panel.getByRole('dialog').getByRole('button', { name: 'Import' }).click()
  await expect(page.locator('output')).toHaveText('4')
  expect(await page.evaluate(() => [...window.store.state.tags])).toEqual(['x'])
})

test('opening a long file shows progress and can be cancelled', async ({ page, site, open }) => {
  await page.goto(`${site.lab}?counter=a&add=1`)
  const file = JSON.parse(await page.evaluate(() => window.recorder.export()))
  file.entries = Array.from({ length: 700_000 }, (_, index) => ({
    seq: index + 1,
    time: 0,
    kind: 'mutation',
    type: 'a',
    path: 'a',
  }))
  const { panel } = await open()
  await panel
    .getByLabel('Recording file')
    .setInputFiles(asFile('long.json.gz', gzipSync(JSON.stringify(file))))
  await panel
    .getByRole('dialog', { name: 'Opening the recording' })
    .getByRole('button', { name: 'Cancel' })
    .click()
  await expect(panel.getByRole('dialog')).toHaveCount(0)
  await expect(panel.getByLabel('Page', { exact: true })).toHaveText(/^a · [^(]+$/)
})

test('a failed test’s attachment opens in the viewer, from disk and with no network', async ({
  page,
  site,
}, testInfo) => {
  const stdout = await new Promise((resolve) =>
    execFile(
      process.execPath,
      [
        'node_modules/@playwright/test/cli.js',
        'test',
        '--config',
        'e2e/failing',
        '--reporter',
        'json',
        '--output',
        testInfo.outputPath('inner'),
      ],
      { env: { ...process.env, SHOP: site.shop } },
      (_failure, output) => resolve(output),
    ),
  )
  const [{ status, attachments }] = JSON.parse(stdout).suites[0].specs[0].tests[0].results
  expect(status).toBe('failed')
  const { body } = attachments.find(({ name }) => name === 'shop.treeline.txt')
  expect(Buffer.from(body, 'base64').toString()).toContain('Next: treeline ')
  const text = readFileSync(
    attachments.find(({ name }) => name === 'shop.treeline.json').path,
    'utf8',
  )

  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(pathToFileURL('dist/viewer/index.html').href)
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([content], 'failure.json'))
    return transfer
  }, text)
  await page.getByText('Drop a recording here').dispatchEvent('drop', { dataTransfer })
  await row(page, 'Timeline', 'cart/ADD').click()
  await expect(row(page, 'Changes', 'cart.lines[0]')).toBeVisible()
  await row(page, 'Modules', /^cart/).click()
  await page.getByRole('button', { name: 'Step back' }).click()
  await expect(row(page, 'State', 'lines:')).toContainText('[]')
  expect(requests).toHaveLength(1)
})
