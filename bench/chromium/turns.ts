/** For pages that take turns at the same work, each in a process of its own. */
import { percentile } from './rig'

/** Gives a function that reads the main thread's clock in ms. It does not count waiting for a core. */
export async function threadClock(cdp) {
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
  return async () => {
    const { metrics } = await cdp.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000
  }
}

/** Each side goes first in its turn. */
export const inTurn = (sides, round) => sides.map((_, at) => sides.at((at + round) % sides.length))

/** The median of the rounds' ratios, and the range between two of their percentiles. */
export function ratioOf(times, peer, [from, to]) {
  const ratios = times.map((time, round) => time / peer[round])
  const [low, middle, high] = [from, 0.5, to].map((share) => percentile(ratios, share).toFixed(2))
  return `${middle} (${low}–${high})`
}
