/** The panel's answers on everyday code: lists that change, slow actions, and Pinia. */
import { choose, expect, row, test } from './rig'
import { rewind } from './rig/travel'

const details = (panel) => panel.getByRole('region', { name: 'Details' })
const commit = (page, ...call) => page.evaluate((args) => window.store.commit(...args), call)

test('writers and a pin stay with a row as its list changes', async ({
  page,
  site,
  open,
}, info) => {
  await page.goto(site.lab)
  await page.evaluate(() => {
    const store = window.lab.make({
      state: { lines: [] },
      mutations: {
        add: (s, id) => s.lines.push({ id, quantity: 1 }),
        more: (s, id) => s.lines.find((line) => line.id === id).quantity++,
        drop: (s, id) => (s.lines = s.lines.filter((line) => line.id !== id)),
        toTop: (s) => s.lines.unshift(s.lines.pop()),
        refetch: (s, more = 0) =>
          (s.lines = s.lines.map(({ id, quantity }) => ({ id, quantity: quantity + more }))),
      },
    })
    for (const id of ['fern', 'ivy', 'moss', 'palm']) store.commit('add', id)
    for (const id of ['fern', 'ivy']) store.commit('more', id)
  })
  const { panel, element } = await open()
  await row(panel, 'State', 'lines:').click()
  await row(panel, 'State', /^1:/).click()
  await row(panel, 'State', /^quantity:/).dblclick()
  await panel.getByRole('button', { name: 'Pin', exact: true }).click()
  const pins = panel.getByRole('list', { name: 'Pinned values' })

  await commit(page, 'drop', 'fern')
  await commit(page, 'refetch')
  await commit(page, 'refetch', 5)
  await expect(pins).toContainText(/lines\[0\]\.quantity\s*7/)
  await expect(row(panel, 'Writers', '')).toHaveText([
    /#9\s*refetch\s*= 7\s*replaced/,
    /#6\s*more\s*= 2/,
    /#2\s*add\s*= 1/,
  ])
  await panel.getByLabel('Show 1 entry that replaced it by an equal copy').check()
  await expect(row(panel, 'Writers', '#8')).toContainText('replaced')
  await expect(row(panel, 'Timeline', '#8')).toContainText('lines replaced, same contents')
  await commit(page, 'toTop')
  await commit(page, 'drop', 'ivy')
  await expect(pins).toContainText('left the state in #11')
  await expect(details(panel)).toContainText(/It left the state in\s*#11 drop/)
  await expect(row(panel, 'Writers', '')).toHaveCount(4)
  await element.screenshot({ path: info.outputPath('writers.png') })

  await panel.getByRole('button', { name: 'Show the selected module' }).click()
  await expect(row(panel, 'State', /^quantity:/)).toBeVisible()
  await row(panel, 'Timeline', 'toTop').click()
  await expect(row(panel, 'Changes', '')).toHaveText([/lines\[0\]\s*moved from\s*lines\[2\]/])
  await expect(pins).toContainText(/lines\[1\]\.quantity\s*7/)
  await element.screenshot({ path: info.outputPath('move.png') })

  await panel.getByRole('tab', { name: 'State' }).click()
  await row(panel, 'State after the entry', 'lines:').click()
  await row(panel, 'State after the entry', /^0:/).dblclick()
  await expect(row(panel, 'Writers', '')).toHaveText([/#9\s*refetch/, /#4\s*add/])
  await panel.getByRole('button', { name: 'Back to entry 10' }).click()
  await expect(row(panel, 'State after the entry', '')).toHaveCount(4)
})

test('an action means its end in every view', async ({ page, site, open }) => {
  await page.goto(site.shop)
  const add = () => page.getByRole('button', { name: /^Add / }).first().click()
  await add()
  await page.getByRole('button', { name: 'Check out' }).click()
  const { panel } = await open()
  await expect(row(panel, 'Timeline', 'cart/checkout')).toContainText(/s$/)
  await add()
  await row(panel, 'Timeline', 'cart/checkout').click()
  await expect(row(panel, 'Getters affected', 'cart/count')).toContainText('1 → 0')
  // The shop draws no subtotal for an empty cart.
  await expect(row(panel, 'Getters affected', 'cart/subtotal')).toContainText('2600 → not run')
  await panel.getByRole('tab', { name: 'State' }).click()
  await panel.getByLabel('Search the state').fill('placed')
  await expect(row(panel, 'State after the entry', 'cart.placed')).toContainText(/placed:\s*\d+/)
  await rewind(panel)
  await details(panel).getByRole('button', { name: 'Look here' }).click()
  await expect(page.getByText('1 in all')).toBeHidden()
  await row(panel, 'Timeline', 'cart/ADD')
    .first()
    .click({ modifiers: ['Shift'] })
  await expect(row(panel, 'Changes', 'cart.lines[0]')).toContainText('−')
})

for (const theme of ['default', 'dark']) {
  test.describe(theme, () => {
    test.use({ look: { theme } })
    test('a rollback is marked, in either order, and found', async ({ page, site, open }, info) => {
      await page.goto(site.lab)
      await page.evaluate(async () => {
        const store = window.lab.make({
          state: { list: ['fern'], theme: 'light' },
          mutations: {
            SET: (s, list) => (s.list = list),
            PUSH: (s, item) => s.list.push(item),
            TOGGLE: (s) => (s.theme = 'dark'),
          },
          actions: {
            add: ({ commit }, item) => commit('PUSH', item),
            async save({ state: { list }, commit }) {
              commit('SET', [])
              await new Promise((resolve) => setTimeout(resolve))
              commit('SET', list)
            },
          },
        })
        await Promise.all([store.dispatch('save'), store.dispatch('add', 'ivy')])
        store.commit('TOGGLE')
      })
      const { panel, element, devtools } = await open()
      const [rows, filter] = [row(panel, 'Timeline', ''), panel.getByLabel('Filter timeline')]
      const numbers = (...seqs) => seqs.map((seq) => new RegExp(`#${seq}\\s*\\d:\\d\\d\\.\\d{3}`))
      await expect(rows).toHaveText(numbers(1, 2, 5, 3, 4, 6))
      await panel.getByRole('tab', { name: 'Problems 1' }).click()
      await row(panel, 'Problems found', 'save erased what add wrote').click()
      await expect(row(panel, 'Timeline', 'overwrites #4')).toHaveAttribute('aria-selected', 'true')
      await expect(details(panel)).toContainText(/It erased what\s*#4 PUSH\s*wrote to list\[0\]/)
      await element.screenshot({ path: info.outputPath('overwrite.png') })
      await panel.getByRole('button', { name: 'Order by time' }).click()
      await expect(rows).toHaveText(numbers(1, 2, 3, 4, 5, 6))
      await devtools.setViewportSize({ width: 555, height: 600 })
      await element.screenshot({ path: info.outputPath('narrow.png') })
      await devtools.setViewportSize({ width: 1200, height: 500 })
      await panel.getByRole('button', { name: 'Order by time' }).click()

      await choose(panel, 'Filters and muted types', 'Collapse all')
      await expect(rows).toHaveCount(3)
      await filter.fill('PUSH')
      await expect(rows).toHaveText(numbers(3, 4))
      await expect(rows).toHaveClass([/context/, /^(?!.*context)/])
      await filter.fill('dark')
      await expect(rows).toHaveText(numbers(6))
      await filter.fill('Kind: acton')
      await expect(panel.getByText('No kind is called “acton”')).toBeVisible()
      await filter.fill('-save pa')
      await filter.press('Tab')
      await expect(panel.getByRole('listbox', { name: 'Terms' }).getByRole('option')).toHaveCount(2)
      await filter.press('Tab')
      await expect(filter).toHaveValue('-save path:list')
      await expect(rows).toHaveText(numbers(1, 2, 5, 3, 4))
      await filter.pressSequentially(' kind:m')
      await element.screenshot({ path: info.outputPath('filter.png') })
    })
  })
}

test('on Pinia, a write is named and shares its action’s row', async ({
  page,
  site,
  open,
}, info) => {
  await page.goto(site.lab)
  await page.evaluate(async () => {
    const { createPinia, defineStore } = await window.lab.loadPinia()
    const pinia = createPinia().use(window.lab.treelinePinia())
    window.lab.Vue.createApp({}).use(pinia)
    const search = defineStore('search', {
      state: () => ({ text: '', found: null, page: 1 }),
      actions: {
        next() {
          this.page++
        },
        async find(answer) {
          this.found = await answer
        },
      },
    })(pinia)
    search.next()
    search.$patch({ page: 5 })
    const slow = new Promise((resolve) => setTimeout(resolve, 0, 'old'))
    await Promise.all([search.find(slow), search.find('new')])
    setTimeout(() => (search.text = 'fern'))
  })
  const { panel, element } = await open()
  await expect(row(panel, 'Timeline', 'search/next')).toContainText('page 1 → 2')
  await expect(row(panel, 'Timeline', 'search.text')).toContainText('"" → "fern"')
  await expect(row(panel, 'Timeline', 'search/find')).toHaveText([
    /"new" → "old".*race/,
    /null → "new"(?!.*race)/,
  ])
  await row(panel, 'Timeline', '$patch').click()
  await expect(details(panel)).not.toContainText('mutation')
  await row(panel, 'Timeline', 'search/next').click()
  await details(panel)
    .getByRole('button', { name: /^#\d search\.page/ })
    .click()
  await expect(row(panel, 'Timeline', 'search/next')).toHaveAttribute('aria-selected', 'true')
  await element.screenshot({ path: info.outputPath('pinia.png') })
})

test('an action that was cut, and a late commit, say so', async ({ page, site, open }) => {
  await page.goto(site.lab)
  await page.evaluate(async () => {
    const store = window.lab.make({
      state: { n: 0 },
      mutations: { ADD: (s) => s.n++ },
      actions: {
        async load({ commit }) {
          commit('ADD')
          await Promise.resolve()
          commit('ADD')
        },
        async pay({ commit }) {
          await new Promise((resolve) => (window.answer = resolve))
          commit('ADD')
        },
      },
    })
    await store.dispatch('load')
    store.dispatch('pay')
  })
  const { panel } = await open()
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await panel.getByRole('button', { name: 'Continue from here' }).click()
  await panel.getByRole('dialog').getByRole('button', { name: 'Continue' }).click()
  await expect(row(panel, 'Timeline', 'load')).toHaveText(/cut$/)
  await page.evaluate(() => window.answer())
  await row(panel, 'Timeline', 'late').click()
  await expect(details(panel)).toContainText('Made by pay, an action that is no longer')
})
