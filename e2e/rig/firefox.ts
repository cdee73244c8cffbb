/** A stock Firefox with the built extension, and its real toolbox. Playwright cannot drive one. */
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { expect } from '@playwright/test'
import { Builder } from 'selenium-webdriver'
import firefox from 'selenium-webdriver/firefox.js'
import { findBrowser } from '../../scripts/browsers.js'
import { turnFlat } from './flat-list'

const PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  const { gDevTools } = require('devtools/client/framework/devtools')
  const toolbox = () => window.treelineToolbox
  const tool = () => toolbox().getAdditionalTools().find((each) => each.extensionId)?.id
  const actor = () => toolbox().doc.getElementById('toolbox-panel-iframe-' + tool())
    .contentDocument.getElementById('webext-panels-browser')
    .browsingContext.currentWindowGlobal.getActor('MarionetteCommands')
  const find = (selector) => selector.startsWith('//')
    ? actor().findElement('xpath', selector, {})
    : actor().findElement('css selector', selector, {})
  const capabilities = { toJSON: () => ({}) }`

export function launchFirefox({ theme = 'light' } = {}) {
  const options = new firefox.Options()
    .setBinary(findBrowser('firefox'))
    .addArguments('-headless', '-width', '1300', '-height', '1000')
    .setPreference('devtools.toolbox.footer.height', 480)
    .setPreference('devtools.theme', theme)
  const service = new firefox.ServiceBuilder(findBrowser('geckodriver')).addArguments(
    '--allow-system-access',
  )
  return new Builder()
    .forBrowser('firefox')
    .setFirefoxOptions(options)
    .setFirefoxService(service)
    .build()
}

/** Installs the extension for one test. */
export async function firefoxRig(driver) {
  const id = await driver.installAddon(resolve('dist/firefox'), true)

  async function inChrome(body, ...args) {
    await driver.setContext('chrome')
    try {
      const { value, error } = await driver.executeAsyncScript(
        `const args = [...arguments], done = args.pop(); ${PRELUDE};
        (async () => { ${body} })().then((value) => done({ value }), (error) => done({ error: String(error) }))`,
        ...args,
      )
      if (error) throw new Error(error)
      return value
    } finally {
      await driver.setContext('content')
    }
  }

  const call = (script, argument) => `return (${script})(${JSON.stringify(argument)})`
  const panel = (script, argument) =>
    inChrome('return actor().executeScript(args[0], [], { timeout: 5000 })', call(script, argument))
  const retrying = (work) => expect(work).toPass({ timeout: 30_000 })

  return {
    driver,
    /** Leaves the browser as the next test expects it: one blank tab, and nothing stored. */
    async forgetTest() {
      await inChrome('await toolbox()?.destroy()')
      const used = await driver.getAllWindowHandles()
      await driver.switchTo().newWindow('tab')
      const blank = await driver.getWindowHandle()
      for (const tab of used)
        await driver
          .switchTo()
          .window(tab)
          .then(() => driver.close())
      await driver.switchTo().window(blank)
      await driver.uninstallAddon(id)
      await inChrome(
        'await new Promise((done) => Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_DOM_QUOTA, done))',
      )
    },
    goto: (url) => driver.get(url),
    app: (script, argument) => driver.executeScript(call(script, argument)),
    appText: (expression) => driver.executeScript(`return ${expression}`),
    clickInApp: (css) => driver.findElement({ css }).click(),
    typeInApp: (css, text) => driver.findElement({ css }).sendKeys(text),
    async openDevtools() {
      await inChrome(
        `window.treelineToolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { hostType: 'bottom', toolId: 'webconsole' })`,
      )
      await expect.poll(() => inChrome('return !!tool()')).toBe(true)
      await inChrome('await toolbox().selectTool(tool())')
      await retrying(async () =>
        expect(await panel(() => !!document.querySelector('main'))).toBe(true),
      )
      await panel(turnFlat)
    },
    closeDevtools: () => inChrome('await toolbox().destroy()'),
    panel,
    click: (selector) =>
      retrying(() =>
        inChrome('await actor().clickElement(await find(args[0]), capabilities)', selector),
      ),
    type: (selector, text) =>
      inChrome(
        'await actor().sendKeysToElement(await find(args[0]), args[1], capabilities)',
        selector,
        text,
      ),
    stopBackground: () =>
      inChrome(
        'await WebExtensionPolicy.getByID(args[0]).extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true })',
        id,
      ),
    /** Leaves the panel's way to the page as some navigations to another site do. */
    losePage: () =>
      inChrome(
        `const { views } = WebExtensionPolicy.getByID(args[0]).extension
        const panel = [...views].find((view) => view.viewType === 'devtools_panel')
        const { inspectedWindowCommand } = await panel.getDevToolsCommands()
        inspectedWindowCommand.getFront = () => Promise.reject(new Error('Target already destroyed'))`,
        id,
      ),
    async inOtherTab(url, script, meanwhile) {
      await driver.switchTo().newWindow('tab')
      await driver.get(url)
      await driver.executeScript(call(script))
      await meanwhile()
    },
    async screenshot(path) {
      await driver.setContext('chrome')
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, await driver.takeScreenshot(), 'base64')
      await driver.setContext('content')
    },
  }
}
