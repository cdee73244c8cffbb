/** Today's panel with what an older or a newer release stored, and with Vue 2. */
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { download, choose, expect, inBothBrowsers, row, test, textOf } from './rig'

const released = readFileSync('tests/released/fixtures/treeline.treeline.json', 'utf8')

async function view(page, text) {
  await page.goto(pathToFileURL('dist/viewer/index.html').href)
  const file = { name: 'bug.json', mimeType: 'application/json', buffer: Buffer.from(text) }
  await page.getByLabel('Recording file').setInputFiles(file)
}

test('the settings that the first release stored still hold', async ({ page }) => {
  const settings = {
    'timeline.muted': '["cart/addAround"]',
    'test.storePath': '"@/state/shop"',
    'split.details.beside': '55',
    'split.details.above': '45',
    'split.trees.beside': '30',
  }
  await page.addInitScript((stored) => {
    for (const [name, value] of Object.entries(stored))
      localStorage.setItem(`treeline:1:${name}`, value)
  }, settings)
  await view(page, released)
  await expect(row(page, 'Timeline', 'cart/missing')).toBeVisible()
  await expect(row(page, 'Timeline', 'cart/addAround')).toHaveCount(0)
  const divider = (name) => page.getByRole('separator', { name })
  await expect(divider('Size of the details')).toHaveAttribute('aria-valuenow', '55')
  await expect(divider('Size of the tree')).toHaveAttribute('aria-valuenow', '30')
  await page.setViewportSize({ width: 600, height: 900 })
  await expect(divider('Size of the details')).toHaveAttribute('aria-valuenow', '45')
  await choose(page, row(page, 'Timeline', 'cart/add').first(), /Write a test/)
  await expect(page.getByRole('dialog')).toContainText('@/state/shop')
})

test('a file from a newer version shows what is not known, and exports whole', async ({ page }) => {
  const file = JSON.parse(released)
  const { seq, time, patches } = file.entries[4]
  Object.assign(file, { version: 3, comments: [{ text: 'Here' }] })
  file.info.store = 'signals'
  file.entries[0].outcome.status = 'aborted'
  file.entries[4] = { seq, time, patches, kind: 'teleport', from: '/', to: '<b>/cart</b>' }
  await view(page, JSON.stringify(file))
  await expect(page.getByText('A newer Treeline made this recording')).toContainText(
    'the kind of store “signals”, the outcome “aborted”, the kind of entry “teleport”',
  )
  await row(page, 'Timeline', /teleport/).click()
  await expect(row(page, 'Changes', 'quantity')).toBeVisible()
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('"to":"<b>/cart</b>"')
  const saved = await download(page.mainFrame(), () =>
    choose(page, 'Export', 'Export the recording'),
  )
  const inOrder = (each) => ({ ...each, nodes: each.nodes.toSorted((a, b) => a.id - b.id) })
  expect(inOrder(JSON.parse(readFileSync(saved.path, 'utf8')))).toEqual(inOrder(file))
})

inBothBrowsers('a page with Vue 2 is told that it is not supported', async ({ rig, site }) => {
  await rig.goto(`${site.plain}?store=vue2`)
  await rig.openDevtools()
  await expect.poll(() => textOf(rig)).toContain('Vue 2 is not supported')
  expect(await rig.app(() => document.querySelector('button').textContent)).toBe('0')
})
