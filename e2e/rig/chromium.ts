/** Chromium with the built extension, and its real DevTools. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { chromium } from '@playwright/test'
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js'
import { EXTENSION } from './build-sites'
import { startFlat } from './flat-list'

const visited = new Set()

export async function launchChromium({
  theme = 'default',
  extension = EXTENSION,
  steps = false,
} = {}) {
  const profile = mkdtempSync(join(tmpdir(), 'treeline-'))
  mkdirSync(join(profile, 'Default'))
  const preferences = {
    devtools: {
      preferences: { currentDockState: '"undocked"', 'ui-theme': JSON.stringify(theme) },
    },
  }
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences))
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findBrowser('chromium'),
    viewport: null,
    ignoreDefaultArgs: ['--disable-back-forward-cache', '--disable-extensions'],
    args: [
      ...chromiumFlags,
      // DevTools opens at this size too, wide enough that the tab is not hidden behind ».
      '--window-size=1400,900',
      '--screen-info={1920x1200}',
      `--load-extension=${resolve(extension)}`,
      `--disable-extensions-except=${resolve(extension)}`,
    ],
  })
  if (!steps) await context.addInitScript(startFlat)
  context.on('page', (page) =>
    page.on('framenavigated', (frame) =>
      visited.add(/^https?:\/\/[^/]+/.exec(frame.url())?.[0] ?? 'file://'),
    ),
  )
  if (context.serviceWorkers().length === 0) await context.waitForEvent('serviceworker')
  process
    .setMaxListeners(0)
    .once('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }))
  return context
}

/** Leaves a browser as the next test expects it: one blank page, and nothing stored. */
export async function forgetTest(context) {
  const [blank, ...pages] = context.pages()
  await Promise.all(pages.map((page) => page.close()))
  const cdp = await context.newCDPSession(blank)
  const extension = `chrome-extension://${new URL(context.serviceWorkers()[0].url()).host}`
  for (const origin of [extension, ...visited])
    await cdp.send('Storage.clearDataForOrigin', { origin, storageTypes: 'local_storage' })
  visited.clear()
  await cdp.detach()
}

export async function openDevtools(page) {
  const context = page.context()
  const { targetInfo } = await (await context.newCDPSession(page)).send('Target.getTargetInfo')
  const root = await context.browser().newBrowserCDPSession()
  const [devtools] = await Promise.all([
    context.waitForEvent('page'),
    root.send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: 'console' }),
  ])
  return devtools
}

/** Opens DevTools on a page, at the Treeline tab. Whatever the panel throws is added to `errors`. */
export async function openPanel(page, errors = [], beforeTab = async () => {}) {
  const devtools = await openDevtools(page)
  devtools.on(
    'console',
    (message) =>
      message.type() === 'error' &&
      message.location().url.startsWith('chrome-extension:') &&
      errors.push(message.text()),
  )
  devtools.on(
    'pageerror',
    (error) => error.stack?.includes('chrome-extension:') && errors.push(error.stack),
  )
  const tab = devtools.getByRole('tab', { name: 'Treeline' })
  await tab.waitFor()
  await beforeTab()
  await tab.click()
  const element = devtools.locator('iframe[src*="/panel/"]')
  await element.contentFrame().getByRole('main').waitFor()
  return { devtools, element, panel: await (await element.elementHandle()).contentFrame() }
}

/** The same steps as the Firefox rig offers, for tests that run in both. */
export function chromiumRig(page, errors) {
  let open
  const cdp = page.context().newCDPSession(page)
  return {
    goto: (url) => page.goto(url),
    app: (script, argument) => page.evaluate(script, argument),
    // Playwright loses track of a page that comes back from the cache, so this goes around it.
    appText: async (expression) =>
      (await (await cdp).send('Runtime.evaluate', { expression })).result.value,
    clickInApp: (selector) => page.locator(selector).click(),
    typeInApp: (selector, text) => page.locator(selector).pressSequentially(text),
    openDevtools: async () => void (open = await openPanel(page, errors)),
    closeDevtools: () => open.devtools.close(),
    panel: (script, argument) => open.panel.evaluate(script, argument),
    click: (selector) => open.panel.locator(selector).first().click(),
    type: (selector, text) => open.panel.locator(selector).pressSequentially(text),
    screenshot: (path) => open.devtools.screenshot({ path }),
    async inOtherTab(url, script, meanwhile) {
      const other = await page.context().newPage()
      await other.goto(url)
      await other.evaluate(script)
      await meanwhile()
    },
    async stopBackground() {
      const session = await cdp
      const stopped = new Promise((resolve) =>
        session.on(
          'ServiceWorker.workerVersionUpdated',
          ({ versions }) => versions.some((each) => each.runningStatus === 'stopped') && resolve(),
        ),
      )
      await session.send('ServiceWorker.enable')
      await session.send('ServiceWorker.stopAllWorkers')
      await stopped
    },
  }
}
