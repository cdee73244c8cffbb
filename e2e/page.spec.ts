import { button, expect, inBothBrowsers, named, row, rowsOf, test, textOf } from './rig'
import { rewind } from './rig/travel'

const shows = (selector) => document.querySelector(selector)?.textContent
const isWatched = () => !/function fetch\(/.test(String(window.fetch))
const outlines = () => document.querySelector('treeline-outline')?.childElementCount ?? 0
const rowWith = (tree, text) =>
  `//*[@aria-label="${tree}"]//*[@role="treeitem"][contains(., "${text}")]`
const PROBLEMS = '//*[@role="tab"][contains(., "Problems")]'
const details = (rig) => expect.poll(() => textOf(rig, named('Details')))

async function open(rig, url) {
  await rig.goto(url)
  expect(await rig.app(isWatched)).toBe(false)
  await rig.openDevtools()
  await expect.poll(() => rig.app(isWatched)).toBe(true)
}

for (const store of ['vuex', 'pinia']) {
  inBothBrowsers(
    `finds three planted bugs from their symptoms, on ${store}`,
    async ({ rig, site }) => {
      await open(rig, `${site.bugs}?store=${store}`)

      // The city is not the one that was asked for last. Two clicks: Problems, and the problem.
      await rig.clickInApp('#slow')
      await rig.clickInApp('#fast')
      await expect.poll(() => rig.app(shows, '#city')).toBe('fast')
      site.sendSlowAnswers()
      await expect.poll(() => rig.app(shows, '#city')).toBe('slow')
      // Without the Vite plugin, Firefox cannot say which Pinia action wrote after an await.
      const isFirefox = await rig.app(() => navigator.userAgent.includes('Firefox'))
      if (store === 'pinia' && isFirefox) {
        await expect
          .poll(() => rowsOf(rig, 'Timeline'))
          .toContainEqual(expect.stringMatching(/^\S*city.*"slow"/))
        await rig.click(PROBLEMS)
      } else {
        await expect
          .poll(() => rowsOf(rig, 'Timeline'))
          .toEqual(
            ['slow', 'fast'].flatMap((name) => [
              expect.stringMatching(/^(shop\/)?find/),
              expect.stringMatching(new RegExp(`^ {2}GET /answer/${name}\\?key=… .* 200 `)),
              expect.stringMatching(new RegExp(`^ {2}.*city.*"${name}"`)),
            ]),
          )
        await rig.click(PROBLEMS)
        await rig.click(rowWith('Problems found', 'city'))
        await details(rig).toMatch(/Its action had sent GET \/answer\/slow\?key=… ?: 200 after/)
        await details(rig).toContain('Set off by click on button#slow “Oslo” in CityFinder')
        await details(rig).toMatch(/started later and wrote this first/)
      }

      // Typing is slow. Problems is open, so two clicks.
      await rig.typeInApp('#note', 'ab')
      await rig.click(rowWith('Problems found', 'Wasted work'))
      await rig.click(rowWith('Problems found', 'BookRow, by BookList'))
      await details(rig).toMatch(/BookList × 1 through (shop\.)?note/)
      await details(rig).toContain('BookRow × 50 by its parent BookList 50 changed nothing')
      // Firefox sends the input event from within the key's.
      await details(rig).toMatch(/Set off by (editing|keypress on) input#note in BookList/)
      await rig.click('//*[@aria-label="Components that rendered"]/li/strong[. = "BookRow"]')
      await expect.poll(() => rig.app(outlines)).toBe(51)

      // The total is wrong. Two clicks: the picker, and the number.
      await rig.clickInApp('#add')
      await rig.clickInApp('#remove')
      await expect.poll(() => rig.app(shows, '#total')).toBe('21')
      await rig.click(named('Pick an element in the page'))
      await expect(async () => {
        await rig.clickInApp('#total')
        expect(await textOf(rig, named('Details'))).toContain('Changed from')
      }).toPass()
      await details(rig).toMatch(
        /in a render of Amount, which CartTotal passed on .*total .*“Remove”/,
      )
      await rig.click(button('Show what Amount reads'))
      await details(rig).toMatch(
        /Inside CartTotal, .*total which reads (shop\.)?quantity 3 Last written by #\d+ .*, after click on button#remove “Remove” in CartButtons/,
      )
      await rig.click(
        '//*[@aria-label="Details"]//button[contains(., "quantity")][not(contains(., "#"))]',
      )
      await details(rig).toMatch(/Read now by CartTotal through (shop\/)?total/)

      await rig.closeDevtools()
      await expect.poll(() => rig.app(isWatched)).toBe(false)
      expect(await rig.app(outlines)).toBe(0)
    },
  )
}

inBothBrowsers(
  'opens on all the stores of a page, and moves them together',
  async ({ rig, site }) => {
    await open(rig, `${site.bugs}?store=vuex&second`)
    const screen = () => ['#visit', '#total'].map((id) => document.querySelector(id).textContent)
    for (const id of ['#visit', '#add', '#visit']) await rig.clickInApp(id)
    await rig.app(() => history.pushState(null, '', '/paid?order=12'))
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toEqual(
        [
          /^Registered visits/,
          /^VISIT .*visits$/,
          /^change .*shop$/,
          /^ {2}ADD/,
          /^VISIT/,
          /^\/paid\?order=…/,
        ].map((text) => expect.stringMatching(text)),
      )
    await rewind(rig)
    for (const expected of [
      ['1', '14'],
      ['1', '7'],
      ['0', '7'],
    ]) {
      await rig.click(named('Step back'))
      await expect.poll(() => rig.app(screen)).toEqual(expected)
    }
    await rig.click(rowWith('Timeline', 'VISIT'))
    await details(rig).toMatch(/Visits × 1 through visits/)
    await rig.click(named('Look here'))
    await expect.poll(() => rig.app(screen)).toEqual(['1', '7'])
    await rig.click(button('Back to present'))
    await expect.poll(() => rig.app(screen)).toEqual(['2', '14'])
  },
)

inBothBrowsers(
  'hears real requests and errors, and the app gets what it would have',
  async ({ rig, site }) => {
    await open(rig, `${site.bugs}?store=pinia`)
    await rig.app(() => {
      window.heard = []
      addEventListener('unhandledrejection', () => window.heard.push('unhandled'))
      const request = new XMLHttpRequest()
      request.onload = () => {
        window.heard.push(request.responseText)
        // The same object again, from its own handler.
        request.onload = () => {
          window.heard.push(request.status)
          fetch('/answer/slow', { signal: AbortSignal.abort() })
        }
        request.open('DELETE', '/missing')
        request.send()
      }
      request.open('get', '/answer/fast')
      request.send()
    })
    await expect
      .poll(() => rig.app(() => window.heard))
      .toEqual(['{"name":"fast"}', 404, 'unhandled'])
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toEqual(
        [
          /^GET \/answer\/fast .* 200 /,
          /^DELETE \/missing .* 404 /,
          /^GET \/answer\/slow .* aborted /,
          /^Unhandled rejection: AbortError/,
        ].map((text) => expect.stringMatching(text)),
      )
  },
)

test('a request’s details have its bodies only while the switch is on, and never a secret', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.bugs}?store=pinia`)
  const { panel } = await open()
  await expect.poll(() => page.evaluate(isWatched)).toBe(true)
  const shown = panel.getByRole('region', { name: 'Details' })
  const keeps = shown.getByLabel('Keep bodies and typed text from now on')
  async function post(name) {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ user: 'ada', password: 'zq81-Kx7-word' }),
    }
    await page.evaluate(async (args) => (await fetch(...args)).text(), [`/answer/${name}`, init])
    await row(panel, 'Timeline', `/answer/${name}`).click()
    await expect(shown).toContainText(new RegExp(`/answer/${name}.*Status 200`))
  }

  await post('first')
  await expect(shown).not.toContainText(/Sent|Received|ada/)
  await keeps.check()
  await post('second')
  await expect(shown.getByRole('region', { name: 'Sent' })).toContainText(/"ada"[^]*"password"/)
  await expect(shown.getByRole('region', { name: 'Received' })).toContainText('"name": "second"')
  await expect(shown).not.toContainText('zq81')
  await keeps.click()
  await expect(keeps).not.toBeChecked()
  await row(panel, 'Modules', 'shop').last().click()
  await post('third')
  await expect(shown).not.toContainText(/Sent|Received|ada/)
  await expect(keeps).toBeVisible()
})
