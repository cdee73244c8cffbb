/** An edit must reach the value that is on screen, or nothing. */
import { expect, row, test } from './rig'

test('a value from an earlier entry cannot be deleted in place of what lies there now', async ({
  page,
  site,
  open,
}) => {
  await page.goto(site.lab)
  await page.evaluate(() => {
    const mutations = { shift: (s) => s.list.shift(), push: (s) => s.list.push({ n: 3 }) }
    const store = window.lab.make({ state: { list: [{ n: 1 }, { n: 2 }] }, mutations })
    store.commit('shift')
    store.commit('push')
  })
  const { panel } = await open()
  const remove = panel.getByRole('menuitem', { name: 'Delete' })
  await row(panel, 'Timeline', 'shift').click()
  await row(panel, 'Changes', 'list[0]').click({ button: 'right' })
  await expect(remove).toBeDisabled()
  await remove.press('Escape')
  await row(panel, 'Timeline', 'push').click()
  await row(panel, 'Changes', 'list[1]').click({ button: 'right' })
  await remove.click()
  await expect
    .poll(() => page.evaluate(() => JSON.stringify(window.store.state.list)))
    .toBe('[{"n":2}]')
})

test('an open edit does not pass to another store, and a stopped recorder says so', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a`)
  await page.evaluate(() => {
    window.first = window.recorder
    window.lab.make({ state: { count: 7 } }, 'b', window.lab.Vuex)
  })
  const { panel } = await open()
  await row(panel, 'State', 'count').click()
  await panel.getByRole('tree', { name: 'State', exact: true }).press('F2')
  await expect(panel.getByRole('dialog')).toBeVisible()
  await page.evaluate(() => window.first.stop())
  await expect(row(panel, 'State', 'count')).toContainText('7')
  await expect(panel.getByRole('dialog')).toHaveCount(0)
  await page.evaluate(() => window.recorder.stop())
  await expect(panel.getByRole('heading', { name: 'no longer recorded' })).toBeVisible()
})

test('the keyboard stays in the details as they change', async ({ page, site, open }) => {
  await page.goto(`${site.lab}?counter=a`)
  const { panel } = await open()
  await row(panel, 'State', 'count').click()
  await panel.getByRole('tree', { name: 'State', exact: true }).press('Enter')
  await expect(panel.getByRole('region', { name: 'Details' })).toBeFocused()
})

test('a state with none of the app’s keys is imported only after a question', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a`)
  const { panel } = await open()
  await row(panel, 'State', 'count').waitFor()
  const file = {
    name: 'package.json',
    mimeType: 'application/json',
    buffer: Buffer.from('{"name":"x"}'),
  }
  await panel.getByLabel('State file').setInputFiles(file)
  await expect(panel.getByRole('dialog')).toContainText('“package.json” has none of the keys')
  expect(await page.evaluate(() => window.store.state.count)).toBe(0)
  await panel.getByRole('button', { name: 'Replace' }).click()
  await expect.poll(() => page.evaluate(() => window.store.state.name)).toBe('x')
})
