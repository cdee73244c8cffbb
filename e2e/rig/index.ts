/** The `test` of this suite: the published fixture, in a browser that has the built extension. */
import { setTimeout } from 'node:timers/promises'
import { expect, test as base } from '../../runtime/playwright'
import { SITES } from './build-sites'
import { chromiumRig, forgetTest, launchChromium, openPanel } from './chromium'
import { firefoxRig, launchFirefox } from './firefox'
import { serve } from './server'

export { expect }

const server = [
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async ({}, use) => {
    const site = await serve(SITES)
    await use(site)
    site.close()
  },
  { scope: 'worker' },
]

/** Any value, even `{}`, gives a test a browser of its own. */
const look = [undefined, { option: true }]

const CLEANING_MS = 10_000

/** Tests share a browser, as starting one and its DevTools takes longer than most of them do. */
const shared = (launch, close) => [
  // eslint-disable-next-line no-empty-pattern -- as above
  async ({}, use) => {
    let browser
    await use({
      get: async () => (browser ??= await launch()),
      /** A browser that cannot be cleaned, as when a page will not close, is replaced. */
      async clean(work) {
        const done = work().then(
          () => true,
          () => false,
        )
        if (await Promise.race([done, setTimeout(CLEANING_MS, false, { ref: false })])) return
        const spoiled = browser
        browser = undefined
        await close(spoiled)
      },
    })
    if (browser) await close(browser)
  },
  { scope: 'worker' },
]

export const test = base.extend({
  site: server,
  otherSite: server,
  look,
  chromium: shared(launchChromium, (context) => context.close()),
  async context({ look, chromium }, use) {
    const context = await (look ? launchChromium(look) : chromium.get())
    await use(context)
    await (look ? context.close() : chromium.clean(() => forgetTest(context)))
  },
  async errors({ context: _ }, use) {
    const errors = []
    await use(errors)
    expect(errors, 'what the panel threw').toEqual([])
  },
  open: ({ page, errors }, use) =>
    use((target = page, beforeTab) => openPanel(target, errors, beforeTab)),
  rig: ({ page, errors }, use) => use(chromiumRig(page, errors)),
})

export const firefoxTest = base.extend({
  site: server,
  otherSite: server,
  look,
  firefox: shared(launchFirefox, (driver) => driver.quit()),
  async rig({ look, firefox }, use) {
    const rig = await firefoxRig(await (look ? launchFirefox(look) : firefox.get()))
    await use(rig)
    await (look ? rig.driver.quit() : firefox.clean(rig.forgetTest))
  },
})

/**
 * One test in Chromium and one in Firefox. The body gets `{ rig, site, otherSite }`. Firefox's is part of
 * `npm run test:matrix`, unless the test is `basic`.
 */
export function inBothBrowsers(title, body, { basic = false } = {}) {
  test(`Chromium: ${title}`, ({ rig, site, otherSite }) => body({ rig, site, otherSite }))
  firefoxTest(`Firefox: ${title}`, { tag: basic ? [] : '@matrix' }, ({ rig, site, otherSite }) =>
    body({ rig, site, otherSite }),
  )
}

export const named = (name) => `[aria-label="${name}"]`
export const button = (text) => `//button[normalize-space()="${text}"]`

/** The text of each visible row of a tree, indented by its level, without an entry's number and time. */
export const rowsOf = (rig, tree) =>
  rig.panel(
    (name) =>
      [...document.querySelectorAll(`[role=tree][aria-label="${name}"] [role=treeitem]`)].map(
        (row) =>
          '  '.repeat(row.getAttribute('aria-level') - 1) +
          row.innerText
            .replace(/\s+/g, ' ')
            .replace(/ #\d+( \d+:[\d:.]+|$)/, '')
            .trim(),
      ),
    tree,
  )

export const textOf = (rig, selector = 'main') =>
  rig.panel((each) => document.querySelector(each)?.innerText.replace(/\s+/g, ' ') ?? '', selector)

/** A row of one of the panel's trees. */
export const row = (panel, tree, text) =>
  panel
    .getByRole('tree', { name: tree, exact: true })
    .getByRole('treeitem')
    .filter({ hasText: text })

export async function choose(panel, menu, item) {
  if (typeof menu === 'string') await panel.getByRole('button', { name: menu, exact: true }).click()
  else await menu.click({ button: 'right' })
  await panel.getByRole('menu').getByText(item).click()
}

/** The file that the panel saves when `act` is done, and the export's dialog is accepted as it stands. */
export async function download(panel, act) {
  const saving = panel.page().waitForEvent('download')
  await act()
  const review = panel.getByRole('dialog', { name: 'Export the recording' })
  const isAsked = review.waitFor().then(
    () => true,
    () => false,
  )
  if ((await Promise.race([saving, isAsked])) === true)
    await review.getByRole('button', { name: 'Save' }).click()
  const file = await saving
  return { name: file.suggestedFilename(), path: await file.path() }
}
