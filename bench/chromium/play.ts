/** Plays a scripted session on several pages, and times the main thread of each. */
import { inTurn, threadClock } from './turns'

/** Between two inputs. It is too long for them to share a message to the panel. */
const PACE_MS = 80
const DRAG_MOVES = 10

/** Only a step that `hurries` does not wait for the server. */
export const typed = (keys) => keys.map((key, at) => ({ key, hurries: at + 1 < keys.length }))

/** Runs in the page. After each step it waits for the answers, and says where the next click goes. */
function guide(steps, paceMs) {
  let done = 0
  const requests = []
  const send = window.fetch
  window.fetch = (...given) => requests[requests.push(send(...given)) - 1]
  const pause = () => new Promise((resolve) => setTimeout(resolve, paceMs))
  async function afterStep() {
    const { hurries } = steps[done++ % steps.length]
    await pause()
    if (!hurries && requests.length) await Promise.all(requests.splice(0)).then(pause)
    announce()
  }
  function announce() {
    const { click = 'body' } = steps[done % steps.length]
    const box = document.querySelector(click)?.getBoundingClientRect()
    window.isReady(JSON.stringify(box ? [box.x + box.width / 2, box.y + box.height / 2] : null))
  }
  for (const type of ['click', 'keyup']) addEventListener(type, afterStep, true)
  setTimeout(announce, 1000)
}

/** While it plays, it sends the page only input. A locator's scripts would add to every side's time. */
export async function openSide(page, url, session) {
  await page.setViewportSize({ width: 1000, height: 800 })
  await page.goto(url)
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Runtime.enable')
  await cdp.send('Runtime.addBinding', { name: 'isReady' })
  const next = () =>
    new Promise((resolve) =>
      cdp.once('Runtime.bindingCalled', ({ payload }) => resolve(JSON.parse(payload))),
    )
  const busy = await threadClock(cdp)
  const side = {
    page,
    session,
    busy,
    times: [],
    ready: next(),
    start: (paceMs) => page.evaluate(`(${guide})(${JSON.stringify(session)}, ${paceMs})`),
    async act({ click, key, drag }) {
      const centre = await side.ready
      if (!centre) throw new Error(`The page has no ${click}.`)
      side.ready = next()
      if (key) return page.keyboard.press(key)
      if (!drag) return page.mouse.click(...centre)
      await page.mouse.move(...centre)
      await page.mouse.down()
      await page.mouse.move(centre[0] + drag, centre[1], { steps: DRAG_MOVES })
      await page.mouse.up()
    },
  }
  return side
}

/** The sides take turns at each step, as the machine's speed drifts within a session. */
export async function play(sides, rounds, paceMs = PACE_MS) {
  const read = () => Promise.all(sides.map((side) => side.ready.then(side.busy)))
  await Promise.all(sides.map((side) => side.start(paceMs)))
  for (let round = 0; round < rounds; round++) {
    const starts = await read()
    for (const step of sides[0].session)
      for (const side of inTurn(sides, round)) await side.act(step)
    const ends = await read()
    sides.forEach((side, at) => side.times.push(ends[at] - starts[at]))
  }
}
