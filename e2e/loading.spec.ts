import { button, expect, inBothBrowsers, named, rowsOf, textOf } from './rig'
import { rewind } from './rig/travel'

/** Three Pinia stores. `useWishes` is not used until a test calls it. */
async function startShop() {
  const { Vue, loadPinia, treelinePinia } = window.lab
  const { createPinia, defineStore } = await loadPinia()
  const pinia = createPinia().use(treelinePinia({ name: 'shop', redact: 'cart.token' }))
  Vue.createApp({}).use(pinia)
  class Coupon {
    percent = 10
  }
  const shelf = defineStore('shelf', () => {
    const plants = Vue.ref(['Fern', 'Ivy', 'Palm'].map((name) => ({ name })))
    const [genre, page] = [Vue.ref('all'), Vue.ref(1)]
    Vue.watch(genre, () => (page.value = 1))
    return { plants, genre, page }
  })()
  const cart = defineStore('cart', {
    state: () => ({ lines: [], coupon: null, token: 'secret-token' }),
    actions: {
      add(at) {
        this.lines.push({ plant: shelf.plants[at] })
      },
      redeem() {
        this.coupon = new Coupon()
      },
    },
  })()
  const useWishes = defineStore('wishes', () => ({ count: Vue.ref(0) }))
  const element = document.body.appendChild(document.createElement('output'))
  const render = () => `${shelf.genre} ${shelf.page}: ${cart.lines.map(({ plant }) => plant.name)}`
  Vue.createApp({ render }).mount(element)
  Object.assign(window, { shelf, cart, useWishes })
}

const shown = (rig) => rig.app(() => document.querySelector('output').textContent)
const item = (text) => `//*[@role="menuitem"][contains(., "${text}")]`

/** The text that the panel would save. The browser's own download is tested in files.spec.ts. */
async function exported(rig, what) {
  await rig.panel(() => {
    delete document.body.dataset.saved
    HTMLAnchorElement.prototype.click = () => {}
    URL.createObjectURL = (blob) => (
      blob.text().then((text) => (document.body.dataset.saved = text)),
      ''
    )
  })
  await rig.click(named('Export'))
  await rig.click(item(what))
  await rig.click('dialog .primary')
  const saved = () => rig.panel(() => document.body.dataset.saved)
  await expect.poll(saved).toBeTruthy()
  return saved()
}

const give = (rig, input, name, text) =>
  rig.panel(
    (given) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([given.text], given.name))
      const element = document.querySelector(given.input)
      element.files = transfer.files
      element.dispatchEvent(new Event('change'))
    },
    { input: named(input), name, text },
  )

inBothBrowsers(
  'export, reload, load and travel; then edit and import the state',
  async ({ rig, site }) => {
    await rig.goto(site.lab)
    await rig.app(startShop)
    await rig.app(async () => {
      window.shelf.genre = 'ferns'
      await window.lab.Vue.nextTick()
      window.shelf.page = 9
      window.useWishes().$patch({ count: 3 })
      window.cart.redeem()
      window.cart.add(0)
      window.cart.add(2)
    })
    await rig.openDevtools()
    await expect
      .poll(() => rowsOf(rig, 'Timeline'))
      .toContainEqual(expect.stringContaining('cart/add'))
    const recording = await exported(rig, 'Export the recording')

    await rig.goto(site.lab)
    await rig.app(startShop)
    await expect.poll(() => textOf(rig, named('Modules'))).toMatch(/^(?!.*wishes).*cart/)
    await give(rig, 'Recording file', 'bug.json', recording)
    await expect.poll(() => textOf(rig, named('Modules'))).toContain('wishes')
    const askToLoad = async () => {
      await rig.click(named('Open'))
      await rig.click(item('Load this recording into'))
      await expect
        .poll(() => textOf(rig, named('What cannot be restored')))
        .toMatch(/cart\.token The file hides.*cart\.coupon The class Coupon was not found/)
    }
    await askToLoad()
    await rig.click(button('Cancel'))
    expect(await shown(rig)).toBe('all 1: ')
    await askToLoad()
    await rig.click(button('Load the rest'))
    await expect.poll(() => shown(rig)).toBe('ferns 9: Fern,Palm')
    await expect.poll(() => textOf(rig, `${named('Page')} :checked`)).not.toContain('bug.json')
    await rewind(rig)
    await rig.click(named('Step back'))
    await expect.poll(() => shown(rig)).toBe('ferns 9: Fern')
    await rig.click(button('Back to present'))
    await expect.poll(() => shown(rig)).toBe('ferns 9: Fern,Palm')
    expect(await rig.app(() => [window.useWishes().count, window.cart.token])).toEqual([
      3,
      'secret-token',
    ])

    const text = await exported(rig, 'Export the state')
    await give(rig, 'State file', 'state.json', text)
    await expect.poll(() => textOf(rig, 'body')).toContain('Nothing to import')
    await give(rig, 'State file', 'state.json', text.replace('"ferns"', '"ferns'))
    await expect
      .poll(() => textOf(rig, '[role=alert]'))
      .toMatch(/line \d+, column \d+.*closing quote/)

    const state = JSON.parse(text)
    state.shelf.plants.shift()
    state.shelf.genre = 'palms'
    state.$shared.Palm.price = 12
    delete state.cart.coupon
    await give(rig, 'State file', 'edited.json', `// By hand\n${JSON.stringify(state)}`)
    const changes = () => textOf(rig, named('What will change'))
    await expect
      .poll(changes)
      .toMatch(
        /changed shelf\.genre "ferns" → "palms".*removed cart\.coupon.*removed shelf\.plants\[0\]/,
      )
    await rig.click('dialog input[type=checkbox]')
    await expect.poll(changes).not.toContain('cart.coupon')
    await rig.click(button('Import'))
    await expect.poll(() => shown(rig)).toBe('palms 9: Fern,Palm')
    expect(
      await rig.app(() => {
        const { shelf, cart } = window
        return [
          shelf.plants.length,
          cart.lines[1].plant === shelf.plants[1],
          cart.coupon.percent,
          cart.token,
        ]
      }),
    ).toEqual([2, true, 10, 'secret-token'])
  },
)
