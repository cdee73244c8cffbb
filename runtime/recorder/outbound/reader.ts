/** Reads the history as a stream of parts. It keeps a place in the history, and no queue. */
import type { LogEvent, Part } from '../../../model/format/parts'
import type { Node } from '../../../model/format/values'
import type { Job } from '../../../model/job'
import { MB } from '../../../model/limits'
import { countWhile } from '../../../model/lists'
import type { RedactionNews } from '../../../model/messages/commands'
import { Recording } from '../../../model/replica/recording'
import type { Tracked } from '../../writes/patch'
import { Encoder } from './encoder'
import { encodeEntry, encodeNote } from './events'
import type { OutboundParts } from './parts'

export class Reader {
  encoder!: Encoder
  /** The last entry given out. */
  seq = 0
  private version = ''
  private note = 0
  /** How much of the secrets' fingerprints has been given out. */
  private fingerprints = 0
  private oldest = 0
  private firstRow = 0
  private sent = new WeakSet<Tracked>()
  private unsent: Tracked[] = []
  /** Encoded, and waiting for the nodes that they name. */
  private waiting: { events: LogEvent[]; seq: number } | undefined
  private forgotten: number[] = []
  private collected: FinalizationRegistry<number> | undefined

  /** A `live` reader goes on for as long as the page does, so it tells of what has been collected. */
  constructor(
    private readonly parts: OutboundParts,
    private readonly live = false,
  ) {}

  /** Whether the other side has this object. */
  has(target: Tracked | undefined): boolean {
    return !!target && this.sent.has(target) && this.unsent.length === 0
  }

  /** Makes the next part a `begin`. */
  restart(): void {
    this.version = ''
  }

  /** Undefined while the recorder has no rules. */
  redactionNews(): RedactionNews | undefined {
    const news = this.parts.redaction?.news(this.fingerprints)
    this.fingerprints += news?.secrets.length ?? 0
    return news
  }

  /** About `size` characters, unless one node or event is larger. Undefined when caught up. */
  next(size: number): Part | undefined {
    const { history, redaction } = this.parts
    redaction?.prepare()
    const version = `${history.epoch} ${redaction?.version}`
    const overtaken =
      history.oldest > Math.max(this.seq, this.oldest) || history.firstRow > this.seq + 1
    if (version !== this.version || overtaken) return this.begin(version)

    if (!this.waiting && !this.unsent.length) {
      if (
        history.oldest > this.oldest ||
        history.firstRow > this.firstRow ||
        this.forgotten.length
      ) {
        ;({ oldest: this.oldest, firstRow: this.firstRow } = history)
        return {
          part: 'evict',
          seq: this.oldest,
          firstRow: this.firstRow,
          forget: this.forgotten.splice(0),
        }
      }
      this.waiting = this.readEvents(size)
    }
    if (this.unsent.length) return { part: 'nodes', nodes: this.readNodes(size) }
    const { waiting } = this
    this.waiting = undefined
    if (!waiting) return undefined
    this.seq = waiting.seq
    return { part: 'events', events: waiting.events }
  }

  private begin(version: string): Part {
    const { history, graph, redaction } = this.parts
    const forgotten: number[] = []
    Object.assign(this, { version, forgotten, note: 0, sent: new WeakSet(), unsent: [] })
    this.oldest = history.oldest
    this.firstRow = history.firstRow
    this.seq = history.firstRow - 1
    this.waiting = { events: [], seq: this.seq }
    this.collected = this.live ? new FinalizationRegistry((id) => forgotten.push(id)) : undefined
    this.encoder = new Encoder(graph, redaction, (target) => this.name(target))
    this.name(graph.holder)
    return {
      part: 'begin',
      info: history.info,
      seq: history.oldest,
      modules: this.encoder.names(history.baseModules),
    }
  }

  private name(target: Tracked): void {
    if (this.sent.has(target)) return
    this.sent.add(target)
    this.unsent.push(target)
    this.collected?.register(target, target.id)
  }

  private readNodes(size: number): Node[] {
    const { encoder } = this
    const nodes: Node[] = []
    for (encoder.size = 0; encoder.size < size && this.unsent.length;) {
      const target = this.unsent.pop()!
      const { props, body } = target.base ?? target
      nodes.push(encoder.node(target.id, { raw: target.raw, kind: target.kind, props, body }))
    }
    return nodes
  }

  private readEvents(size: number): Reader['waiting'] {
    const { history, redaction } = this.parts
    const { encoder } = this
    const { notes } = history
    const withhold = this.live && !!redaction
    const events: LogEvent[] = []
    let { seq } = this
    let at = countWhile(notes, ({ id }) => id <= this.note)
    for (encoder.size = 0; encoder.size < size;) {
      const note = notes[at]
      if (note && note.after <= seq) {
        events.push(encodeNote(encoder, note, withhold))
        this.note = notes[at++]!.id
      } else if (seq < history.newest)
        events.push({
          event: 'entry',
          entry: encodeEntry(encoder, history.entry(++seq)!, withhold),
        })
      else break
    }
    return events.length ? { events, seq } : undefined
  }
}

/** All that a reader gives, as the panel would hold it. */
export function* replicate(reader: Reader): Job<Recording> {
  let recording!: Recording
  for (let part; (part = reader.next(MB / 4));) {
    if (part.part === 'begin') recording = new Recording(part)
    else recording.take(part)
    yield { done: recording.entries.length, total: 0 }
  }
  return recording
}
