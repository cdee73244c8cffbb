/** How long the page and the panel are held up. */
import { FRAME_MS } from './rig'

/** Runs in each frame from its start. `longestGap()` is in ms, between drawn frames since the last call. */
export function watchFrames() {
  if (location.protocol === 'devtools:') return
  let longest = 0
  let last
  requestAnimationFrame(function tick() {
    window.firstFrame ??= last = performance.now()
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
    requestAnimationFrame(tick)
  })
  window.longestGap = () => [longest, (longest = 0)][0]
}

const CATEGORIES = ['disabled-by-default-devtools.timeline', 'blink.user_timing']

export async function startWatching(browser, frames) {
  await browser.startTracing(undefined, { categories: CATEGORIES })
  await Promise.all(frames.map((frame) => frame.evaluate(() => window.longestGap())))
}

/**
 * For each frame, in frames: the longest task by its own thread's clock, and the longest gap
 * between drawn frames, which also counts waiting for a core.
 */
export async function stopWatching(browser, frames) {
  const look = (name) => (performance.mark(name), window.longestGap())
  const gaps = await Promise.all(frames.map((frame, at) => frame.evaluate(look, `frame ${at}`)))
  const { traceEvents } = JSON.parse(await browser.stopTracing())
  return gaps.map((gap, at) => {
    const { pid, tid } = traceEvents.find(({ name }) => name === `frame ${at}`)
    const tasks = traceEvents.filter(
      (each) => each.name === 'RunTask' && each.pid === pid && each.tid === tid,
    )
    const micros = tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0)
    return { task: micros / 1000 / FRAME_MS, gap: gap / FRAME_MS }
  })
}
