/** The `test` of this suite: the published fixture, in a browser that has the built extension. */
import { expect, test as base } from '../../runtime/playwright'
import { SITES } from './build-sites'
import { chromiumRig, launchChromium, openPanel } from './chromium'
import { firefoxRig } from './firefox'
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

export const test = base.extend({
  site: server,
  otherSite: server,
  look: [{}, { option: true }],
  async context({ look }, use) {
    const context = await launchChromium(look)
    await use(context)
    await context.close()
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
  look: [{}, { option: true }],
  // It would start a Chromium.
  treeline: [({ look: _ }, use) => use(undefined), { auto: true }],
  async rig({ look }, use) {
    const rig = await firefoxRig(look)
    await use(rig)
    await rig.driver.quit()
  },
})

/** One test in Chromium and one in Firefox. The body gets `{ rig, site, otherSite }`. */
export function inBothBrowsers(title, body) {
  test(`Chromium: ${title}`, ({ rig, site, otherSite }) => body({ rig, site, otherSite }))
  firefoxTest(`Firefox: ${title}`, ({ rig, site, otherSite }) => body({ rig, site, otherSite }))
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
            .replace(/ #\d+ \d+:[\d:.]+/, '')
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

/** The file that the panel saves when `act` is done. */
export async function download(panel, act) {
  const [file] = await Promise.all([panel.page().waitForEvent('download'), act()])
  return { name: file.suggestedFilename(), path: await file.path() }
}
