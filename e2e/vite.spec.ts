/** The packed package in new Vite and Nuxt apps, with one line in their config. */
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import about from '../package.json' with { type: 'json' }
import { choose, expect, firefoxTest, row, test } from './rig'
import { newApp, versionOf } from './rig/new-app'
import { typeAtOnce } from './rig/typing'
import { rewind } from './rig/travel'

const RECORDER = /treeline/i
const versions = (...names) => Object.fromEntries(names.map((name) => [name, versionOf(name)]))
const DEV = ['--host', '127.0.0.1', '--port', '0']

const ask = (app, ...words) => JSON.parse(app.run('treeline', ...words, '--json'))
const stepBack = (panel) => panel.getByRole('button', { name: 'Step back' }).click()

async function openPanel(context, address, errors) {
  const panel = await context.newPage()
  panel.on('pageerror', (error) => errors.push(error.stack))
  await panel.goto(address)
  return panel
}

test.describe('the search example', () => {
  let app, address, home
  test.beforeAll(async () => {
    app = newApp('examples/search', versions('vue', 'vite', '@vitejs/plugin-vue', 'pinia'))
    app.edit('vite.config.ts', 'treeline()', 'treeline({ overlay: true })')
    address = await app.serve('vite', ...DEV)
    home = new URL('/', address).href
  })
  test.afterAll(() => app.close())

  test('the panel shows a Pinia action and a composable’s write, and steps both back', async ({
    page,
    context,
    errors,
  }) => {
    const panel = await openPanel(context, address, errors)
    await expect(panel.getByText('No page of the app is open')).toBeVisible()
    page.on('pageerror', (error) => errors.push(error.stack))
    await page.goto(home)
    await page.getByLabel('Search').fill('fer')
    await page.getByRole('button', { name: 'fern', exact: true }).click()
    await expect(page.locator('p[role=status]')).toHaveText('Basket: fern')

    await expect(row(panel, 'Timeline', 'basket/add')).toBeVisible()
    await expect(row(panel, 'Timeline', /useSearch|GET/)).toContainText([
      'useSearch/search',
      'GET /api/plants',
      'results',
    ])
    await rewind(panel)
    await stepBack(panel)
    await expect(page.locator('p[role=status]')).toHaveText('Basket: empty')
    await expect(page.getByRole('listitem')).toHaveText(['fern'])
    await panel.getByRole('button', { name: 'Go to the oldest state' }).click()
    await expect(page.getByRole('listitem')).toHaveCount(0)

    await panel.close()
    await expect(page.getByRole('listitem')).toHaveText(['fern'])
    await expect(page.locator('p[role=status]')).toHaveText('Basket: fern')
  })

  test('the overlay marks the race, and its trace opens in the editor; the extension works beside it', async ({
    page,
    open,
  }) => {
    await page.goto(home)
    await page.getByRole('button', { name: 'Treeline' }).click()
    const overlay = page.frameLocator('iframe[title=Treeline]')
    const extension = await open()
    await choose(overlay, 'Recorder settings', 'Record traces')
    await page.getByLabel('Search').evaluate(typeAtOnce, 'fe')
    await expect(page.getByRole('button', { name: 'fig' })).toBeVisible()
    await expect(row(extension.panel, 'Timeline', 'race')).toBeVisible()
    await extension.devtools.close()

    await row(overlay, 'Timeline', 'race').click()
    await overlay.getByRole('tab', { name: 'Trace' }).click()
    await overlay.getByRole('button', { name: /useSearch\.ts:9:/ }).click()
    await expect
      .poll(() => app.read('opened'))
      .toContain(`${app.root}/src/composables/useSearch.ts:9:`)
    expect(ask(app, 'problems', home)).toMatchObject([{ store: 'refs', kind: 'overwrite' }])
  })

  test('the overlay lets the page scroll clear of it, and stays open through a reload', async ({
    page,
  }) => {
    await page.goto(home)
    const toggle = page.getByRole('button', { name: 'Treeline' })
    const frame = page.locator('iframe[title=Treeline]')
    await toggle.click()
    const foot = await page.evaluate(() => {
      document.body.style.minHeight = '100vh'
      scrollTo(0, 1e6)
      return document.body.getBoundingClientRect().bottom
    })
    expect(foot).toBeLessThanOrEqual((await frame.boundingBox()).y + 1)

    await page.reload()
    await page.getByLabel('Search').fill('fer')
    await page.getByRole('button', { name: 'fern', exact: true }).click()
    await expect(row(frame.contentFrame(), 'Timeline', 'basket/add')).toBeVisible()
    expect(await page.evaluate(() => sessionStorage.length)).toBe(0)

    await stepBack(frame.contentFrame())
    const sign = await page.locator('treeline-sign button').boundingBox()
    expect(
      await page.evaluate(({ x, y }) => document.elementFromPoint(x + 5, y + 5).localName, sign),
    ).toBe('treeline-overlay')

    await toggle.click()
    await page.reload()
    await expect(toggle).toHaveAttribute('aria-expanded', 'false')
  })

  test('Problems lists the race of a store whose modules do not show', async ({ page }, info) => {
    await page.goto(home)
    await page.getByRole('button', { name: 'Treeline' }).click()
    const overlay = page.frameLocator('iframe[title=Treeline]')
    await page.getByLabel('Search').evaluate(typeAtOnce, 'fe')
    await page.getByRole('button', { name: 'fig', exact: true }).click()
    await row(overlay, 'Timeline', 'basket/add').click()
    await overlay.getByRole('tab', { name: 'Problems 1' }).click()
    await row(overlay, 'Problems found', /erased what a later call wrote/).click()
    await expect(overlay.getByRole('region', { name: 'Details' })).toContainText('A possible race')
    await page.screenshot({ path: info.outputPath('problems.png') })
  })

  test('stores that began at different times share one clock', async ({ page }) => {
    await page.goto(home)
    await page.getByRole('button', { name: 'Treeline' }).click()
    const overlay = page.frameLocator('iframe[title=Treeline]')
    await page.getByLabel('Search').fill('fer')
    const fern = page.getByRole('button', { name: 'fern', exact: true })
    await fern.click()
    await page.getByLabel('Search').fill('fig')
    await expect(row(overlay, 'Timeline', 'useSearch/search')).toHaveCount(2)
    const times = await row(overlay, 'Timeline', /basket\/add|useSearch\/search/)
      .locator('time')
      .allTextContents()
    expect(times).toHaveLength(3)
    expect(times).toEqual(times.toSorted())
  })

  firefoxTest('Firefox: a write after an await has its action', async ({ rig }) => {
    await rig.goto(home)
    const find = (selector) =>
      rig.driver.wait(async () => (await rig.driver.findElements(selector))[0])
    await rig.driver.executeScript(typeAtOnce, await find({ css: 'input' }), 'fe')
    await (await find({ xpath: '//button[.="fig"]' })).click()
    await find({ xpath: '//p[.="Basket: fig"]' })
    const entries = ask(app, 'log', home)
    const causeOf = ({ cause }) => entries.find(({ seq }) => seq === cause)
    // The field's own ref is written by no action.
    const writes = entries.filter(({ kind, cause }) => kind === 'write' && cause)
    expect(
      writes.map((each) => [causeOf(each)?.type, causeOf(each)?.payload, !!each.overwrites]),
    ).toEqual([
      ['useSearch/search', { text: 'fe' }, false],
      ['useSearch/search', { text: 'f' }, true],
      ['basket/add', 'fig', false],
    ])
  })

  test('a Pinia store takes a hot update, and keeps its state', async ({ page }) => {
    await page.goto(home)
    await page.getByLabel('Search').fill('fer')
    await page.getByRole('button', { name: 'fern', exact: true }).click()
    await expect(page.locator('p[role=status]')).toHaveText('Basket: fern')
    app.edit('src/stores/basket.ts', 'push(plant)', 'push(plant.toUpperCase())')
    await expect
      .poll(() => app.run('treeline', 'log', home))
      .toContain('Hot-updated pinia › basket')
    await page.getByRole('button', { name: 'fern', exact: true }).click()
    await expect(page.locator('p[role=status]')).toHaveText('Basket: fern, FERN')
  })

  test('treeline open shows a file in the viewer', async ({ page }) => {
    const file = join(app.root, 'old.treeline.json')
    writeFileSync(file, app.read(resolve('model/files/fixtures/format-1.treeline.json')))
    await page.goto(await app.serve('treeline', 'open', file, '--no-browser'))
    await expect(page.getByRole('combobox', { name: 'Page' })).toContainText('old.treeline.json')
    await expect(
      row(page, 'Timeline', ask(app, 'log', file).find(({ type }) => type).type).first(),
    ).toBeVisible()
  })

  test('a production build holds none of it', () => {
    app.run('vite', 'build')
    expect(app.textUnder('dist')).toContain('Plant search')
    expect(app.textUnder('dist')).not.toMatch(RECORDER)
  })
})

for (const [vite, name, vuex] of [
  ['5.4', 'Vuex', versionOf('vuex')],
  ['6', 'Vuex', versionOf('vuex')],
  ['7', 'Treeline', `file:${resolve(`release/${about.name}-${about.version}.tgz`)}`],
]) {
  test(
    `Vite ${vite}: ${name} is recorded from its creation and hot-updates, beside TanStack Query`,
    { tag: '@matrix' },
    async ({ page, context, errors }) => {
      const app = newApp('e2e/vuex-app', { ...versions('vue', '@tanstack/vue-query'), vite, vuex })
      try {
        const address = await app.serve('vite', ...DEV)
        const log = () =>
          ask(app, 'log', address, '--store', 'store').flatMap(({ name }) => name ?? [])
        const status = page.locator('p[role=status]')
        await page.goto(new URL('/shop/', address).href)
        await expect(status).toHaveText('1 0 1')
        expect(log()).toEqual(['counter/add', 'Registered tips'])

        for (const [count, file] of ['counter', 'tips'].entries()) {
          app.edit(`store/${file}.js`, '+= 1', '+= 10')
          await expect.poll(log).toHaveLength(3 + count)
        }
        await page.getByRole('button', { name: 'Add' }).click()
        await page.getByRole('button', { name: 'Fetch' }).click()
        await expect(status).toHaveText('11 10 2')

        const panel = await openPanel(context, address, errors)
        await expect(row(panel, 'Modules', 'queries')).toContainText('does not travel')
        await expect(row(panel, 'Timeline', 'queries/success').last()).toContainText('1 → 2')

        app.edit('store/counter.js', 'count: 0', 'count: 100')
        await expect(status).toHaveText('110 0 1')
      } finally {
        await app.close()
      }
    },
  )
}

test('Nuxt: hydration is one entry, and stores, composables and Nuxt’s own state step back', async ({
  page,
  context,
  errors,
}) => {
  test.setTimeout(300_000)
  // The last Nuxt 4 that runs on Node 20.
  const app = newApp('e2e/nuxt-app', { nuxt: '4.4.5', pinia: '3', '@pinia/nuxt': '0.11' })
  try {
    const address = await app.serve('nuxt', 'dev', '--no-fork', ...DEV)
    page.on(
      'console',
      (message) =>
        /hydration|\[treeline|readonly/i.test(message.text()) && errors.push(message.text()),
    )
    const status = page.locator('p[role=status]')
    await page.goto(new URL('/', address).href, { timeout: 120_000 })
    await expect(page.getByRole('button', { name: 'Add' })).toBeEnabled({ timeout: 120_000 })
    const names = ask(app, 'log', address).map(({ store, name }) => `${store}: ${name}`)
    expect(names.filter((name) => /^pinia|nuxt/.test(name))).toEqual([
      'pinia: pinia',
      'pinia: Registered pinia › basket',
      'refs: Registered refs › nuxt',
    ])

    for (const name of ['Add', 'Like', 'Rename', 'Refresh'])
      await page.getByRole('button', { name }).click()
    await expect(status).toHaveText('moss,fern 1 Bo client')
    expect(app.run('treeline', 'state', address)).toMatch(/name: 'Bo'/)
    expect(app.run('treeline', 'state', address)).not.toContain('hunter2')

    const panel = await openPanel(context, address, errors)
    await expect(row(panel, 'Timeline', 'basket/add')).toBeVisible()
    await rewind(panel)
    // A rewind goes by changes of state, and some of those do not show.
    for (const shown of ['moss,fern 1 Bo', 'moss,fern 1 Ada', 'moss,fern 0 Ada', 'moss 0 Ada']) {
      await expect(async () => {
        await stepBack(panel)
        await expect(status).toHaveText(`${shown} server`, { timeout: 3000 })
      }).toPass({ timeout: 20_000 })
    }
    await expect(row(panel, 'Timeline', 'useLikes/like')).toBeVisible()
    await panel.getByRole('button', { name: 'Go to the oldest state' }).click()
    await expect(status).toHaveText(/ 0 Ada server$/)
  } finally {
    await app.close()
  }
})
