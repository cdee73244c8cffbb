import { readFileSync } from 'node:fs'
import { choose, download, expect, inBothBrowsers, named, row, rowsOf, test, textOf } from './rig'

inBothBrowsers(
  'a list too tall for any element scrolls to its middle and its last row',
  async ({ rig, site }) => {
    await rig.goto(site.lab)
    await rig.app(() => void window.lab.make({ state: { list: Array(1_600_000).fill(0) } }))
    await rig.openDevtools()
    await expect.poll(() => rowsOf(rig, 'State')).toHaveLength(1)
    await rig.click(`${named('State')} .tree-arrow`)
    await expect.poll(() => rowsOf(rig, 'State')).toContain('  5: 0')
    /** The keys of the rows at the top and the bottom of the view. */
    const edgesAt = (share) =>
      rig.panel((wanted) => {
        const tree = document.querySelector('[role=tree][aria-label=State]')
        tree.scrollTop = wanted * tree.scrollHeight
        const { top, bottom } = tree.getBoundingClientRect()
        const rows = [...tree.querySelectorAll('[role=treeitem]')]
        return [top + 2, bottom - 2].map((y) =>
          parseInt(rows.find((row) => row.getBoundingClientRect().bottom > y)?.innerText),
        )
      }, share)
    await expect.poll(async () => Math.round((await edgesAt(0.5))[0] / 1000)).toBe(800)
    await expect.poll(async () => (await edgesAt(1))[1]).toBe(1_599_999)
  },
)

test('the rows in view stay in view as older ones are evicted', async ({ page, site, open }) => {
  await page.goto(`${site.lab}?counter=a`)
  await page.evaluate(() => {
    for (let n = 0; n < 3000; n++) window.store.commit('add')
  })
  const { panel } = await open()
  await expect(row(panel, 'Timeline', '→ 3000')).toBeVisible()
  await panel
    .getByRole('tree', { name: 'Timeline' })
    .evaluate((tree) => (tree.scrollTop = 22 * 2900))
  await expect(row(panel, 'Timeline', '→ 2905')).toBeInViewport()
  await page.evaluate(() => void window.lab.record(window.store, { maxBytes: 300_000 }))
  await expect(panel.getByText('evicted to keep within')).toBeVisible()
  await expect(row(panel, 'Timeline', '→ 2905')).toBeInViewport()
})

/** Runs in the page: 20,000 entries, of which the panel gets only the newest until `release()`. */
function holdBackEarlierEntries() {
  for (let n = 0; n < 20_000; n++) window.store.commit('add')
  const dispatch = window.dispatchEvent.bind(window)
  const held = []
  let last = Infinity
  window.dispatchEvent = (event) => {
    const { index, text } = event.detail
    if (text?.includes('"is":"whole"')) last = Math.min(last, index)
    if (!(index > last)) return dispatch(event)
    held.push(event)
    return false
  }
  window.release = () => {
    window.dispatchEvent = dispatch
    held.forEach(dispatch)
  }
}

inBothBrowsers('a long history shows its newest rows first, and says so', async ({ rig, site }) => {
  await rig.goto(`${site.lab}?counter=a`)
  await rig.app(holdBackEarlierEntries)
  await rig.openDevtools()
  const lastRow = async () => (await rowsOf(rig, 'Timeline')).at(-1)
  await expect.poll(lastRow).toBe('add count 19999 → 20000')
  await expect.poll(() => rowsOf(rig, 'State')).toContain('count: 20000')
  expect(await textOf(rig)).toContain('Earlier entries are still loading')
  expect(await textOf(rig)).not.toContain('evicted')

  await rig.app(() => window.release())
  await expect.poll(() => textOf(rig)).not.toContain('still loading')
  expect(await rig.panel(() => document.querySelector('[type=range]').min)).toBe('0')
  await expect.poll(lastRow).toBe('add count 19999 → 20000')
})

test('the place and the selection last as earlier entries come, and an export waits', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a`)
  await page.evaluate(holdBackEarlierEntries)
  const { panel } = await open()
  await expect(row(panel, 'Timeline', '→ 20000')).toBeVisible()
  await panel
    .getByRole('tree', { name: 'Timeline' })
    .evaluate((tree) => (tree.scrollTop -= 22 * 100))
  const chosen = row(panel, 'Timeline', '→ 19895')
  await chosen.click()
  await expect(panel.getByText('still loading')).toBeVisible()

  const saved = await download(panel, async () => {
    await choose(panel, 'Export', 'Export the recording')
    await expect(panel.getByText('Exporting the recording')).toBeVisible()
    await page.evaluate(() => window.release())
  })
  expect(JSON.parse(readFileSync(saved.path, 'utf8')).entries).toHaveLength(20_000)
  await expect(panel.getByText('still loading')).toBeHidden()
  await expect(chosen).toBeInViewport()
  await expect(chosen).toHaveAttribute('aria-selected', 'true')
})
