/** Acting on the app does what the panel shows. */
import { choose, expect, row, test } from './rig'
import { rewind } from './rig/travel'

const valueBox = (panel) => panel.getByRole('textbox', { name: 'Value' })
const stateOf = (page, key) =>
  page.evaluate((each) => JSON.stringify(window.store.state[each]), key)
const makeLines = () =>
  void window.lab.make({
    strict: true,
    state: { lines: ['fern', 'moss', 'ivy'].map((name) => ({ name, n: 1 })), at: new Date(0) },
    mutations: { shift: (s) => s.lines.shift(), push: (s, name) => s.lines.push({ name, n: 1 }) },
    modules: { inner: { state: { a: 1 } } },
  })

test('an open edit stays with its object, and keeps its type', async ({ page, site, open }) => {
  await page.goto(site.lab)
  await page.evaluate(makeLines)
  const { panel } = await open()
  const dialog = panel.getByRole('dialog')
  await row(panel, 'State', 'lines:').click()
  await row(panel, 'State', /^1:/).click()
  await choose(panel, row(panel, 'State', /^n:/), 'Edit…')
  await valueBox(panel).fill('5')
  await page.evaluate(() => window.store.commit('shift'))
  await expect(dialog.getByRole('heading')).toHaveText('Edit lines[0].n')
  await valueBox(panel).press('Enter')
  await expect
    .poll(() => stateOf(page, 'lines'))
    .toBe('[{"name":"moss","n":5},{"name":"ivy","n":1}]')

  await choose(panel, row(panel, 'State', /^0:/), 'Edit…')
  await dialog.waitFor()
  await page.evaluate(() => window.store.commit('shift'))
  await expect(dialog).toContainText('left the state in #3')
  await expect(dialog.getByRole('button', { name: 'Save' })).toBeDisabled()
  await dialog.getByRole('button', { name: 'Cancel' }).click()

  await choose(panel, row(panel, 'State', /^at:/), 'Edit…')
  await expect(valueBox(panel)).toHaveValue('new Date("1970-01-01T00:00:00.000Z")')
  await valueBox(panel).fill('"1971"')
  await expect(dialog).toContainText('The type changes from Date to string')
  await valueBox(panel).fill('new Date("1971-01-01")')
  await valueBox(panel).press('Enter')
  await expect.poll(() => page.evaluate(() => window.store.state.at.getUTCFullYear())).toBe(1971)
})

test('what could lose data asks first, or acts once', async ({ page, site, open }) => {
  await page.goto(site.lab)
  await page.evaluate(makeLines)
  const { panel, devtools } = await open()
  const dialog = panel.getByRole('dialog')
  await choose(panel, row(panel, 'State', 'inner:'), 'Add to it…')
  await panel.getByLabel('Key', { exact: true }).fill('a')
  await valueBox(panel).fill('2')
  await valueBox(panel).press('Enter')
  await expect(dialog).toContainText('It has that key already')
  await dialog.getByRole('button', { name: 'Replace' }).click()
  await choose(panel, row(panel, 'State', 'inner:'), 'Delete')
  await expect(dialog).toContainText('Delete the state of inner?')
  await dialog.getByRole('button', { name: 'Cancel' }).click()

  await row(panel, 'State', 'lines:').click()
  await row(panel, 'State', /^0:/).click()
  await devtools.keyboard.down('Delete')
  await row(panel, 'State', 'Array(2)').waitFor()
  await devtools.keyboard.down('Delete')
  await devtools.keyboard.up('Delete')

  await panel.getByLabel('Resolve a path').fill('push')
  await panel.getByRole('button', { name: 'Run…' }).click()
  await panel.getByRole('textbox', { name: 'Payload' }).fill('"sage"')
  await panel
    .getByRole('button', { name: 'Commit' })
    .evaluate((each) => (each.click(), each.click()))
  await expect(dialog).toHaveCount(0)
  const names = await page.evaluate(() => window.store.state.lines.map(({ name }) => name))
  expect([names, await stateOf(page, 'inner')]).toEqual([['moss', 'ivy', 'sage'], '{"a":2}'])
})

test('a value, a payload and the store go to the console as themselves', async ({
  page,
  site,
  open,
}) => {
  await page.goto(site.lab)
  await page.evaluate(makeLines)
  await page.evaluate(() => window.store.commit('push', (window.given = { inner: {} })))
  const { panel } = await open()
  await choose(panel, row(panel, 'State', 'lines:'), 'Send to the console')
  await choose(panel, row(panel, 'Modules', 'root'), 'Send the store to the console')
  await choose(panel, row(panel, 'Timeline', 'push'), 'Send the payload to the console')
  await row(panel, 'Timeline', 'push').click()
  await panel.getByRole('tab', { name: 'Payload' }).click()
  await choose(panel, row(panel, 'Value of the payload', 'inner'), 'Send to the console')
  await expect(panel.getByText('as temp4')).toBeVisible()
  const same = ({ store, given, temp1, temp2, temp3, temp4 } = window) =>
    [temp1 === store.state.lines, temp2 === store, temp3 === given, temp4 === given.inner].join()
  expect(await page.evaluate(`(${same})()`)).toBe('true,true,true,true')
})

test('the selection, pins and switches outlast a reload, and each page load is told apart', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=2`)
  const { panel } = await open()
  const options = panel.getByLabel('Page', { exact: true }).locator('option')
  await choose(panel, row(panel, 'State', 'count'), 'Pin')
  await choose(panel, row(panel, 'State', 'count'), 'Who wrote this?')
  await choose(panel, 'Recorder settings', 'Record traces')
  await page.evaluate(() => window.store.commit('add'))
  await expect(row(panel, 'Writers', '')).toHaveCount(2)

  await page.reload()
  await expect(row(panel, 'Writers', '')).toHaveCount(1)
  await expect(panel.getByRole('list', { name: 'Pinned values' })).toContainText(/count\s*2/)
  await panel.getByRole('button', { name: 'Pause recording' }).click()
  await panel.getByRole('button', { name: 'Resume recording' }).waitFor()
  await page.goto(`${site.lab}?counter=a&add=5`)
  await expect(options).toHaveText([
    'a · /dev/e2e/sites/lab.html',
    /lab.html \(previous page load\) · \d\d:\d\d:\d\d · 1 entry/,
    /lab.html \(earlier page load\) · \d\d:\d\d:\d\d · 2 entries/,
  ])
  await panel.getByRole('button', { name: 'Resume recording' }).click()
  await panel.getByRole('button', { name: 'Recorder settings' }).click()
  await expect(panel.getByRole('menuitemcheckbox', { name: 'Record traces' })).toBeChecked()
  await panel.getByRole('menu').press('Escape')
  await expect(panel.getByTitle('The kind of store')).toHaveText('vuex-treeline')

  await panel.getByRole('button', { name: 'Clear the history' }).click()
  await expect(options.nth(1)).toContainText('lab.html (before clearing)')
})

test('Look here stops Play, and picking another recording returns the app', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=1`)
  const { panel } = await open()
  await row(panel, 'Timeline', 'add').waitFor()
  await panel.getByRole('button', { name: 'Clear the history' }).click()
  await expect(row(panel, 'Timeline', 'add')).toHaveCount(0)
  await page.evaluate(() => Array.from({ length: 200 }, () => window.store.commit('add')))
  await row(panel, 'Timeline', '199 → 200').click()
  await rewind(panel)
  await panel.getByRole('button', { name: 'Play', exact: true }).click()
  await panel.getByRole('button', { name: 'Stop playing' }).waitFor()
  await panel.getByRole('button', { name: 'Look here' }).click()
  await expect(panel.getByRole('button', { name: 'Play', exact: true })).toBeVisible()
  await expect(page.locator('output')).toHaveText('200')
  await panel.getByLabel('Page', { exact: true }).selectOption({ index: 1 })
  await expect(page.locator('output')).toHaveText('201')
})

test('a replay that differs links to the entry, and gives the error', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=1`)
  await page.evaluate(() =>
    window.store.hotUpdate({ mutations: { add: (state) => state.no.such } }),
  )
  const { panel } = await open()
  await panel.getByRole('button', { name: 'Replay the mutations' }).click()
  const dialog = panel.getByRole('dialog')
  await dialog.getByRole('button', { name: 'Replay' }).click()
  await expect(dialog).toContainText(
    /It throws now\.\s*TypeError: Cannot read properties of undefined/,
  )
  await dialog.getByRole('button', { name: 'entry 1 add' }).click()
  await expect(panel.getByLabel('Page', { exact: true }).locator(':checked')).toContainText(
    'before the replay',
  )
  await expect(row(panel, 'Changes', 'count')).toContainText(/0\s*→\s*1/)
})

test('a large store: the search finds an action, and the map opens readable around it', async ({
  page,
  site,
  open,
}) => {
  await page.goto(site.lab)
  await page.evaluate(() => {
    const group = (count, make) =>
      Object.fromEntries(Array.from({ length: count }, (_, at) => make(at)))
    const leaf = (name) => [name, { namespaced: true, actions: { [`load_${name}`]() {} } }]
    const area = (at) => [
      `area${at}`,
      { namespaced: true, modules: group(12, (n) => leaf(`part${at}x${n}`)) },
    ]
    window.lab.make({ modules: { ...group(24, area), last: {} } })
  })
  const { panel } = await open()
  await panel.getByLabel('Search the tree').fill('load_part17x9')
  await expect(row(panel, 'Modules', '')).toHaveText([
    /root/,
    /area17/,
    /part17x9/,
    /load_part17x9/,
  ])
  await row(panel, 'Modules', 'load_').click()
  await expect(panel.getByLabel('Resolve a path')).toHaveValue('load_part17x9')
  await panel.getByRole('button', { name: 'Module map' }).click()
  const selected = panel
    .getByRole('dialog')
    .getByRole('button', { name: 'area17 › part17x9', exact: true })
  await expect(panel.getByRole('dialog')).toContainText('of 314')
  await expect.poll(async () => (await selected.boundingBox()).height).toBeGreaterThan(21)
  await selected.click({ trial: true })
})

test('on Pinia, the tree, the resolver and the map speak of stores', async ({
  page,
  site,
  open,
}) => {
  await page.goto(site.lab)
  await page.evaluate(async () => {
    const { createPinia, defineStore } = await window.lab.loadPinia()
    const pinia = createPinia()
    window.lab.record(pinia)
    const user = defineStore('user', {
      state: () => ({ spent: 0 }),
      actions: {
        charge(sum) {
          this.spent += sum
        },
      },
    })(pinia)
    const cart = defineStore('cart', {
      state: () => ({ n: 1 }),
      actions: {
        async pay(sum, tip) {
          await user.charge(sum + tip)
          throw new Error('no receipt')
        },
      },
    })(pinia)
    Object.assign(window, { user, cart })
  })
  const { panel } = await open()
  await choose(panel, row(panel, 'State', 'cart:'), 'Edit…')
  await valueBox(panel).fill('{ n: 7 }')
  await valueBox(panel).press('Enter')
  await expect.poll(() => page.evaluate(() => window.cart.n)).toBe(7)

  await row(panel, 'Modules', /^cart/).click()
  await panel.getByLabel('Resolve a path').fill('pay')
  await panel.getByRole('button', { name: 'Run…' }).click()
  await panel.getByRole('textbox', { name: 'Arguments' }).fill('2, 1')
  await panel.getByRole('button', { name: 'Call' }).click()
  await expect(panel.getByText(/cart\/pay failed with .*no receipt/)).toBeVisible()
  await expect.poll(() => page.evaluate(() => window.user.spent)).toBe(3)
  await expect(panel.getByRole('main')).not.toContainText(/dynamic|mutation|namespace|\.\.\//i)

  await choose(panel, row(panel, 'Timeline', 'cart/pay'), 'Write a test…')
  await expect(panel.getByRole('dialog')).toContainText('useStore("cart").pay(2, 1)')
  await panel.getByRole('dialog').getByRole('button', { name: 'Close' }).click()
  await panel.getByRole('button', { name: 'Store map' }).click()
  await expect(panel.getByRole('button', { name: /cart calls user/ })).toBeAttached()
  await expect(panel.getByRole('dialog')).not.toContainText(/root|namespace/)
})

test('an empty timeline leads to what the last page load recorded', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a`)
  const { panel } = await open()
  await page.evaluate(() => window.store.commit('add'))
  await expect(row(panel, 'Timeline', '0 → 1')).toBeVisible()
  await page.reload()
  await panel.getByRole('button', { name: 'Show the 1 entry from before the page loaded' }).click()
  await expect(row(panel, 'Timeline', '0 → 1')).toBeVisible()
})
