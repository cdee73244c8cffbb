import { choose, expect, row, test } from './rig'
import { rewind } from './rig/travel'

test.beforeEach(({ page, site }) => page.goto(site.lab))

const details = (panel) => panel.getByRole('region', { name: 'Details' })

test('falsy payloads, markup and things that cannot be carried show as text', async ({
  page,
  open,
}) => {
  const markup = '<img src=x onerror=alert(1)>'
  await page.evaluate((text) => {
    const { make, Vue } = window.lab
    const store = make(
      { state: { [text]: text }, mutations: { [text]: (s, value) => (s.last = value) } },
      text,
    )
    const component = Vue.createApp({ render: () => null }).mount('#app')
    for (const payload of [0, '', false, null, document.querySelector('#app'), window, component])
      store.commit(text, payload)
  }, markup)
  const { panel } = await open()
  await expect(row(panel, 'State', markup)).toContainText(`${markup}:"${markup}"`)
  await expect(panel.getByLabel('Page', { exact: true })).toContainText(markup.slice(0, 30))
  for (const [index, text] of [
    '0',
    '""',
    'false',
    'null',
    '<div#app>',
    'Window',
    'Component instance',
  ].entries()) {
    await row(panel, 'Timeline', markup).nth(index).click()
    await panel.getByRole('tab', { name: 'Payload' }).click()
    await expect(row(panel, 'Value of the payload', '')).toHaveText(text)
  }
  await expect(panel.locator('img')).toHaveCount(0)
})

test('the selection and the scroll position stay while a timer commits', async ({ page, open }) => {
  await page.evaluate(() => {
    const store = window.lab.counter()
    for (let n = 0; n < 200; n++) store.commit('add')
    setInterval(() => store.commit('add'), 10)
  })
  const { panel } = await open()
  await panel.getByRole('tree', { name: 'Timeline' }).press('Home')
  await row(panel, 'Timeline', 'count 2 → 3').click()
  const newest = async () =>
    Number(await panel.getByRole('slider', { name: 'Time travel' }).getAttribute('max'))
  await expect.poll(newest).toBeGreaterThan((await newest()) + 50)
  await expect(row(panel, 'Timeline', 'count 2 → 3')).toHaveAttribute('aria-selected', 'true')
  await expect(row(panel, 'Timeline', 'count 0 → 1')).toBeInViewport()
})

test('getters show what the app computed, and run only when asked', async ({ page, open }) => {
  await page.evaluate(() => {
    window.runs = 0
    const store = window.lab.make({
      state: { n: 2 },
      getters: { broken: (s) => s.none.x, used: (s) => s.n, unused: () => ++window.runs },
    })
    void store.getters.used
    Promise.try(() => store.getters.broken).catch(() => {})
  })
  const { panel } = await open()
  await expect(row(panel, 'Getters', '')).toHaveText([
    /broken\s*threw TypeError/,
    /used\s*2/,
    /unused\s*never ran/,
  ])
  expect(await page.evaluate(() => window.runs)).toBe(0)
  await panel.getByRole('button', { name: 'Run unused' }).click()
  await expect(row(panel, 'Getters', 'unused')).toHaveText(/unused\s*1/)
})

test('the trees follow modules that come and go, and the cursor', async ({ page, open }) => {
  await page.evaluate(() => void window.lab.make({ modules: { plain: {} } }))
  const { panel } = await open()
  await expect(row(panel, 'Modules', '')).toHaveCount(2)
  await page.evaluate(() =>
    window.store.registerModule(['plain', 'x/y'], { namespaced: true, state: () => ({ n: 1 }) }),
  )
  await expect(row(panel, 'Modules', '')).toHaveText([
    'root',
    /plain\s*not namespaced/,
    /x\/y\s*x\/y\/\s*dynamic/,
  ])
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await expect(row(panel, 'Modules', 'x/y')).toContainText('not yet registered')
  await panel.getByRole('button', { name: 'Back to present' }).click()
  await row(panel, 'Modules', 'dynamic').click()
  await page.evaluate(() => window.store.unregisterModule(['plain', 'x/y']))
  await expect(row(panel, 'Modules', 'plain')).toHaveAttribute('aria-selected', 'true')
})

test('the slider and play move the app, and continuing from the past asks first', async ({
  page,
  open,
}) => {
  await page.evaluate(() =>
    [1, 1, 1].forEach(
      (
        (store) => (n) =>
          store.commit('add', n)
      )(window.lab.counter()),
    ),
  )
  const { panel } = await open()
  const output = page.locator('output')
  await rewind(panel)
  await panel.getByRole('slider', { name: 'Time travel' }).fill('1')
  await expect(output).toHaveText('1')
  await panel.getByRole('button', { name: 'Play', exact: true }).click()
  await expect(output).toHaveText('3')
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await panel.getByRole('button', { name: 'Continue from here' }).click()
  await panel.getByRole('dialog').getByRole('button', { name: 'Continue' }).click()
  await expect(row(panel, 'Timeline', '')).toHaveCount(2)
  await expect(panel.getByLabel('Page', { exact: true })).toContainText('before continuing')
  await expect(output).toHaveText('2')
  await panel.getByRole('button', { name: 'Clear the history' }).click()
  await expect(row(panel, 'Timeline', '')).toHaveCount(0)
})

test('commits from the resolver, runs an entry again, and edits strict state', async ({
  page,
  open,
  treeline,
}) => {
  await page.evaluate(
    () =>
      void window.lab.make({
        strict: true,
        state: { list: [], n: 1 },
        mutations: { push: (s, item) => item.a.at(0) && s.list.push(item) },
        modules: { inner: { namespaced: true } },
      }),
  )
  const { panel } = await open()
  await row(panel, 'Modules', 'inner').click()
  await panel.getByLabel('Resolve a path').fill('../push')
  await panel.getByRole('button', { name: 'Run…' }).click()
  await panel.getByRole('textbox', { name: 'Payload' }).fill('{ a: oops }')
  await expect(panel.getByRole('dialog')).toContainText('text needs quotes')
  await panel.getByRole('textbox', { name: 'Payload' }).fill('{}')
  await panel.getByRole('button', { name: 'Commit' }).click()
  await expect(panel.getByRole('dialog').getByRole('alert')).toContainText('It threw TypeError')
  await panel.getByRole('textbox', { name: 'Payload' }).fill("{ a: 'b', }")
  await panel.getByRole('button', { name: 'Commit' }).click()
  await choose(panel, row(panel, 'Timeline', '../push').nth(1), 'Run again')

  await row(panel, 'Modules', 'root').click()
  await choose(panel, row(panel, 'State', /^n:/), 'Edit…')
  await panel.getByRole('textbox', { name: 'Value' }).fill('5')
  await panel.getByRole('textbox', { name: 'Value' }).press('Enter')
  await choose(panel, row(panel, 'State', 'list:'), 'Add to it…')
  await panel.getByRole('textbox', { name: 'Value' }).fill('7')
  await panel.getByRole('button', { name: 'Save' }).click()
  await choose(panel, row(panel, 'State', /^n:/), 'Delete')
  await expect(row(panel, 'Timeline', '')).toHaveCount(6)

  const recording = await treeline.recording()
  expect(recording.entries.map(({ kind, from }) => `${kind} ${from}`)).toEqual([
    ...Array(3).fill('mutation inner'),
    ...Array(3).fill('edit undefined'),
  ])
  expect(recording.stateAt(5)).toEqual({ list: [{ a: 'b' }, { a: 'b' }, 7], n: 5, inner: {} })
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await expect.poll(() => page.evaluate(() => window.store.state.n)).toBe(5)
})

test('filters, mutes, searches, copies and draws the shop', async ({ page, site, open }) => {
  await page.goto(site.shop)
  const { panel } = await open()
  const [rows, filter] = [row(panel, 'Timeline', ''), panel.getByLabel('Filter timeline')]
  for (const [text, count] of [
    ['', 10],
    ['set_orders', 3],
    ['kind:action', 4],
    ['module:orders/paging', 3],
    ['path:products.items[0].name', 3],
    ['-kind:mutation orders', 2],
    ['', 10],
  ]) {
    await filter.fill(text)
    await expect(rows, text).toHaveCount(count)
  }
  await choose(panel, row(panel, 'Timeline', 'orders/find'), 'Mute this type')
  await expect(panel.getByText('3 entries are muted')).toBeVisible()
  await panel.getByLabel('Search the tree').fill('ship')
  await expect(row(panel, 'Modules', '')).toHaveCount(4)
  await panel.getByLabel('Search the state').fill('visa')
  await choose(panel, row(panel, 'State', 'cart.card'), 'Copy path')
  await filter.press('Control+v')
  await expect(filter).toHaveValue('cart.card')

  await panel.getByRole('button', { name: 'Module map' }).click()
  await expect(
    panel.getByRole('button', { name: 'orders › paging calls orders: ../find' }),
  ).toBeVisible()
  await panel.getByRole('button', { name: 'Zoom out' }).click()
  await panel.getByRole('button', { name: 'cart › delivery', exact: true }).click()
  await expect(details(panel)).toContainText('SET_SPEED')
})

test('each problem leads to its entry or its module', async ({ page, open }) => {
  await page.evaluate(() => {
    const shared = { state: { n: 0 }, getters: { twin: () => 1 } }
    const child = {
      namespaced: true,
      mutations: { reach: (s) => s.$parent.n++ },
      actions: {
        lost: ({ commit }) => commit('../ad'),
        fail: () => Promise.reject(new Error('x')),
      },
    }
    const store = window.lab.make({
      state: { n: 0 },
      mutations: { add() {} },
      modules: { a: shared, b: shared, child },
    })
    store.commit('child/reach')
    store.dispatch('child/lost')
    store.state.n++
    setTimeout(() => store.dispatch('child/fail'))
  })
  const { panel } = await open()
  await panel.getByRole('tab', { name: 'Problems' }).click()
  await expect(row(panel, 'Problems found', '')).toHaveText([
    ...['Unhandled rejection', 'child/fail', 'Resolves to nothing', '../ad from child'],
    ...['Write outside a mutation', 'n', 'Writes outside its module', 'child/reach wrote n'],
    ...['Duplicate getter', 'twin in a, b', 'Shared state object', 'a and b'],
  ])
  await row(panel, 'Problems found', '../ad').click()
  await expect(panel.getByRole('status', { name: 'Where the path leads' })).toContainText(
    'Did you mean ../add',
  )
  await row(panel, 'Problems found', 'twin in').click()
  await expect(details(panel)).toContainText('hidden by a duplicate')
})

test('100,000 entries, 5,000 modules and 100,000 items draw only what is on screen', async ({
  page,
  open,
}) => {
  await page.evaluate(() => {
    const modules = Object.fromEntries(
      Array.from({ length: 5000 }, (_, index) => [`m${index}`, { namespaced: true }]),
    )
    const store = window.lab.make({
      state: { items: Array.from({ length: 1e5 }, (_, index) => index), n: 0 },
      mutations: { add: (s) => s.n++ },
      modules,
    })
    for (let n = 0; n < 1e5; n++) store.commit('add')
  })
  const { panel } = await open()
  await expect(row(panel, 'Timeline', '99999 → 100000')).toBeVisible({ timeout: 60_000 })
  await row(panel, 'State', 'items:').click()
  await panel
    .getByRole('tree', { name: 'State', exact: true })
    .evaluate((tree) => (tree.scrollTop = 22 * 99_990))
  await expect(row(panel, 'State', '99999:')).toBeVisible()
  await panel.getByRole('tree', { name: 'Modules' }).press('End')
  await expect(row(panel, 'Modules', 'm4999')).toBeVisible()
  expect(await panel.getByRole('treeitem').count()).toBeLessThan(200)
})

test('on Vuex and Pinia, the panel says what it cannot know', async ({ page, open }) => {
  await page.evaluate(async () => {
    const Pinia = await window.lab.loadPinia()
    const { Vuex, Vue, treeline, treelinePinia } = window.lab
    Vuex.createStore({
      plugins: [treeline({ name: 'vuex' })],
      getters: { one: () => 1 },
      actions: { find() {} },
      modules: { inner: { namespaced: true } },
    })
    const pinia = Pinia.createPinia().use(treelinePinia({ name: 'pinia' }))
    Vue.createApp({}).use(pinia)
    Pinia.defineStore('cart', { state: () => ({ n: 0 }) })(pinia).n++
  })
  const { panel } = await open()
  await expect(row(panel, 'Getters', 'one')).toContainText('never ran')
  await row(panel, 'Getters', 'one').getByRole('button').click()
  await expect(row(panel, 'Getters', 'one')).toHaveText(/one\s*1/)
  await row(panel, 'Getters', 'one').click()
  await expect(details(panel)).toContainText('Its first recorded run')
  await row(panel, 'Modules', 'inner').click()
  await panel.getByLabel('Resolve a path').fill('../find')
  await expect(panel.getByRole('status', { name: 'Where the path leads' })).toContainText(
    'would work with the vuex-treeline store',
  )

  await row(panel, 'Timeline', 'cart.n').click()
  await expect(row(panel, 'Changes', 'cart.n')).toContainText('0→1')
  await row(panel, 'Modules', 'cart').click()
  await choose(panel, 'Recorder settings', 'What this store cannot do')
  await expect(panel.getByRole('dialog')).toContainText('Pinia has none')
})
