/** Times the two sides of a case in turn. Neither shares a heap or a Vue with the other. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'

const WARM_UP = 10

export interface Round {
  operations: number
  nanoseconds: number
}

function start(file: string, name: string, side: 'ours' | 'peer') {
  const child = spawn(process.execPath, ['--import', 'tsx', 'bench/side.ts', file, name, side], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const failure = new Error(`"${name}" failed on the side of ${side}.`)
  const exit = once(child, 'exit')
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  return {
    total: { operations: 0, nanoseconds: 0 },
    async round(): Promise<Round> {
      child.stdin.write('.')
      const { value, done } = await lines.next()
      if (done) throw failure
      return JSON.parse(value) as Round
    },
    async end(): Promise<void> {
      child.stdin.end()
      if ((await exit)[0] !== 0) throw failure
    },
  }
}

/** Each side's mean time. Not its median, which would leave out garbage collection and eviction. */
export async function compare(
  file: string,
  name: string,
  rounds: number,
): Promise<[ours: number, peer: number]> {
  const sides = [start(file, name, 'ours'), start(file, name, 'peer')]
  try {
    for (let round = -WARM_UP; round < rounds; round++) {
      for (const side of round % 2 ? sides : [...sides].reverse()) {
        const { operations, nanoseconds } = await side.round()
        if (round < 0) continue
        side.total.operations += operations
        side.total.nanoseconds += nanoseconds
      }
    }
  } finally {
    await Promise.all(sides.map((side) => side.end()))
  }
  return sides.map(({ total }) => total.nanoseconds / total.operations) as [number, number]
}
