import { expect, inBothBrowsers, named, row, rowsOf, test } from './rig'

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
