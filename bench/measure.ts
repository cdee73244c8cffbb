/** Measures one case, in a process of its own, and prints its rounds as JSON. */
import { pathToFileURL } from 'node:url'
import { Bench } from 'tinybench'
import type { Subject } from './case'

const ROUNDS = 9
const ROUND_MS = 150

const [file, name] = process.argv.slice(2) as [string, string]
// Each side gets its own copy of everything, Vue too, so that the tap cannot slow the peer.
const load = (side: string): Promise<typeof import('./cases')> =>
  import(`${pathToFileURL(file).href}?${side}`)
const [ours, peer] = [await load('ours'), await load('peer')]

async function timeRounds(): Promise<{ values: number[]; nanoseconds: number[] }> {
  const find = ({ cases }: typeof ours) => cases.find((each) => each.name === name)!
  const { batch } = find(ours)
  const sides = [find(ours).ours(), find(peer).peer()].map((subject: Subject) => ({
    subject,
    operations: 0,
    times: [] as number[],
  }))
  // The first round only warms up.
  for (let round = -1; round < ROUNDS; round++) {
    for (const side of round % 2 ? sides : [...sides].reverse()) {
      const bench = new Bench({ time: ROUND_MS, iterations: 3, warmup: false, throws: true })
      bench.add('side', () => ((side.operations += batch), side.subject.run(batch)), {
        async: true,
      })
      const { result } = (await bench.run())[0]!
      side.subject.check(side.operations)
      // The mean, not the median, so that collecting garbage and evicting are paid for.
      if (round >= 0 && 'latency' in result) side.times.push((result.latency.mean * 1e6) / batch)
    }
  }
  const [mine, theirs] = sides.map(({ times }) => times) as [number[], number[]]
  return {
    values: mine.map((time, round) => time / theirs[round]!),
    nanoseconds: [mine, theirs].map((times) => [...times].sort((a, b) => a - b)[ROUNDS >> 1]!),
  }
}

const memory = ours.memoryCases.find((each) => each.name === name)
console.log(
  JSON.stringify(
    memory ? { values: Array.from({ length: 6 }, memory.measure).slice(1) } : await timeRounds(),
  ),
)
