/** What the measurements in Chromium share. They print figures and judge none. */
import { chromium } from '@playwright/test'
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js'

export const FRAME_MS = 1000 / 60
/** So many rows make 1.2 MB of JSON. */
export const ROWS = 15_500

/** Whether to run the cases that take minutes, and more rounds of the others. */
export const LONG = !!process.env.TREELINE_BENCH_LONG

export const say = (work, figure) => console.log(`| ${work} | ${figure} |`)
export const percentile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) * share)]

/** The median, and the range. */
export function spread(values, digits = 1) {
  const [least, middle, most] = [0, 0.5, 1].map((share) =>
    percentile(values, share).toFixed(digits),
  )
  return values.length > 1 ? `${middle} (${least}–${most})` : middle
}

export const pause = (ms) => new Promise((resume) => setTimeout(resume, ms))

/** With no extension and no DevTools. */
export async function bareBrowser(work) {
  const browser = await chromium.launch({
    executablePath: findBrowser('chromium'),
    args: chromiumFlags,
  })
  try {
    return await work(await browser.newPage({ viewport: { width: 1400, height: 1000 } }))
  } finally {
    await browser.close()
  }
}

/** Runs in the page: a counter on screen, beside a list. */
export function makeApp({ library = 'Treeline', recorded = false, rows, maxBytes }) {
  const { lab } = window
  const row = (_, id) => ({
    id,
    name: `Product number ${id}`,
    price: id % 977,
    tags: ['new', 'sale'],
  })
  const store = lab[library].createStore({
    devtools: library === 'Vuex' || recorded,
    state: { n: 0, rows: Array.from({ length: rows }, row) },
    mutations: {
      add: (state) => state.n++,
      raise: (state, at) => (state.rows[at % rows].price++, state.n++),
    },
    actions: { raise: ({ commit }, at) => commit('raise', at) },
  })
  if (maxBytes) lab.record(store, { maxBytes })
  window.store = store
  lab.Vue.createApp({ render: () => `${store.state.n}` })
    .use(store)
    .mount(
      document.querySelector('#app:empty') ??
        document.body.appendChild(document.createElement('p')),
    )
}

/** Waits until the panel has so many entries. Not a locator, whose script would block the panel. */
export async function arrival(panel, count) {
  const newest = () =>
    Number(document.querySelector('[type=range]')?.ariaValueText.split(' ').at(-1))
  while ((await panel.evaluate(newest)) !== count) await pause(100)
}
