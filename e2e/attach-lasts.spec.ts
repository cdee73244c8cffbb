import { button, expect, firefoxTest, inBothBrowsers, named, rowsOf, test, textOf } from './rig'
import { rewind } from './rig/travel'

const isAttached = () => Symbol.for('vuex-treeline.attached') in window
const liveStores = (rig) =>
  rig.panel(() =>
    [...document.querySelectorAll('select option')]
      .map((option) => option.textContent.trim())
      .filter((text) => !/earlier|previous|stopped/i.test(text)),
  )

/** The store is being recorded if an action of it, called now, shows in the timeline. */
async function expectRecording(rig, add = () => window.add()) {
  await expect(async () => {
    const count = await rig.app(add)
    await expect
      .poll(() => rowsOf(rig, 'Timeline'), { timeout: 1500 })
      .toContainEqual(expect.stringContaining(`count ${count - 1} → ${count}`))
  }).toPass({ timeout: 20_000 })
}

const addFrame = (src) =>
  new Promise((onload) =>
    document.body.append(
      Object.assign(document.createElement('iframe'), { src, onload: () => onload() }),
    ),
  )

inBothBrowsers(
  'attaching lasts through reloads and navigation',
  async ({ rig, site, otherSite }) => {
    await rig.goto(`${site.plain}?store=pinia&csp`)
    await rig.openDevtools()
    await rig.click(button('Attach to this page'))
    await expect.poll(() => textOf(rig)).toContain('To record what it does as it starts')
    await expectRecording(rig)
    // Each page counts from another number, so that no row of an earlier one can pass for its own.
    await rig.goto(`${site.plain}?store=pinia&csp&from=100`)
    await expectRecording(rig)
    await rig.app(() => {
      history.replaceState(null, '', '?store=vuex&from=200')
      location.reload()
    })
    await expect(async () =>
      expect(await rig.app(() => window.add())).toBeGreaterThan(200),
    ).toPass()
    await expectRecording(rig)

    await rig.goto(site.plain)
    await expect.poll(() => liveStores(rig)).toEqual([])
    await rig.goto(`${otherSite.plain.replace('127.0.0.1', 'localhost')}?store=treeline&from=300`)
    await expectRecording(rig)

    await rig.click(named('Reload and attach'))
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toEqual([expect.any(String), expect.stringContaining('count 300 → 301')])

    await rig.click(named('Detach'))
    await expect.poll(() => rig.app(isAttached)).toBe(false)
    await rig.goto(`${site.plain}?store=pinia`)
    await expect.poll(() => textOf(rig)).toContain('Attach to this page')
    expect(await rig.app(isAttached)).toBe(false)
  },
)

inBothBrowsers(
  'an app in shadow DOM is found, and so is one that mounts late',
  async ({ rig, site }) => {
    await rig.goto(`${site.plain}?store=pinia&shadow`)
    await rig.openDevtools()
    await rig.click(button('Attach to this page'))
    await expectRecording(rig)

    await rig.goto(`${site.plain}?store=vuex&shadow&late&from=100`)
    await expect.poll(() => textOf(rig)).toContain('Attached, and waiting for a store')
    await rig.app(() => window.start())
    await expectRecording(rig)
    // A second app, long after the first has ended the wait for one to be installed.
    await rig.app(() => window.start())
    await expect
      .poll(() => rowsOf(rig, 'Modules'))
      .toEqual(['vuex Vuex', '  counter counter/', 'vuex 2 Vuex', '  counter counter/'])
  },
)

inBothBrowsers(
  'apps in frames of the same origin are found, now and later',
  async ({ rig, site }) => {
    await rig.goto(site.plain)
    await rig.app(addFrame, `${site.plain}?store=pinia`)
    await rig.openDevtools()
    await rig.click(button('Attach to this page'))
    await expectRecording(rig, () => window[0].add())
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => textOf(rig)).toMatch(/present/i)

    // At the same address, by which alone Chromium's DevTools can name a frame.
    await rig.app(addFrame, `${site.plain}?store=pinia`)
    await expect.poll(() => liveStores(rig)).toHaveLength(2)
    await rig.click(named('Detach'))
    await expect
      .poll(() =>
        rig.app(() =>
          [window, window[0], window[1]].map(
            (each) => Symbol.for('vuex-treeline.attached') in each,
          ),
        ),
      )
      .toEqual([false, false, false])
  },
)

test('Chromium: an app in a frame of another site is found', async ({ page, rig, site }) => {
  await rig.goto(site.plain)
  await rig.openDevtools()
  await rig.app(addFrame, `${site.plain.replace('127.0.0.1', 'localhost')}?store=vuex&csp`)
  const frame = page.frames()[1]
  await expect.poll(() => textOf(rig)).toContain('This page uses Vuex')
  await rig.click(button('Attach to this page'))
  await expectRecording({ ...rig, app: (script) => frame.evaluate(script) })
  await rig.click(named('Detach'))
  await expect.poll(() => frame.evaluate(isAttached)).toBe(false)
})

firefoxTest(
  'Firefox: a frame whose policy refuses the script needs a reload',
  async ({ rig, site }) => {
    await rig.goto(`${site.plain}?frame=${encodeURIComponent('?store=vuex&csp')}`)
    await rig.openDevtools()
    await rig.click(button('Attach to this page'))
    await expect
      .poll(() => textOf(rig, 'body'))
      .toContain('content security policy keeps Treeline out')
    await rig.click(button('Reload and attach'))
    await expectRecording(rig, () => window[0].add())
  },
)

// Firefox lets DevTools look into such a page.
test('Chromium: a page whose policy refuses DevTools’ code gives that reason', async ({
  rig,
  site,
}) => {
  await rig.goto(`${site.plain}?sandbox`)
  await rig.openDevtools()
  await expect.poll(() => textOf(rig)).toMatch(/cannot look into this page.*Permission denied/)
})

test.describe(() => {
  test.use({ look: {} })
  test('Chromium: with site access turned off, the panel says so', async ({ page, rig, site }) => {
    await page.goto('chrome://extensions')
    const extensionId = new URL(page.context().serviceWorkers()[0].url()).host
    await page.evaluate(
      (id) =>
        globalThis.chrome.developerPrivate.updateExtensionConfiguration({
          extensionId: id,
          hostAccess: 'ON_CLICK',
        }),
      extensionId,
    )
    await rig.goto(`${site.plain}?store=pinia`)
    await rig.openDevtools()
    await expect.poll(() => textOf(rig)).toContain('site access')
  })
})

test('the fixture answers on a page with a lazy frame out of sight', async ({
  page,
  site,
  treeline,
}) => {
  await page.goto(`${site.lab}?counter=a&add=4`)
  await page.evaluate((src) => {
    const frame = Object.assign(document.createElement('iframe'), { loading: 'lazy', src })
    frame.style.marginTop = '50000px'
    document.body.append(frame)
  }, site.plain)
  await expect.poll(() => page.frames().map((frame) => frame.url())).toEqual([page.url(), ''])
  expect(await treeline.entries()).toMatchObject([{ type: 'add', payload: 4 }])
})

firefoxTest(
  'Firefox: the panel attaches after DevTools has lost the page',
  async ({ rig, site }) => {
    await rig.goto(site.plain)
    await rig.openDevtools()
    await rig.losePage()
    await rig.goto(`${site.plain}?store=pinia`)
    await expect.poll(() => textOf(rig)).toContain('Attach to this page')
    await rig.click(button('Reload and attach'))
    await expectRecording(rig)
  },
)
