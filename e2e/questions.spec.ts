/** The seven questions, in the real DevTools. */
import { readFileSync } from 'node:fs'
import { openRecording } from '../runtime/devtools'
import {
  button,
  choose,
  download,
  expect,
  firefoxTest,
  named,
  row,
  rowsOf,
  test as base,
  textOf,
} from './rig'

const test = base.extend({
  async shop({ page, site, open }, use) {
    await page.goto(site.shop)
    const opened = await open()
    await expect(row(opened.panel, 'Timeline', 'SET_ORDERS')).toBeVisible()
    await use({ ...opened, details: opened.panel.getByRole('region', { name: 'Details' }) })
  },
})

const addToCart = (page) => page.getByRole('button', { name: /^Add / }).first().click()

test('what did this action do?', async ({ page, shop: { panel, details } }) => {
  await addToCart(page)
  await page.getByLabel('Card').selectOption({ index: 1 })
  await page.evaluate(() => {
    const original = window.setTimeout
    window.setTimeout = (work, ms) => (ms === 150 ? (window.answer = work) : original(work, ms))
  })
  await page.getByRole('button', { name: 'Check out' }).click()
  const checkout = row(panel, 'Timeline', 'cart/checkout')
  await expect(checkout).toContainText('pending')
  await checkout.click()
  await page.evaluate(() => window.answer())
  await expect(checkout).toContainText(/declined.*failed.*s$/)
  await expect(row(panel, 'Timeline', 'cart/DECLINED')).toHaveAttribute('aria-level', '2')
  await expect(details).toContainText('Error: The card was declined.')
  await expect(row(panel, 'Changes', '')).toHaveText([
    /paying\s*false\s*→\s*true/,
    /paying\s*true\s*→\s*false/,
    /error\s*null/,
  ])
})

test('what did this entry change, and what changed between two?', async ({ page, site, open }) => {
  await page.goto(site.lab)
  await page.evaluate(() => {
    const mutations = {
      one: (s) => (s.list.splice(1, 1), s.map.set('k', 2), s.set.add('x')),
      two: (s) => s.list.reverse(),
      three: (s) => s.map.delete('k'),
    }
    const store = window.lab.make({
      state: { list: [1, 2, 3], map: new Map([['k', 1]]), set: new Set() },
      mutations,
    })
    Object.keys(mutations).forEach((type) => store.commit(type))
  })
  const { panel } = await open()
  await row(panel, 'Timeline', 'one').click()
  await expect(row(panel, 'Changes', '')).toHaveText([
    /−\s*list\[1\]\s*2/,
    /map\.get\("k"\)\s*1\s*→\s*2/,
    /\+\s*set\.has\("x"\)/,
  ])
  await row(panel, 'Timeline', 'three').click({ modifiers: ['Shift'] })
  await expect(row(panel, 'Changes', '')).toHaveText([
    /list\[\d\]\s*moved from\s*list\[\d\]/,
    /−\s*map\.get\("k"\)\s*2/,
  ])
})

test('who wrote this value?', async ({ page, shop: { panel, devtools } }) => {
  for (const name of ['Next', 'Next']) await page.getByRole('button', { name }).click()
  await row(panel, 'Modules', 'products/paging/').click()
  await row(panel, 'State', 'skip').dblclick()
  await expect(row(panel, 'Writers', '')).toHaveText([
    /SET_SKIP\s*= 12\s*in products\/paging\/next/,
    /SET_SKIP\s*= 6/,
  ])

  await panel.getByRole('button', { name: 'Pin', exact: true }).click()
  await panel.getByRole('button', { name: 'Break on write' }).click()
  await expect(panel.getByRole('button', { name: 'Break on write' })).toHaveAttribute(
    'aria-pressed',
    'true',
  )
  await row(panel, 'Writers', '= 6').click()
  await expect(panel.getByRole('list', { name: 'Pinned values' })).toContainText(
    /products\.paging\.skip\s*6/,
  )

  await page.evaluate(
    () =>
      void setTimeout(() =>
        [...document.querySelectorAll('button')]
          .find((each) => each.textContent.includes('Previous'))
          .click(),
      ),
  )
  await expect(devtools.getByText('Debugger paused')).toBeVisible()
  await expect(devtools.locator('.call-frame-item').filter({ hasText: 'SET_SKIP' })).toBeVisible()
  await devtools.keyboard.press('F8')
  await expect(page.getByText('Page 2 of')).toBeVisible()
})

test('why did this getter run again?', async ({ page, shop: { panel, details } }) => {
  await addToCart(page)
  await addToCart(page)
  await row(panel, 'Modules', /^cart/).click()
  await row(panel, 'Getters', /^total/).click()
  await expect(details).toContainText(/cart\/ADD\s+changed\s+the getter\s+cart\/subtotal/)
  await details.getByRole('button', { name: 'cart/subtotal' }).click()
  await expect(details).toContainText(/cart\/ADD\s+changed\s+cart\.lines\[0\]\.quantity/)
})

test('which line called this?', async ({ page, shop: { panel, devtools } }) => {
  await choose(panel, 'Recorder settings', 'Record traces')
  await row(panel, 'Timeline', 'SET_ORDERS').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect(panel.getByText('Traces were off when this ran')).toBeVisible()
  await page.getByRole('button', { name: 'Next' }).click()
  await row(panel, 'Timeline', 'skip 0 → 6').click()
  const site = panel.getByRole('listitem').filter({ hasText: 'call site' })
  await expect(site).toContainText("commit('SET_SKIP', state.skip + state.limit)")
  await expect(panel.getByRole('listitem').filter({ hasText: 'PageButtons.vue' })).toHaveText(
    /^onClick/,
  )
  await site.getByRole('button', { name: /store\/paging\.ts:\d+/ }).click()
  await expect(devtools.getByRole('tab', { name: 'paging.ts' })).toBeVisible()
})

firefoxTest('Firefox: which line called this?', async ({ rig, site }) => {
  await rig.goto(site.shop)
  await rig.openDevtools()
  await rig.click('//*[@role="treeitem"][contains(., "SET_ORDERS")]')
  await rig.click('//*[@role="tab"][contains(., "Trace")]')
  await rig.click(button('Record traces'))
  await expect.poll(() => textOf(rig)).toContain('Entries from now on have one')
  await rig.app(() => document.querySelector('[aria-label=Pages] button:last-child').click())
  await expect.poll(() => rowsOf(rig, 'Timeline')).toHaveLength(15)
  await rig.click('//*[@role="treeitem"][contains(., "skip 0 → 6")]')
  await expect
    .poll(() => textOf(rig, named('Call stack')))
    .toMatch(/call site \S*store\/paging\.ts:\d+:\d+ commit\('SET_SKIP'/)
})

test('where does this path lead, and why not?', async ({ shop: { panel } }) => {
  const input = panel.getByLabel('Resolve a path')
  const answer = panel.getByRole('status', { name: 'Where the path leads' })
  await row(panel, 'Modules', 'products/paging/').click()
  await input.pressSequentially('../fil')
  await input.press('Tab')
  await input.pressSequentially('a')
  await input.press('Tab')
  await expect(input).toHaveValue('../filter/apply')
  await expect(row(panel, 'Modules', /from|↑|here/)).toHaveText([
    /^products.*↑ 1/,
    /^paging.*from/,
    /^filter.*→ here/,
  ])

  await input.fill('state.$parent.total')
  await expect(answer).toContainText(/products\.total\s*48/)
  await input.fill('pageCount')
  await expect(answer).toContainText(/getter products\/paging\/pageCount.*8/)
  await input.fill('../../../find')
  await expect(answer).toContainText('climbs above the root')
  await input.fill('../fnd')
  await answer.getByRole('button', { name: '../find' }).click()
  await expect(answer).toContainText('action products/find')

  await row(panel, 'Modules', 'cart/shipping/').click()
  await expect(answer).toContainText('state.$parent is cart › delivery, but ../ climbs to cart')
  await panel.getByRole('tab', { name: 'Namespaces' }).click()
  await row(panel, 'Scopes', 'checkout').click()
  await expect(input).toHaveValue('../checkout')
})

test('how do I hand this bug to someone?', async ({ page, shop: { panel } }) => {
  await addToCart(page)
  await expect(row(panel, 'Timeline', 'cart/ADD')).toBeVisible()
  const file = await download(panel, () => choose(panel, 'Export', 'Export the recording'))
  expect(file.name).toBe('shop.treeline.json')
  expect(openRecording(readFileSync(file.path)).stateAt(11).cart.lines).toHaveLength(1)

  await choose(panel, row(panel, 'Timeline', 'cart/ADD'), 'Write a test…')
  const written = await download(panel, () => panel.getByRole('button', { name: 'Save' }).click())
  expect(readFileSync(written.path, 'utf8')).toContain(
    'store.commit("cart/ADD", store.state.products.items[0])',
  )
})
