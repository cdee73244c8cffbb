/** Lines of text, in order and once each, over a link that may drop, repeat or delay. */
import { MAX_FILE_BYTES } from '../limits'
import { MAX_CHUNK, type Packet } from './messages'

/** Chunks that may be on their way. Nothing more is read from the source until one is acknowledged. */
const WINDOW = 4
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

export class Channel {
  private unsent = ''
  private readonly unacknowledged: (Packet & { kind: 'chunk' })[] = []
  private nextOut = 0
  private nextIn = 0
  private partLine = ''
  private askedAgain = -1
  private retry: ReturnType<typeof setTimeout> | undefined
  private closed = false

  constructor(private readonly ends: ChannelEnds) {}

  /** Nothing more is sent until a chunk is acknowledged. */
  get isFull(): boolean {
    return this.unacknowledged.length >= WINDOW
  }

  /** Sends one more chunk, if there is one and room for it. True if it did. */
  pump(): boolean {
    if (this.closed || this.isFull) return false
    this.unsent ||= this.ends.read()
    if (!this.unsent) return false
    // Half a surrogate pair would not survive a browser's message port.
    const end = /[\ud800-\udbff]/.test(this.unsent[MAX_CHUNK - 1] ?? '') ? MAX_CHUNK - 1 : MAX_CHUNK
    const chunk = { kind: 'chunk', index: this.nextOut++, text: this.unsent.slice(0, end) } as const
    this.unsent = this.unsent.slice(end)
    if (this.unacknowledged.push(chunk) === 1) this.retryIn(FIRST_RETRY_MS)
    this.ends.send(chunk)
    return true
  }

  take(packet: Packet): void {
    if (this.closed) return
    if (packet.kind === 'ack') {
      const count = this.unacknowledged.filter(({ index }) => index < packet.next).length
      this.unacknowledged.splice(0, count)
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
    this.acknowledge()
    const lines = packet.text.split('\n')
    lines[0] = this.partLine + lines[0]
    this.partLine = lines.pop()!
    if (this.partLine.length > MAX_LINE) this.partLine = ''
    lines.forEach((line) => this.ends.receive(line))
  }

  /** Also serves to ask whether anyone is still there. */
  acknowledge(again = false): void {
    this.ends.send({ kind: 'ack', next: this.nextIn, again })
  }

  resend(wait = FIRST_RETRY_MS): void {
    this.retryIn(wait)
    for (const chunk of [...this.unacknowledged]) this.ends.send(chunk)
  }

  close(): void {
    this.closed = true
    clearTimeout(this.retry)
  }

  private retryIn(wait: number): void {
    clearTimeout(this.retry)
    if (this.unacknowledged.length && !this.closed) {
      this.retry = setTimeout(() => this.resend(Math.min(wait * 2, LAST_RETRY_MS)), wait)
    }
  }
}
