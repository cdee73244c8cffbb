/** The recorded screen: over the live page, and in a file. */
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { choose, download, expect, test } from './rig'
import { serveApp, treeline } from './rig/dev-server'
import { serveLibraryCopy } from './rig/shop-copy'
import { expectLooksToMatch, pastScreen, rewind, slider, takeSteps } from './rig/travel'

const press = (where, name) => where.getByRole('button', { name, exact: true }).click()

async function openOverlay(page) {
  await page.keyboard.press('Alt+Shift+T')
  const panel = page.frameLocator('iframe[title=Treeline]')
  await slider(panel).waitFor()
  return panel
}

async function lookThroughLibrary(page, panel) {
  const taken = await takeSteps(page, panel, [
    () => page.getByRole('heading', { name: 'Frankenstein' }).waitFor(),
    async () => {
      await press(page, 'Borrow Frankenstein')
      await page.getByRole('link', { name: 'My shelf (1)' }).waitFor()
    },
    () => page.getByRole('link', { name: 'My shelf (1)' }).click(),
    () => press(page, 'Read 50 pages'),
    () => page.getByRole('link', { name: 'Sign in' }).click(),
    () => page.getByLabel('Password').fill('half typed'),
    () => page.getByLabel('Email').fill('ada@'),
  ])
  const requests = []
  // The look loads the past's images by address, and this server lets none be cached.
  page.on(
    'request',
    (request) => request.resourceType() === 'image' || requests.push(request.url()),
  )
  await expectLooksToMatch(page, panel, taken)
  await expect(page.locator('treeline-sign').getByRole('status')).toContainText('/sign-in')
  await press(panel, 'Back to present')
  await expect(page.locator('treeline-look')).toHaveCount(0)
  await expect(page.getByLabel('Email')).toHaveValue('ada@')
  await expect(page.getByLabel('Password')).toHaveValue('half typed')
  await expect(slider(panel)).toHaveAttribute('max', taken.at(-1).position)
  expect(requests).toEqual([])
}

test('in DevTools, under a strict policy, each step of the library looks as it did', async ({
  page,
  site,
  open,
}) => {
  const violations = []
  page.on(
    'console',
    (line) => /Content Security|Trusted/.test(line.text()) && violations.push(line.text()),
  )
  await page.goto(`${site.library}?own-files`)
  await lookThroughLibrary(page, (await open()).panel)
  expect(violations).toEqual([])
})

test(
  'in the overlay, each step of the library looks as it did',
  { tag: '@matrix' },
  async ({ page }) => {
    const app = await serveLibraryCopy([], [await treeline()])
    try {
      await page.goto(app.url)
      await page.getByRole('heading', { name: 'Frankenstein' }).waitFor()
      await lookThroughLibrary(page, await openOverlay(page))
    } finally {
      await app.close()
    }
  },
)

const PICK = 'Pick an element in the page'
const detailsOf = (panel) => panel.getByRole('region', { name: 'Details' })

async function openInViewer(page, text) {
  await page.goto(pathToFileURL('dist/viewer/index.html').href)
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([content], 'bug.json'))
    return transfer
  }, text)
  await page.getByText('Drop a recording here').dispatchEvent('drop', { dataTransfer })
}

async function exportFrom(panel, untick) {
  const { path } = await download(panel, async () => {
    await choose(panel, 'Export', 'Export the recording')
    if (untick) await panel.getByLabel(untick).uncheck()
  })
  return readFileSync(path, 'utf8')
}

/** The page is asked a moment after the press, and until then a click would be the app's. */
async function pick(panel, page, target) {
  await press(panel, PICK)
  await expect(async () => {
    await page.mouse.move(1, 1)
    await target.hover()
    const outline = target.page().locator('treeline-outline').first()
    const isOutlined =
      (await outline.count()) || (await target.getAttribute('data-treeline-outlined')) !== null
    expect(isOutlined).toBeTruthy()
  }).toPass()
  await target.click()
}

test('who changed this: in the present, in the past and in a file', async ({
  page,
  site,
  open,
}, info) => {
  await page.goto(site.library)
  const { panel, devtools } = await open()
  await choose(panel, 'Recorder settings', 'Record traces')
  await press(page, 'Borrow Frankenstein')
  const link = { name: 'My shelf (1)' }
  await page.getByRole('link', link).click()
  await press(page, 'Read 50 pages')
  await press(page, 'Read 50 pages')

  async function expectBorrow(where) {
    const answer = detailsOf(where).locator('.change').first()
    await expect(answer).toContainText('Changed from “My shelf (0)”')
    await expect(answer).toContainText(
      /shelf\.loans.*shelf\/borrow.*Borrow Frankenstein.*POST.*shelf\.ts:\d+/s,
    )
    await expect(answer).not.toContainText('Read 50 pages')
    await expect(detailsOf(where).getByRole('heading').first()).toHaveText('“My shelf (1)”')
  }
  await pick(panel, page, page.getByRole('link', link))
  await expectBorrow(panel)
  await devtools.screenshot({ path: info.outputPath('live.png') })
  await press(panel, 'Show the selected module')
  await press(panel, 'Step back')
  await pick(panel, page, pastScreen(page).getByRole('link', link))
  await expectBorrow(panel)

  await rewind(panel)
  await press(panel, 'Go to the oldest state')
  await expect(page.getByPlaceholder('Title or author')).toBeVisible()
  expect(page.url()).toContain('/shelf')
  await press(panel, 'Back to present')

  const viewer = await page.context().newPage()
  await openInViewer(viewer, await exportFrom(panel))
  await pick(viewer, viewer, pastScreen(viewer).getByRole('link', link))
  await expectBorrow(viewer)
  await viewer.screenshot({ path: info.outputPath('viewer.png') })
  await viewer.emulateMedia({ colorScheme: 'dark' })
  await viewer.setViewportSize({ width: 480, height: 800 })
  await viewer.screenshot({ path: info.outputPath('narrow.png') })
})

test('who changed this: the picked text’s own value comes first', async ({ page, site, open }) => {
  await page.goto(site.shop)
  const { panel } = await open()
  await panel.getByRole('button', { name: 'Show the screen, which is being recorded' }).waitFor()
  for (const at of [0, 1]) await page.getByRole('button', { name: /^Add / }).nth(at).click()
  await pick(panel, page, page.getByText('2 in all'))
  await expect(detailsOf(panel).getByRole('heading').first()).toHaveText('“2 in all”')
  await expect(detailsOf(panel).locator('.value').first()).toHaveText(/cart\/count\s+1 → 2/)
})

test.describe('a page with all that is hard to record', () => {
  async function serve(options) {
    const compilerOptions = { isCustomElement: (tag) => tag === 'count-badge' }
    const plugins = [vue({ template: { compilerOptions } }), await treeline(options)]
    return serveApp('e2e/screen-app', { plugins })
  }

  let app
  test.beforeAll(async () => (app = await serve()))
  test.afterAll(() => app.close())

  async function start(page, { url } = app) {
    await page.goto(url)
    await page.getByText('Count 0').waitFor()
    const panel = await page.context().newPage()
    await panel.goto(`${url}__treeline/`)
    await page.bringToFront()
    return panel.mainFrame()
  }

  test('looks as it did', async ({ page }) => {
    const panel = await start(page)
    const taken = await takeSteps(page, panel, [
      () => press(page, 'Add'),
      async () => {
        await page.getByLabel('Password').fill('twelve chars')
        await page.getByLabel('Size').selectOption('Very large')
        await page.getByLabel('Agree').check()
        // The browser's own hover effect on a checkbox is in no style sheet.
        await page.mouse.move(900, 5)
      },
      () => press(page, 'Quietly'),
      () => page.getByText('Row 15').evaluate((each) => each.scrollIntoView()),
      // A style that is put in again has a new sheet, without the inserted rule.
      () => page.evaluate(() => document.head.append(document.styleSheets[0].ownerNode)),
      () => page.evaluate(() => (document.querySelector('#italics').type = 'text/plain')),
      () => page.evaluate(() => document.querySelector('#drawn').sheet.deleteRule(0)),
      () => page.evaluate(() => document.body.append(document.querySelector('#drawn').parentNode)),
      () => press(page, 'Menu'),
      () => press(page, 'Ask'),
      () => press(page, 'Yes'),
      () => press(page, 'Add'),
    ])
    await expectLooksToMatch(page, panel, taken)
  })

  test('is in its file, where nothing runs, navigates or loads an address', async ({
    page,
    site,
    open,
    errors,
  }) => {
    const panel = await start(page)
    await press(page, 'Add')
    await press(page, 'Quietly')
    const file = JSON.parse(await exportFrom(panel))
    expect(await exportFrom(panel, 'Include the screen')).not.toContain('Row 15')

    let connections = 0
    const server = createServer((_, response) => response.end()).on(
      'connection',
      () => connections++,
    )
    await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(null)))
    const url = `http://127.0.0.1:${server.address().port}/`
    const run = 'top.document.title = "ran"'
    const attributes = {
      src: url,
      srcset: url,
      href: url,
      data: url,
      action: url,
      poster: url,
      onerror: run,
      onclick: run,
      rel: 'stylesheet',
      style: `background: image-set("${url}" 1x); padding: 9px`,
    }
    const tags = 'a img iframe link script x:script object embed video form button'.split(' ')
    const added: any[] = tags.map((tag) => ({
      tag,
      attributes: { ...attributes, id: tag },
      source: url,
    }))
    added.push(
      { tag: 'meta', attributes: { 'http-equiv': 'refresh', content: `0;${url}` } },
      {
        tag: '#sheet',
        text: `@import "${url}"; h1 { background: u\\72l(${url}) } p { cursor: url(${url}), auto }`,
      },
      { tag: '#sheet', source: url },
    )
    const nodes = added.map((node, at) => ({ ...node, id: 1e6 + at }))
    const body = file.screenFrames[0].nodes.find(({ tag }) => tag === 'body')
    const last = file.screenFrames.at(-1)
    const insertion = { id: body.id, children: [0, 0, ...nodes.map(({ id }) => id), body.id] }
    file.screenFrames.push({ ...last, number: last.number + 1, nodes: [...nodes, insertion] })

    try {
      // The viewer has a policy of its own, and the extension's panel none against images.
      const viewer = await page.context().newPage()
      await openInViewer(viewer, JSON.stringify(file))
      await page.goto(site.lab)
      const { panel: extension, devtools } = await open()
      const upload = {
        name: 'bug.json',
        mimeType: 'application/json',
        buffer: Buffer.from(JSON.stringify(file)),
      }
      await extension.locator('input[type=file]').first().setInputFiles(upload)
      for (const where of [viewer, extension]) {
        const past = pastScreen(where)
        for (const id of ['#a', '#button']) await past.locator(id).click()
        await expect(past.getByText('Count 1')).toHaveCSS('color', 'rgb(220, 20, 60)')
        await expect(past.getByAltText('Tile')).toHaveAttribute(
          'src',
          /^data:image\/svg\+xml;base64/,
        )
        await expect(past.locator('.list')).toHaveCSS('background-image', /data:image\/svg/)
        expect(await where.title()).not.toBe('ran')
      }
      await devtools.close()
      expect(connections).toBe(0)
      // The frame's policy says so when it blocks an address in CSS.
      expect(errors.splice(0).filter((text) => !text.includes('Content Security Policy'))).toEqual(
        [],
      )
    } finally {
      server.close().closeAllConnections()
    }
  })

  test('hears nothing of a look, and keeps its menu, focus and scroll', async ({ page }) => {
    const panel = await start(page)
    const [{ position: added }] = await takeSteps(page, panel, [() => press(page, 'Add')])
    await press(page, 'Menu')
    await page.getByLabel('Note').focus()
    await page.keyboard.type('half')
    await expect(slider(panel)).not.toHaveAttribute('max', added)
    await page.evaluate(() => window.heard.splice(0))

    await slider(panel).fill(added)
    const past = pastScreen(page)
    await expect(past.getByRole('heading', { level: 1 })).toBeVisible()
    await page.keyboard.type('lost')
    await press(past, 'Add')
    await past.getByText('Other 0').dblclick({ position: { x: 9, y: 9 } })
    expect(await past.locator('html').evaluate(() => String(getSelection()).trim())).toBe('Other')
    await page.mouse.wheel(0, 3000)
    await expect.poll(() => past.locator('html').evaluate(() => scrollY)).toBeGreaterThan(0)
    await page.mouse.wheel(0, 3000)
    expect(await page.evaluate(() => window.heard)).toEqual([])
    await press(page.locator('treeline-sign'), 'Back to present')

    await expect(page.locator('treeline-look')).toHaveCount(0)
    // The pointer has moved meanwhile, which the app may hear now.
    const heard = await page.evaluate(() => window.heard.filter((type) => type !== 'pointerout'))
    expect([heard, await page.evaluate(() => scrollY)]).toEqual([[], 0])
    await expect(page.getByText('An open menu')).toBeVisible()
    await expect(page.getByText('Count 1')).toBeVisible()
    await page.keyboard.type(' typed')
    await expect(page.getByLabel('Note')).toHaveValue('half typed')

    // A modal dialog makes all else inert, and Playwright would not move to such an element.
    await press(page, 'Ask')
    await slider(panel).fill(added)
    await expect(past.getByText('Count 1')).toBeVisible()
    await page.mouse.move(300, 300)
    await press(page.locator('treeline-sign'), 'Back to present')
    await expect(page.getByRole('button', { name: 'Yes' })).toBeFocused()
  })

  test('hears nothing of a look after the screen was switched off and on', async ({ page }) => {
    const quiet = await serve({ screen: false })
    try {
      const panel = await start(page, quiet)
      const recorded = panel.getByRole('button', { name: /screen, which is being recorded/ })
      for (const count of [0, 1]) {
        await expect(recorded).toHaveCount(1 - count)
        await choose(panel, 'Recorder settings', 'Record the screen')
        await expect(recorded).toHaveCount(count)
      }
      const [{ position }] = await takeSteps(page, panel, [() => press(page, 'Add')])
      await press(page, 'Menu')
      await expect(slider(panel)).not.toHaveAttribute('max', position)
      await slider(panel).fill(position)
      await expect(pastScreen(page).getByText('Count 1')).toBeVisible()
      await page.evaluate(() => window.heard.splice(0))
      await page.keyboard.type('lost')
      expect(await page.evaluate(() => window.heard)).toEqual([])
    } finally {
      await quiet.close()
    }
  })
})
