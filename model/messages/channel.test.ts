import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Channel } from './channel'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

/** `carry` may change a packet, or drop it. */
function pair(carry = (packet) => packet) {
  const [kinds, received] = [[], []]
  let outbox = ''
  const sendTo = (other) => (packet) => {
    kinds.push(packet.kind)
    const carried = carry(packet)
    if (carried) setTimeout(() => other().take(carried))
  }
  const page = new Channel({
    send: sendTo(() => panel),
    read: () => [outbox, (outbox = '')][0],
    receive() {},
  })
  const panel = new Channel({
    send: sendTo(() => page),
    read: () => '',
    receive: (line) => received.push(line),
  })
  const say = (line) => ((outbox += `${line}\n`), page.pump())
  const count = (kind) => kinds.filter((each) => each === kind).length
  return { say, count, received }
}

test('small chunks arrive at once, share an acknowledgement and are not sent twice', () => {
  const { say, count, received } = pair()
  for (let n = 1; n <= 10; n++) {
    say(n)
    vi.advanceTimersByTime(60)
    expect(received).toHaveLength(n)
  }
  vi.advanceTimersByTime(60_000)
  expect([count('chunk'), count('ack')]).toEqual([10, 1])
})

test('a full chunk is acknowledged at once, and no more than four are on their way', () => {
  const { say, count } = pair()
  const full = 'x'.repeat(70_000)
  expect([1, 2, 3, 4, 5].map(() => say(full))).toEqual([true, true, true, true, false])
  vi.advanceTimersByTime(5)
  expect([count('ack'), say(full)]).toEqual([4, true])
})

test('a lone chunk that is lost is sent again', () => {
  let turn = 0
  const { say, received } = pair((packet) => turn++ && packet)
  say('a')
  vi.advanceTimersByTime(2000)
  expect(received).toEqual(['a'])
})
