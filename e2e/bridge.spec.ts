/* global chrome */
import { PROTOCOL } from '../model/messages/messages'
import { button, expect, inBothBrowsers, named, rowsOf, test, textOf } from './rig'
import { rewind } from './rig/travel'

const add = (numbers) => numbers.forEach((n) => window.store.commit('add', n))
const keepLastChunk = () =>
  window.addEventListener(
    'vuex-treeline:packet',
    ({ detail }) => detail.kind === 'chunk' && (window.seen = detail),
  )
const count = () => window.store.state.count
const changes = async (rig) =>
  (await rowsOf(rig, 'Timeline')).map((text) => text.replace('add count ', ''))
/** Without the address, or the time and size of an earlier recording. */
const stores = (rig) =>
  rig.panel(() =>
    [...document.querySelectorAll('[aria-label=Page] option')].map((each) =>
      each.textContent.trim().replace(/ · (\d\d:.*|\/\S+)/g, ''),
    ),
  )
const pick = (rig, text) =>
  rig.panel((wanted) => {
    const select = document.querySelector('[aria-label=Page]')
    select.value = [...select.options].find((each) => each.textContent.includes(wanted)).value
    select.dispatchEvent(new Event('change'))
  }, text)

async function begin(rig, url) {
  await rig.goto(url)
  await rig.app(add, [1])
  await rig.openDevtools()
  await expect.poll(() => changes(rig)).toEqual(['0 → 1'])
}

test.describe(() => {
  test.use({ look: {} })
  inBothBrowsers(
    'a stopped background loses nothing, doubles nothing and is not a close',
    async ({ rig, site }) => {
      await begin(rig, `${site.lab}?counter=a`)
      await rig.stopBackground()
      await rig.app(add, [1, 1])
      await expect.poll(() => changes(rig)).toEqual(['0 → 1', '1 → 2', '2 → 3'])
      await rewind(rig)
      await rig.click(named('Step back'))
      await expect.poll(() => rig.app(count)).toBe(2)

      await rig.stopBackground()
      await rig.app(() => {
        // Longer than the page and the background wait before they take a panel for closed.
        setTimeout(() => window.store.commit('add', 1), 5000)
      })
      await expect
        .poll(() => changes(rig))
        .toEqual(['0 → 1', '1 → 2', '2 → 3', '3 → 4 during travel'])
      expect(await rig.app(count)).toBe(2)
    },
  )
})

inBothBrowsers(
  'a reload starts a new recording, and the old one stays readable',
  async ({ rig, site }) => {
    await begin(rig, `${site.lab}?counter=a`)
    await rig.goto(`${site.lab}?counter=a&again`)
    await rig.app(add, [5])
    await expect.poll(() => changes(rig)).toEqual(['0 → 5'])
    await expect.poll(() => stores(rig)).toEqual(['a', 'a (previous page load)'])
    await pick(rig, 'previous')
    await expect.poll(() => changes(rig)).toEqual(['0 → 1'])
  },
)

inBothBrowsers(
  'a page that returns from the back-forward cache goes on, in the present',
  async ({ rig, site, otherSite }) => {
    await begin(rig, `${site.lab}?counter=a`)
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => rig.app(count)).toBe(0)
    await rig.appText(`void (location.href = '${otherSite.lab}?counter=b')`)
    await expect.poll(() => stores(rig)).toEqual(['b', 'a (previous page load)'])
    await rig.appText('history.back()')
    await expect.poll(() => stores(rig)).toEqual(['a'])
    expect(await rig.appText('store.commit("add", 1), store.state.count')).toBe(2)
    await expect.poll(() => changes(rig)).toEqual(['0 → 1', '1 → 2'])
  },
)

inBothBrowsers(
  'two stores share a history, and one in a cross-origin frame has its own',
  async ({ rig, site, otherSite }) => {
    await begin(rig, `${site.lab}?counter=first`)
    await rig.app(
      (src) => {
        window.lab.counter('second').commit('add', 7)
        document.body.append(Object.assign(document.createElement('iframe'), { src }))
      },
      `${otherSite.lab.replace('127.0.0.1', 'localhost')}?counter=framed&add=3`,
    )
    await expect
      .poll(() => stores(rig))
      .toEqual(['first', expect.stringMatching(/^framed \(http:\/\/localhost/)])
    await expect
      .poll(() => rowsOf(rig, 'Modules'))
      .toEqual(['first vuex-treeline', 'second vuex-treeline'])
    await expect
      .poll(() => changes(rig))
      .toEqual(['0 → 1 first', 'Registered second second', '0 → 7 second'])
    await pick(rig, 'framed')
    await expect.poll(() => changes(rig)).toEqual(['0 → 3'])
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => textOf(rig)).toContain('count: 0')
    expect(await rig.app(count)).toBe(7)
    await rig.app(() => document.querySelector('iframe').remove())
    await expect.poll(() => stores(rig)).toContain('framed (previous page load)')
  },
)

inBothBrowsers(
  'closing DevTools in the past returns the app to the present',
  async ({ rig, site }) => {
    await begin(rig, `${site.lab}?counter=a`)
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => rig.app(count)).toBe(0)
    await rig.closeDevtools()
    await expect.poll(() => rig.app(count)).toBe(1)
  },
)

inBothBrowsers('a strict CSP is not violated', async ({ rig, site }) => {
  await begin(rig, `${site.lab}?counter=a&csp`)
  await rig.app(add, [1, 1])
  await expect.poll(() => changes(rig)).toHaveLength(3)
  await rig.click(named('Step back'))
  await expect.poll(() => rig.app(() => !!document.querySelector('treeline-look'))).toBe(true)
  await rig.click(button('Back to present'))
  await rewind(rig)
  await rig.click(named('Step back'))
  await expect.poll(() => rig.app(count)).toBe(2)
  expect(await rig.app(() => window.lab.violations)).toEqual([])
})

inBothBrowsers('a protocol mismatch says which side to update', async ({ rig, site }) => {
  await rig.goto(site.lab)
  await rig.openDevtools()
  await expect.poll(() => textOf(rig)).toContain('No store on this page')
  for (const [protocol, text] of [
    [PROTOCOL + 1, 'Update the Treeline extension'],
    [PROTOCOL - 1, 'Update vuex-treeline in this app'],
  ]) {
    await rig.app(
      (version) =>
        window.postMessage({ treeline: 'page', protocol: version, page: 'p', kind: 'here' }),
      protocol,
    )
    await expect.poll(() => textOf(rig)).toContain(text)
  }
})

inBothBrowsers(
  'a hidden tab goes on reporting, and another tab’s messages never arrive',
  async ({ rig, site }) => {
    await begin(rig, `${site.lab}?counter=a`)
    await rig.app(() => {
      // Animation frames stop in a hidden tab.
      window.requestAnimationFrame = () => 0
      new BroadcastChannel('lab').onmessage = () => window.store.commit('add', 1)
    })
    await rig.inOtherTab(
      `${site.lab}?counter=other&add=9`,
      () => new BroadcastChannel('lab').postMessage(''),
      () => expect.poll(() => changes(rig)).toEqual(['0 → 1', '1 → 2']),
    )
    expect(await stores(rig)).toEqual(['a'])
  },
)

test('two tabs keep their own panels, whatever one of them posts', async ({
  page,
  context,
  site,
  open,
}) => {
  const other = await context.newPage()
  await page.goto(`${site.lab}?counter=a&add=1`)
  await other.goto(`${site.lab}?counter=b&add=2`)
  await page.evaluate(keepLastChunk)
  const panels = [(await open(page)).panel, (await open(other)).panel]
  const timelines = panels.map((panel) =>
    panel.getByRole('tree', { name: 'Timeline' }).getByRole('treeitem'),
  )
  await expect(timelines[0]).toHaveText([/0 → 1/])

  const stolen = await page.evaluate(() => window.seen)
  await other.evaluate((real) => {
    const forged = { ...real, index: real.index + 1, text: '{"is":"ended","store":0}\n' }
    for (const message of [
      null,
      'text',
      { treeline: 'page' },
      { treeline: 'panel', protocol: real.protocol, kind: 'eval' },
      { ...real, text: 5 },
      forged,
    ])
      window.postMessage(message)
  }, stolen)
  for (const each of [other, page]) await each.evaluate(add, [1])
  await expect(timelines[1]).toHaveText([/0 → 2/, /2 → 3/])
  await expect(timelines[0]).toHaveText([/0 → 1/, /1 → 2/])
})

test('a line that cannot be read makes the panel fetch the history again', async ({
  page,
  site,
  open,
}) => {
  await page.goto(`${site.lab}?counter=a&add=1`)
  await page.evaluate(keepLastChunk)
  const rows = (await open()).panel.getByRole('tree', { name: 'Timeline' }).getByRole('treeitem')
  await expect(rows).toHaveCount(1)
  await page.evaluate(() =>
    window.postMessage({ ...window.seen, index: window.seen.index + 1, text: 'nonsense\n' }),
  )
  await page.evaluate(add, [1])
  await expect(rows).toHaveText([/0 → 1/, /1 → 2/])
})

test('a 70 MB value and the counter after it both arrive', async ({ page, site, open }) => {
  await page.goto(site.lab)
  await page.evaluate(
    () =>
      void window.lab.make({
        state: { big: '', n: 0 },
        mutations: { big: (s, text) => (s.big = text), add: (s) => s.n++ },
      }),
  )
  const { panel } = await open()
  await page.evaluate(
    () => (window.store.commit('big', 'x'.repeat(70 * 2 ** 20)), window.store.commit('add')),
  )
  await expect(panel.getByRole('tree', { name: 'Timeline' }).getByRole('treeitem')).toHaveText(
    [/big.*too large/, /0 → 1/],
    { timeout: 90_000 },
  )
})

test('the toolbar lights up for a store, and the popup names it', async ({
  page,
  context,
  site,
}) => {
  const [worker] = context.serviceWorkers()
  const title = () =>
    worker.evaluate(async () =>
      chrome.action.getTitle({ tabId: (await chrome.tabs.query({ active: true }))[0].id }),
    )
  await page.goto(site.lab)
  expect(await title()).toBe('Treeline')
  await page.evaluate(() => void window.lab.counter('<b>shop</b>'))
  await expect.poll(title).toContain('has a store')

  const popup = await context.newPage()
  await page.bringToFront()
  await popup.goto(new URL('/extension/popup/index.html', worker.url()).href)
  await expect(popup.getByRole('main')).toContainText(
    /a store recording:\s*<b>shop<\/b> \(vuex-treeline\)\s*Open DevTools/,
  )
  await page.goto(site.lab)
  await expect.poll(title).toBe('Treeline')
})
