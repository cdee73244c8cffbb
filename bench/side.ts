/** One side of one case, in a process of its own. Each byte that it reads asks for one round. */
import { readSync, writeSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { Bench } from 'tinybench'
import type { Round } from './compare'

const ROUND_MS = 20

const [file, name, side] = process.argv.slice(2) as [string, string, 'ours' | 'peer']
const { cases } = (await import(pathToFileURL(file).href)) as typeof import('./cases')
const { batch, [side]: setUp } = cases.find((each) => each.name === name)!
const subject = setUp()
let done = 0

async function round(): Promise<Round> {
  const bench = new Bench({ time: ROUND_MS, iterations: 1, warmup: false, throws: true })
  const before = done
  bench.add(side, () => ((done += batch), subject.run(batch)), { async: true })
  const { result } = (await bench.run())[0]!
  subject.check(done)
  if (!('totalTime' in result)) throw new Error(`"${name}" did not finish.`)
  return { operations: done - before, nanoseconds: result.totalTime * 1e6 }
}

// The read blocks, so that no garbage is collected for free while the other side runs.
while (readSync(0, Buffer.alloc(1))) writeSync(1, `${JSON.stringify(await round())}\n`)
subject.checkAtEnd?.()
