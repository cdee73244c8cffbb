/** What one panel is told by one page, and what it asks. */
import { runInSlices, type Progress } from '../../model/job'
import { Channel } from '../../model/messages/channel'
import type { Command, Status } from '../../model/messages/commands'
import { readPanelLine, toLine, type PageLine } from '../../model/messages/lines'
import { shortName, type Packet } from '../../model/messages/messages'
import { perform } from './commands'
import { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { screenStatus } from '../screen'
import { lookOf } from '../screen/look'
import { hasVaporApp } from '../vue/apps'

/** A timer, because animation frames stop in a hidden tab. Each batch costs the page about 2 ms. */
const BATCH_MS = 50
/** Encoding this much text takes a few milliseconds. */
const BATCH_SIZE = 64 * 1024
/** Between the batches of a backlog, so that the page and the panel can draw. */
const REST_MS = 8
/** This often the page looks at its title and address, and in the past checks that its panel is still open. */
const CHECK_MS = 2000

interface Feed {
  recorder: Recorder
  reader: Reader
  status: string
  leave(): void
}

/** One batch. It is shorter than `BATCH_SIZE` only if the reader has no more for now. */
function readParts(store: number, reader: Reader): string {
  let text = ''
  for (let part; text.length < BATCH_SIZE && (part = reader.next(BATCH_SIZE));) {
    const partial = (part.part === 'begin' && reader.isPartial) || undefined
    text += toLine({ is: 'part', store, part, partial })
  }
  for (let next; text.length < BATCH_SIZE && (next = reader.nextOfWhole(BATCH_SIZE));) {
    text += toLine(
      'part' in next ? { is: 'whole', store, part: next } : { is: 'complete', store, ...next },
    )
  }
  return text
}

function nameOfPage({ encoder }: Reader): Status['page'] {
  if (typeof document === 'undefined') return undefined
  const route = /^#!?\/[^?]*/.exec(location.hash) ?? ''
  return {
    title: shortName(encoder.text(document.title)),
    address: shortName(encoder.text(location.pathname + route)),
  }
}

export class Session {
  readonly channel: Channel
  private readonly feeds = new Map<number, Feed>()
  private readonly jobs = new Map<number, AbortController>()
  private answers: PageLine[] = []
  private timer: ReturnType<typeof setTimeout> | undefined
  private readonly check = setInterval(() => this.checkOnPanel(), CHECK_MS)
  private closed = false
  private hasVapor = false
  /** The last read filled a batch or left a recording partial, so more may be waiting. */
  private behind = false

  /** `onChange` is called soon after anything about a recorder has changed. */
  constructor(
    send: (packet: Packet) => void,
    private readonly onChange: () => void,
  ) {
    this.channel = new Channel({
      send,
      read: () => this.read(),
      receive: (line) => this.receive(line),
    })
  }

  add(id: number, recorder: Recorder): void {
    if (this.feeds.has(id)) return
    const { history } = recorder
    // A short recording must have the state that the app shows.
    const mayStartAt = (seq: number): boolean => seq <= (recorder.mode.cursor ?? seq)
    const reader = new Reader(recorder, true, mayStartAt)
    const pin = (): number => reader.seq
    const wake = (): void => this.wake(BATCH_MS)
    history.pins.add(pin)
    history.listeners.add(wake)
    const leave = (): void => {
      history.pins.delete(pin)
      history.listeners.delete(wake)
      this.feeds.delete(id)
    }
    this.feeds.set(id, { recorder, reader, status: '', leave })
    this.wake(0)
  }

  take(packet: Packet): void {
    const wasFull = this.channel.isFull
    this.channel.take(packet)
    if (wasFull) this.wake(REST_MS)
  }

  close(): void {
    this.closed = true
    this.feeds.forEach((feed) => feed.leave())
    this.jobs.forEach((job) => job.abort())
    this.channel.close()
    clearTimeout(this.timer)
    clearInterval(this.check)
  }

  private wake(wait: number): void {
    if (this.closed || (this.timer !== undefined && wait > 0)) return
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      this.timer = undefined
      this.channel.pump()
      if (this.behind && !this.channel.isFull) this.wake(REST_MS)
      this.onChange()
    }, wait)
  }

  private checkOnPanel(): void {
    const matters = [...this.feeds.values()].some(
      ({ recorder }) =>
        recorder.mode.cursor !== null ||
        lookOf(recorder.history) ||
        recorder.tracker.breakpoints.size,
    )
    if (matters) this.channel.acknowledge()
    this.hasVapor ||= typeof document !== 'undefined' && hasVaporApp()
    this.wake(BATCH_MS)
  }

  private read(): string {
    let text = ''
    let isPartial = false
    for (const [store, feed] of this.feeds) {
      const { recorder, reader } = feed
      const parts = readParts(store, reader)
      text += parts
      isPartial ||= reader.isPartial
      const status = toLine({
        is: 'status',
        store,
        status: {
          ...recorder.status(),
          ...screenStatus(recorder),
          page: nameOfPage(reader),
          hasVapor: this.hasVapor,
        },
        redaction: reader.redactionNews(),
      })
      if (status !== feed.status) text += feed.status = status
      if (recorder.stopped && parts.length < BATCH_SIZE && !reader.isPartial) {
        text += toLine({ is: 'ended', store })
        feed.leave()
      }
    }
    text += this.answers.splice(0).map(toLine).join('')
    this.behind = text.length >= BATCH_SIZE || isPartial
    return text
  }

  private receive(text: string): void {
    const line = readPanelLine(text)
    if (line?.is === 'cancel') this.jobs.get(line.id)?.abort()
    else if (line?.is === 'refused') this.answer({ is: 'reply', id: line.id, error: line.error })
    else if (line) void this.run(line.id, this.feeds.get(line.store), line.command)
  }

  private async run(id: number, feed: Feed | undefined, command: Command): Promise<void> {
    const job = new AbortController()
    const { signal } = job
    this.jobs.set(id, job)
    let reply
    try {
      if (!feed) throw new Error('That store is no longer recorded.')
      const onProgress = (progress: Progress): void => this.answer({ is: 'progress', id, progress })
      const work = perform(feed.recorder, feed.reader, command, signal)
      reply = { result: await runInSlices(work, { signal, onProgress }) }
    } catch (error) {
      reply = { error: error instanceof Error ? error.message : String(error) }
    }
    this.jobs.delete(id)
    this.answer({ is: 'reply', id, ...(feed?.reader.mask(reply) ?? reply) })
  }

  private answer(line: PageLine): void {
    this.answers.push(line)
    this.wake(0)
  }
}
