/**
 * Freezes what this checkout stores, for later releases to open. Run it once for a release, as
 * `npx tsx tests/released/write-fixtures.ts fixtures/<version>`.
 */
import { mkdirSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { Window } from 'happy-dom'

const ORIGIN = 'http://shop.test'
const folder = new URL(`${process.argv[2]}/`, import.meta.url)
mkdirSync(folder)
const save = (name, text) => writeFileSync(new URL(name, folder), text)

// Vue looks for a document as it loads.
const window = new Window({ url: ORIGIN })
for (const name of Object.getOwnPropertyNames(window))
  if (!(name in globalThis) && /^([A-Z]|document$|history$|location$)/.test(name))
    globalThis[name] = window[name]
const requests = []
const fetch = (url) =>
  String(url).startsWith('/plants')
    ? new Promise((resolve, reject) => requests.push({ resolve, reject }))
    : Promise.reject(new Error('Not served'))
Object.assign(globalThis, { window, fetch })
for (const name of ['addEventListener', 'removeEventListener'])
  globalThis[name] = window[name].bind(window)

const { readRecording } = await import('../../model/files/file')
const { writeSnapshot } = await import('../../model/files/write-snapshot')
const { finish } = await import('../../model/job')
const { attachedTo, record } = await import('../../runtime/record')
const { openRecording } = await import('../../runtime/devtools')
const { setTrackOptions } = await import('../../runtime/track')
const { answersIn, withoutToken } = await import('./answers')
const { SHOP_KINDS, shopSteps, startShop } = await import('./shop')

const settle = () => new Promise((resolve) => setTimeout(resolve, 5))
const asLines = (lists) =>
  `{\n${Object.entries(lists)
    .map(([name, value]) => `"${name}":${JSON.stringify(value)}`)
    .join(',\n')}\n}\n`

/** `held` is what the app itself held, as the measure of what a reader finds in the file. */
function freeze(name, recorder, held) {
  const text = recorder
    .export()
    .replaceAll(pathToFileURL('.').href, ORIGIN)
    .replaceAll(process.cwd(), ORIGIN)
  save(`${name}.treeline.json`, text)
  save(`${name}.answers.json`, asLines({ held, ...answersIn(openRecording(text)) }))
  return finish(readRecording(text))
}

async function play(steps, shop, recorder, held = {}) {
  for (const step of steps) {
    await step()
    await settle()
    held[recorder.entries.at(-1)?.seq ?? 0] = withoutToken(shop.state().cart)
  }
  return held
}

const respond = (at, error) =>
  error ? requests[at].reject(error) : requests[at].resolve({ status: 200 })

for (const kind of SHOP_KINDS) {
  const options = { name: kind, page: true, redact: 'cart.token' }
  setTrackOptions(options)
  requests.length = 0
  const shop = startShop(kind)
  const recorder = shop.start(options)
  const steps = shopSteps(shop, respond)
  const inner = shop.root && attachedTo(shop.root).recorder
  if (inner) {
    Error.stackTraceLimit = 4
    steps.splice(-1, 0, () => inner.setTraces(true))
  }
  const recording = freeze(kind, recorder, await play(steps, shop, recorder))
  save(`${kind}.state.json`, writeSnapshot(recording.at(recording.newest)))
  recorder.stop()
}

{
  const shop = startShop('treeline')
  const recorder = shop.start({ name: 'evicted', maxBytes: 5000 })
  const steps = Array.from({ length: 40 }, (_, n) => () => shop.commit('setFound', `plant ${n}`))
  const held = await play([shop.addExtra, () => shop.commit('add', 1), ...steps], shop, recorder)
  freeze('evicted', recorder, Object.fromEntries(Object.entries(held).slice(-3)))
  recorder.stop()
}

// An action that is still running when the history after it is dropped takes format 2.
{
  requests.length = 0
  const shop = startShop('treeline')
  const recorder = shop.start({ name: 'continued' })
  const steps = [
    () => void shop.search('fern'),
    () => shop.commit('add', 1),
    () => respond(0),
    () => (recorder.travel(2), attachedTo(shop.root).recorder.continueFromHere()),
    () => shop.commit('add', 2),
  ]
  freeze('continued', recorder, await play(steps, shop, recorder))
  recorder.stop()
}

// Two stores of one page, which one click writes to.
{
  const shops = ['treeline', 'pinia-options'].map(startShop)
  const recorders = shops.map(({ root }, at) => record(root, { name: `pair ${at}`, page: true }))
  const button = document.body.appendChild(document.createElement('button'))
  let id = 0
  button.addEventListener('click', () => shops.forEach((shop) => shop.commit('add', ++id)))
  const steps = [() => button.click(), () => shops[1].commit('tidy'), () => button.click()]
  const held = [{}, {}]
  for (const step of steps) {
    await play([step], shops[0], recorders[0], held[0])
    await play([() => {}], shops[1], recorders[1], held[1])
  }
  recorders.forEach((recorder, at) => freeze(`pair-${at}`, recorder, held[at]))
}
process.exit()
