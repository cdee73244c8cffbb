/** One recording as a stream of parts. It keeps a place in the history, and no queue. */
import type { Begin, LogEvent, Part } from '../../../model/format/parts'
import type { Node } from '../../../model/format/values'
import { countWhile } from '../../../model/lists'
import type { Masked } from '../../../model/redaction/masks'
import { bytesOfFrame } from '../../../model/replica/screen-log'
import type { Tracked } from '../../shadow/patch'
import type { Encoder } from './encoder'
import { encodeEntry, encodeNote } from './events'
import type { OutboundParts } from './parts'
import type { RecentStart } from './recent-start'
import { SentObjects } from './sent-objects'

export class PartStream {
  /** The last entry given out. */
  seq: number
  private oldest: number
  private firstRow: number
  private note = 0
  /** The number of the last frame of the screen given out, and how many of its files have been. */
  private screen = { frame: 0, files: 0 }
  private begun = false
  private readonly sent: SentObjects
  private readonly unsent: Tracked[] = []
  /** Encoded, and waiting for the nodes that they name. */
  private waiting:
    | {
        events: Masked<LogEvent>[]
        seq: number
        note: number
        screen: PartStream['screen']
        secrets?: number
      }
    | undefined

  /** A `live` one goes on for as long as the page does, so it tells of what has been collected. */
  constructor(
    private readonly parts: OutboundParts,
    private readonly encoder: Encoder,
    private readonly live: boolean,
    /** Without it, the stream has all that the history holds. */
    public start?: RecentStart,
  ) {
    const { history, graph } = parts
    this.oldest = start?.seq ?? history.oldest
    this.firstRow = start ? start.seq + 1 : history.firstRow
    this.seq = this.firstRow - 1
    if (start) {
      const { notes } = history
      this.note = notes[countWhile(notes, ({ after }) => after < start.seq) - 1]?.id ?? 0
    }
    this.waiting = { events: [], seq: this.seq, note: this.note, screen: this.screen }
    this.sent = new SentObjects(graph.packs, live)
    this.name(graph.holder)
  }

  /** Entries that it has yet to read have been evicted. */
  get isOvertaken(): boolean {
    const { oldest, firstRow } = this.parts.history
    const { start } = this
    if (start && start.reached < start.seq) return oldest > start.reached
    return oldest > Math.max(this.seq, this.oldest) || firstRow > this.seq + 1
  }

  /** Whether the other side has this object. */
  has(target: Tracked): boolean {
    return this.sent.has(target) && this.unsent.length === 0
  }

  /** The other side must have this object before the next events. */
  name(target: Tracked): void {
    if (this.sent.has(target)) return
    this.sent.add(target)
    this.unsent.push(target)
  }

  /** About `size` characters, unless one node or event is larger. Undefined when caught up. */
  next(size: number): Part | undefined {
    if (!this.begun) return this.begin()
    // They may show a secret that has become known since, and that the panel has looked for already.
    if (!this.unsent.length && this.waiting?.events.length && this.waiting.secrets !== this.secrets)
      this.waiting = undefined
    if (!this.waiting && !this.unsent.length) {
      const { oldest, firstRow } = this.parts.history
      if (oldest > this.oldest || firstRow > this.firstRow || this.sent.forgotten.length) {
        return {
          part: 'evict',
          seq: (this.oldest = Math.max(oldest, this.oldest)),
          firstRow: (this.firstRow = Math.max(firstRow, this.firstRow)),
          forget: this.sent.forgotten.splice(0),
        }
      }
      this.waiting = this.readEvents(size)
    }
    if (this.unsent.length) return { part: 'nodes', nodes: this.readNodes(size) }
    const { waiting } = this
    this.waiting = undefined
    if (!waiting) return undefined
    this.seq = waiting.seq
    this.note = waiting.note
    this.screen = waiting.screen
    return { part: 'events', events: waiting.events }
  }

  private get secrets(): number {
    return this.parts.redaction.masks.texts.fingerprints.length
  }

  private begin(): Begin {
    const { history, redaction } = this.parts
    const redacted = redaction.hasRules || redaction.masks.hasHiddenBytes || undefined
    this.begun = true
    const modules = this.start ? history.modulesAt(this.oldest) : history.baseModules
    return {
      part: 'begin',
      info: { ...history.info, masked: true, redacted },
      seq: this.oldest,
      modules: redaction.masks.format(modules),
    }
  }

  private readNodes(size: number): Node[] {
    const { encoder } = this
    const nodes: Node[] = []
    for (encoder.size = 0; encoder.size < size && this.unsent.length;) {
      const target = this.unsent.pop()!
      const { props, body } = this.start?.contentOf(target) ?? target.base ?? target
      nodes.push(encoder.node(target.id, { raw: target.raw, kind: target.kind, props, body }))
    }
    return nodes
  }

  private readEvents(size: number): PartStream['waiting'] {
    const { history, redaction } = this.parts
    const { encoder } = this
    const { notes } = history
    const withhold = this.live && redaction.hasRules
    const events: Masked<LogEvent>[] = []
    let { seq, note: last } = this
    let at = countWhile(notes, ({ id }) => id <= last)
    // A short recording has no screen, as its first frame would be as large as all that it leaves out.
    const { frames = [], files = [] } = this.start ? {} : history.screen
    const screen = { ...this.screen }
    let frameAt = countWhile(frames, ({ number }) => number <= screen.frame)
    for (encoder.size = 0; encoder.size < size;) {
      const [note, frame, file] = [notes[at], frames[frameAt], files[screen.files]]
      if (note && note.after <= seq) {
        events.push(redaction.masks.format(encodeNote(encoder, note, withhold)))
        last = notes[at++]!.id
      } else if (frame && frame.after <= seq) {
        events.push(redaction.masks.format({ event: 'screen', screen: frame }))
        encoder.size += bytesOfFrame(frame) / 2
        screen.frame = frames[frameAt++]!.number
      } else if (file && seq === history.newest) {
        events.push(redaction.masks.format({ event: 'screenFile', screen: file }))
        encoder.size += file.data.length
        screen.files++
      } else if (seq < history.newest)
        events.push(
          redaction.masks.format({
            event: 'entry',
            entry: encodeEntry(encoder, history.entry(++seq)!, withhold),
          }),
        )
      else break
    }
    return events.length ? { events, seq, note: last, screen, secrets: this.secrets } : undefined
  }
}
