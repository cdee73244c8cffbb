/** What belongs to the page or to another origin works as it does without a recorder. */
import { expect, inBothBrowsers, rowsOf } from './rig'

for (const store of ['vuex', 'pinia']) {
  inBothBrowsers(
    `records a window of another origin, on ${store}`,
    async ({ rig, site, otherSite }) => {
      await rig.goto(`${site.bugs}?store=${store}`)
      await rig.openDevtools()
      await rig.app((address) => {
        const frame = document.body.appendChild(document.createElement('iframe'))
        frame.onload = () => (window.other = frame.contentWindow)
        frame.src = address
      }, new URL('/answer/fast', otherSite.bugs).href)
      await expect.poll(() => rig.app(() => 'other' in window)).toBe(true)
      const kept = await rig.app(() => {
        const { $store, $pinia } =
          document.querySelector('#app').__vue_app__.config.globalProperties
        const shop = $pinia?._s.get('shop')
        // Vue itself cannot read it, so the app keeps it where Vue does not look.
        const note = Object.freeze({ source: window.other, toString: () => 'sent' })
        if (shop) shop.write(note)
        else $store.dispatch('write', note)
        return (shop ?? $store.state).note.source === window.other
      })
      expect(kept).toBe(true)
      await rig.clickInApp('#add')
      await expect
        .poll(async () => (await rowsOf(rig, 'Timeline')).join('\n'))
        .toMatch(/write.*change.*quantity/s)
    },
  )
}

inBothBrowsers('hears every route, and so does a later patch of History', async ({ rig, site }) => {
  await rig.goto(`${site.bugs}?store=vuex`)
  await rig.openDevtools()
  await expect.poll(() => rig.app(() => !/function fetch\(/.test(String(fetch)))).toBe(true)
  const { heard, routes } = await rig.app(() => {
    const [heard, routes] = [[], ['/pushed']]
    const { pushState } = History.prototype
    History.prototype.pushState = function (...args) {
      heard.push(args[2])
      return pushState.apply(this, args)
    }
    history.pushState(null, '', '/pushed')
    if (window.navigation) {
      window.navigation.addEventListener('navigate', (event) => event.intercept())
      window.navigation.navigate('/intercepted')
      routes.push('/intercepted')
    }
    return { heard, routes }
  })
  expect(heard).toEqual(['/pushed'])
  await expect
    .poll(() => rowsOf(rig, 'Timeline'))
    .toEqual(routes.map((route) => expect.stringMatching(`^${route}`)))
})
