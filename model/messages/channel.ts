/** Lines of text, in order and once each, over a link that may drop, repeat or delay. */
import { MAX_FILE_BYTES } from '../limits'
import { MAX_CHUNK, type Packet } from './messages'

/** Full chunks that may be on their way. Nothing more is read from the source until one is acknowledged. */
const WINDOW = 4
/** A chunk of this length is a full one, and a shorter one counts for its share. */
const FULL = 64 * 1024
const LEAST_SHARE = 1 / 64
/** Hearing an acknowledgement costs a page as much as sending a chunk, so small chunks share one. */
export const ACK_WAIT_MS = 1000
const FIRST_RETRY_MS = 500
const LAST_RETRY_MS = 16_000
/** A file inside a command is escaped once more. */
const MAX_LINE = MAX_FILE_BYTES * 1.9

export interface ChannelEnds {
  send(packet: Packet): void
  /** More to send: whole lines, each ending in a line break. Empty when there is none. */
  read(): string
  receive(line: string): void
}

type Chunk = Packet & { kind: 'chunk' }

const shareOf = (text: string): number => Math.min(1, Math.max(LEAST_SHARE, text.length / FULL))

export class Channel {
  private unsent = ''
  private readonly unacknowledged: Chunk[] = []
  /** How much of the window they take. */
  private load = 0
  private nextOut = 0
  private nextIn = 0
  private partLine = ''
  private askedAgain = -1
  private retry: ReturnType<typeof setTimeout> | undefined
  private ackTimer: ReturnType<typeof setTimeout> | undefined
  private closed = false

  constructor(private readonly ends: ChannelEnds) {}

  /** Nothing more is sent until a chunk is acknowledged. */
  get isFull(): boolean {
    return this.load >= WINDOW
  }

  /** Sends one more chunk, if there is one and room for it. True if it did. */
  pump(): boolean {
    if (this.closed || this.isFull) return false
    this.unsent ||= this.ends.read()
    if (!this.unsent) return false
    // Half a surrogate pair would not survive a browser's message port.
    const end = /[\ud800-\udbff]/.test(this.unsent[MAX_CHUNK - 1] ?? '') ? MAX_CHUNK - 1 : MAX_CHUNK
    const text = this.unsent.slice(0, end)
    this.unsent = this.unsent.slice(end)
    this.load += shareOf(text)
    const chunk: Chunk = { kind: 'chunk', index: this.nextOut++, text, later: this.load < 1 }
    if (this.unacknowledged.push(chunk) === 1) this.retryIn(FIRST_RETRY_MS)
    this.ends.send(chunk)
    return true
  }

  take(packet: Packet): void {
    if (this.closed) return
    if (packet.kind === 'ack') {
      const count = this.unacknowledged.filter(({ index }) => index < packet.next).length
      this.unacknowledged.splice(0, count)
      this.load = this.unacknowledged.reduce((sum, { text }) => sum + shareOf(text), 0)
      if (packet.again) this.resend()
      else if (count) this.retryIn(FIRST_RETRY_MS)
      return
    }
    if (packet.index !== this.nextIn) {
      const again = packet.index > this.nextIn && this.askedAgain !== this.nextIn
      if (again) this.askedAgain = this.nextIn
      return this.acknowledge(again)
    }
    this.nextIn++
    if (!packet.later) this.acknowledge()
    else this.ackTimer ??= setTimeout(() => this.acknowledge(), ACK_WAIT_MS)
    const lines = packet.text.split('\n')
    lines[0] = this.partLine + lines[0]
    this.partLine = lines.pop()!
    if (this.partLine.length > MAX_LINE) this.partLine = ''
    lines.forEach((line) => this.ends.receive(line))
  }

  /** Also serves to ask whether anyone is still there. */
  acknowledge(again = false): void {
    clearTimeout(this.ackTimer)
    this.ackTimer = undefined
    this.ends.send({ kind: 'ack', next: this.nextIn, again })
  }

  resend(wait = FIRST_RETRY_MS): void {
    this.retryIn(wait)
    for (const chunk of [...this.unacknowledged]) this.ends.send(chunk)
  }

  close(): void {
    this.closed = true
    clearTimeout(this.retry)
    clearTimeout(this.ackTimer)
  }

  private retryIn(wait: number): void {
    clearTimeout(this.retry)
    const last = this.unacknowledged.at(-1)
    if (!last || this.closed) return
    this.retry = setTimeout(
      () => this.resend(Math.min(wait * 2, LAST_RETRY_MS)),
      last.later ? wait + ACK_WAIT_MS : wait,
    )
  }
}
