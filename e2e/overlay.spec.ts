/** The overlay on an app that listens to everything, served under a base. */
import { resolve } from 'node:path'
import { createServer } from 'vite'
import treeline from '../tools/vite'
import { expect, firefoxTest, row, test } from './rig'
import { rewind } from './rig/travel'

const SHORTCUT = 'Alt+Shift+T'

async function serve(options) {
  const server = await createServer({
    configFile: false,
    root: resolve('e2e/overlay-app'),
    base: '/desk',
    cacheDir: resolve(`node_modules/.vite-overlay-${process.env.TEST_PARALLEL_INDEX}`),
    logLevel: 'warn',
    plugins: [treeline(options)],
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  return { url: server.resolvedUrls.local[0], close: () => server.close() }
}

const partsOf = (page) => ({
  button: page.getByRole('button', { name: 'Treeline' }),
  control: (name) => page.getByRole('button', { name }),
  frame: page.locator('iframe[title=Treeline]'),
  panel: page.frameLocator('iframe[title=Treeline]'),
  heard: () => page.evaluate(() => window.heard.splice(0)),
})

const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2]

async function drag(page, handle, x, y) {
  await handle.hover()
  await page.mouse.down()
  await page.mouse.move(x, y, { steps: 3 })
  await page.mouse.up()
}

let app
test.beforeAll(async () => (app = await serve({ overlay: true })))
test.afterAll(() => app.close())

test('the app hears nothing of the overlay, and keeps its menu and its focus', async ({ page }) => {
  const { button, control, panel, heard } = partsOf(page)
  const paths = []
  page.on('request', (request) => paths.push(new URL(request.url()).pathname))
  await page.goto(app.url)
  await control('Ticket 0').click()
  await control('Menu').click()
  await page.getByLabel('First').focus()
  await heard()

  await button.click()
  await row(panel, 'Timeline', 'queue/next').click()
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await expect(control('Ticket 0')).toBeVisible()
  await control('Dock at the right').click()
  await page.keyboard.press(SHORTCUT)
  await expect(control('Ticket 1')).toBeVisible()
  await expect(page.getByLabel('First')).toBeFocused()
  await page.keyboard.press(SHORTCUT)
  await row(panel, 'Timeline', 'queue/next').click()
  expect(await heard()).toEqual([])
  await expect(page.getByText('An open menu')).toBeVisible()
  expect(paths.filter((path) => !/^\/(desk|favicon)/.test(path))).toEqual([])

  // The app hears the focus leave the first field, as if it had never been in the panel.
  const moves = async () => (await heard()).filter((each) => /focus|blur/.test(each))
  await page.getByLabel('Second').click()
  expect(await moves()).toEqual(['blur first', 'focusout first', 'focus second', 'focusin second'])
  await expect(page.getByText('An open menu')).toBeHidden()
  await row(panel, 'Timeline', 'queue/next').click()
  await page.evaluate(() => document.querySelector('#first').focus())
  expect(await moves()).toEqual(['blur second', 'focusout second', 'focus first', 'focusin first'])
})

test('the overlay works over a modal dialog, and leaves that as it was', async ({ page }, info) => {
  const { button, control, frame, panel, heard } = partsOf(page)
  await page.goto(app.url)
  await control('Ticket 0').click()
  await page.evaluate(() => document.querySelector('dialog').showModal())
  await page.keyboard.type('Half')
  const markup = await page.content()
  await heard()

  // Playwright would not move to an inert element.
  await page.mouse.click(...centreOf(await button.boundingBox()))
  await page.mouse.move(...centreOf(await frame.boundingBox()))
  await rewind(panel)
  await panel.getByRole('button', { name: 'Step back' }).click()
  await expect(control('Ticket 0')).toBeVisible()
  await page.screenshot({ path: info.outputPath('modal.png'), caret: 'initial' })
  await page.mouse.move(5, 5)
  expect(await heard()).toEqual([])
  await page.keyboard.type(' done')
  await expect(page.getByLabel('Note')).toHaveValue('Half done')

  await page.keyboard.press(SHORTCUT)
  await page.keyboard.press(SHORTCUT)
  await expect(frame).toBeFocused()
  await page.keyboard.press(SHORTCUT)
  await expect(page.getByLabel('Note')).toBeFocused()
  await expect.poll(() => page.content()).toBe(markup)
  await page.keyboard.press('Escape')
  await expect(page.getByLabel('Note')).toBeHidden()
})

test('the button moves and hides, the panel docks, and all is remembered', async ({
  page,
}, info) => {
  const { button, control, frame, panel } = partsOf(page)
  const shot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) })
  await page.setViewportSize({ width: 1000, height: 600 })
  await page.goto(app.url)
  await drag(page, button, 500, 300)
  await expect(button).toHaveAttribute('aria-expanded', 'false')
  await page.reload()
  expect(centreOf(await button.boundingBox()).map(Math.round)).toEqual([500, 300])

  await button.hover()
  await shot('button')
  await control('Hide this button').click()
  await expect(page.getByText(`${SHORTCUT} opens Treeline`)).toBeVisible()
  await page.reload()
  await control('Ticket 0').click()
  await expect(page.locator('treeline-overlay')).toHaveCount(0)

  await page.keyboard.press(SHORTCUT)
  await control('Dock at the right').click()
  await drag(page, page.locator('treeline-overlay .edge'), 400, 300)
  await row(panel, 'Timeline', 'queue/next').click()
  await page.emulateMedia({ colorScheme: 'dark' })
  await shot('side')
  await page.reload()
  expect(await frame.boundingBox()).toEqual({ x: 402, y: 24, width: 598, height: 576 })
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(600)

  await page.setViewportSize({ width: 360, height: 600 })
  await shot('narrow')
  await control('Show the button').click()
  await control('Close the panel').click()
  await expect(button).toBeInViewport({ ratio: 1 })
})

test('an automated browser gets only the shortcut, and `overlay: false` nothing', async ({
  page,
}) => {
  for (const overlay of [undefined, false]) {
    const other = await serve({ overlay })
    try {
      await page.goto(other.url)
      await expect(page.getByRole('button')).toHaveText(['Ticket 0', 'Menu'])
      await expect(page.locator('html > *')).toHaveCount(2)
      await page.keyboard.press(SHORTCUT)
      await expect(partsOf(page).frame).toHaveCount(overlay === false ? 0 : 1)
      await page.keyboard.press(SHORTCUT)
      await expect(page.locator('html > *')).toHaveCount(2)
    } finally {
      await page.goto('about:blank')
      await other.close()
    }
  }
})

firefoxTest(
  'Firefox: the overlay works unheard over a modal dialog',
  { tag: '@matrix' },
  async ({ rig }) => {
    const { driver } = rig
    const boxOf = (css) =>
      rig.app(
        (each) =>
          document
            .querySelector('treeline-overlay')
            .shadowRoot.querySelector(each)
            ?.getBoundingClientRect(),
        css,
      )
    async function click(box) {
      const [x, y] = centreOf(box).map(Math.round)
      await driver.actions().move({ x, y }).click().perform()
    }
    const inPanel = (expression) =>
      rig.appText(
        `document.querySelector('treeline-overlay').shadowRoot.querySelector('iframe').contentDocument.${expression}`,
      )
    await rig.goto(app.url)
    await rig.clickInApp('#app button')
    await rig.app(() => document.querySelector('dialog').showModal())
    await rig.app(() => (window.heard = []))

    await click(await boxOf('button'))
    await expect.poll(() => inPanel('body?.innerText')).toContain('ticket 0 → 1')
    const isInPast = () =>
      inPanel(
        `querySelector('[aria-label="Step forward"]').matches(':not(:disabled, [aria-disabled=true])')`,
      )
    for (const [name, past] of [
      ['Step back', true],
      ['Step forward', false],
    ]) {
      const box = await inPanel(`querySelector('[aria-label="${name}"]').getBoundingClientRect()`)
      await click({ ...box, y: box.y + (await boxOf('iframe')).y })
      await expect.poll(isInPast).toBe(past)
    }
    await driver.actions().move({ x: 5, y: 5 }).perform()
    expect(await rig.appText('[heard, document.activeElement.id]')).toEqual([[], 'note'])
  },
)
