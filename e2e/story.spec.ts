import { button, expect, inBothBrowsers, named, rowsOf, textOf } from './rig'
import { rewind } from './rig/travel'

const firstProduct = () => document.querySelector('[aria-label=Products] h2')?.textContent
const press = (text) =>
  [...document.querySelectorAll('button')].find((each) => each.textContent.trim() === text).click()

inBothBrowsers(
  'use the shop, open DevTools late, resolve ../find, step back and return',
  async ({ rig, site }) => {
    await rig.goto(site.shop)
    await expect.poll(() => rig.app(firstProduct)).toBeTruthy()
    const onPageOne = await rig.app(firstProduct)
    await rig.app(press, 'Add')

    await rig.openDevtools()
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toContainEqual(expect.stringMatching(/^cart\/ADD/))
    expect((await rowsOf(rig, 'Timeline'))[0]).toMatch(/^products\/paging\/first/)

    await rig.type(named('Resolve a path'), '../find')
    for (const view of ['orders', 'products']) {
      await rig.click(
        `//*[@aria-label="Modules"]//*[@role="treeitem"][contains(., "${view}/paging/")]`,
      )
      await expect
        .poll(() => textOf(rig, named('Where the path leads')))
        .toContain(`action ${view}/find, in ${view}`)
    }

    await rig.app(press, 'Next')
    await expect
      .poll(async () => (await rowsOf(rig, 'Timeline')).slice(-5))
      .toEqual([
        expect.stringMatching(/^products\/paging\/next/),
        expect.stringMatching(/^ {2}products\/paging\/SET_SKIP skip 0 → 6/),
        expect.stringMatching(/^ {2}\.\.\/find → products\/find/),
        expect.stringMatching(/^ {4}products\/START_LOADING/),
        expect.stringMatching(/^ {4}products\/SET_PRODUCTS/),
      ])
    const onPageTwo = await rig.app(firstProduct)
    expect(onPageTwo).not.toBe(onPageOne)

    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => rig.app(firstProduct)).toBe(onPageOne)
    await rig.click(button('Back to present'))
    await expect.poll(() => rig.app(firstProduct)).toBe(onPageTwo)
  },
  { basic: true },
)
