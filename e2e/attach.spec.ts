import { button, expect, inBothBrowsers, named, rowsOf, textOf } from './rig'
import { rewind } from './rig/travel'

const press = () => document.querySelector('button').click()
const shown = () => document.querySelector('button')?.textContent
const footprint = () => {
  const { $store, $pinia } = document.querySelector('#app').__vue_app__.config.globalProperties
  const store = $store ?? $pinia
  const marks = [window, store, Object.prototype].map((each) =>
    Object.getOwnPropertySymbols(each)
      .map(String)
      .filter((name) => name.includes('treeline')),
  )
  return JSON.stringify([
    marks,
    '$store' in {},
    String(window.store.add ?? window.store.commit),
    store._p?.length,
  ])
}

for (const [kind, name] of [
  ['vuex', 'Vuex'],
  ['pinia', 'Pinia'],
  ['treeline', 'vuex-treeline'],
]) {
  inBothBrowsers(
    `attaches to a minified ${name} app under a strict CSP, and leaves nothing behind`,
    async ({ rig, site }) => {
      await rig.goto(`${site.plain}?store=${kind}&csp`)
      const untouched = await rig.app(footprint)
      await rig.openDevtools()
      await expect
        .poll(() => textOf(rig))
        .toContain(`This page uses ${name}, but nothing is recording it`)
      expect(await rig.app(footprint)).toBe(untouched)

      await rig.click(button('Attach to this page'))
      await expect
        .poll(() => rowsOf(rig, 'Modules'))
        .toEqual(['root', expect.stringContaining('counter')])
      await rig.app(press)
      await expect
        .poll(() => rowsOf(rig, 'Timeline'))
        .toEqual(
          kind === 'pinia'
            ? [expect.stringMatching(/^counter\/add.*count 1 → 2/)]
            : [expect.stringMatching(/^counter\/add/), expect.stringMatching(/^ {2}.*count 1 → 2/)],
        )
      await rewind(rig)
      await rig.click(named('Step back'))
      await expect.poll(() => rig.app(shown)).toBe('1')
      await rig.click(named('Detach'))
      await expect.poll(() => rig.app(shown)).toBe('2')
      expect(await rig.app(footprint)).toBe(untouched)

      await rig.click(button('Reload and attach'))
      await expect
        .poll(() => rowsOf(rig, 'Timeline'))
        .toContainEqual(expect.stringContaining('count 0 → 1'))
      await rig.closeDevtools()
      await expect.poll(() => rig.app(footprint)).toBe(untouched)
    },
  )
}

inBothBrowsers('a page that is reached by navigating offers to attach', async ({ rig, site }) => {
  await rig.goto(`${site.lab}?counter=a`)
  await rig.openDevtools()
  for (let round = 0; round < 2; round++) {
    await expect.poll(() => textOf(rig)).toContain('count: 0')
    await rig.goto(`${site.plain}?store=vuex`)
    await expect.poll(() => textOf(rig)).toContain('Attach to this page')
    await rig.goto(`${site.lab}?counter=a`)
  }
})
