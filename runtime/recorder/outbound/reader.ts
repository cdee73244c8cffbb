/** Reads the history for one panel or one file, and starts again when what it has read has changed. */
import type { Part } from '../../../model/format/parts'
import type { Job } from '../../../model/job'
import { MB } from '../../../model/limits'
import type { RedactionNews } from '../../../model/messages/commands'
import type { Masked } from '../../../model/redaction/masks'
import { Recording } from '../../../model/replica/recording'
import type { Tracked } from '../../shadow/patch'
import { Encoder } from './encoder'
import { PartStream } from './part-stream'
import type { OutboundParts } from './parts'
import { recentSeq, RecentStart } from './recent-start'

/** What `nextOfWhole` gives last: whether the whole recording takes the place of the short one. */
export interface Completion {
  replaces: boolean
}

interface Reply {
  result?: unknown
  error?: string
}

export class Reader {
  /** One for both streams, so that a value has the same id in each. */
  encoder!: Encoder
  private shown: PartStream | undefined
  /** While `shown` is a short recording, all of the history follows in this. */
  private whole: PartStream | undefined
  private isReadingWhole = false
  private epoch: number | undefined
  private redactionVersion: number | undefined
  /** How much of the secrets' fingerprints has been given out. */
  private fingerprints = 0

  constructor(
    private readonly parts: OutboundParts,
    /** It goes on for as long as the page does. */
    private readonly live = false,
    /** Whether a long history may first be given as a short recording, from this seq on. */
    private readonly mayStartAt: (seq: number) => boolean = () => false,
  ) {}

  /** It still needs the entries after this one. */
  get seq(): number {
    return Math.min(this.shown?.seq ?? 0, this.whole?.seq ?? Infinity)
  }

  /** `next` gives a short recording, and `nextOfWhole` has more. */
  get isPartial(): boolean {
    return !!this.whole
  }

  /** Whether the other side has this object. */
  has(target: Tracked | undefined): boolean {
    return !!target && !!this.shown?.has(target)
  }

  /** Makes the next part a `begin`. */
  restart(): void {
    this.epoch = undefined
  }

  /** An answer to the panel, whose command may just have made a secret. */
  mask({ result, error }: Reply): Reply {
    const { redaction } = this.parts
    const { masks } = redaction
    redaction.prepare()
    return { result: masks.format(result), error: error && masks.text(error) }
  }

  redactionNews(): RedactionNews {
    const news = this.parts.redaction.news(this.fingerprints)
    this.fingerprints += news.secrets.length
    return news
  }

  /**
   * About `size` characters, unless one node or event is larger. Undefined when caught up, and also,
   * while `isPartial`, after each slice of working out the short recording's baseline.
   */
  next(size: number): Part | undefined {
    const { history, redaction } = this.parts
    redaction.prepare()
    const isStale = history.epoch !== this.epoch || redaction.version !== this.redactionVersion
    if (isStale || this.shown!.isOvertaken) this.begin()
    else if (this.isPreparing && !this.shown!.start!.advance()) return undefined
    return this.shown!.next(size)
  }

  /** Call right after `next` has given undefined, so that the short recording is served first. */
  nextOfWhole(size: number): Part | Completion | undefined {
    if (!this.whole || this.isPreparing) return undefined
    // Eviction has left nothing that the short recording lacks.
    if (this.parts.history.firstRow > this.shown!.start!.seq) return this.complete(false)
    if (this.whole.isOvertaken) this.whole = new PartStream(this.parts, this.encoder, this.live)
    this.isReadingWhole = true
    const part = this.whole.next(size)
    this.isReadingWhole = false
    return part ?? this.complete(true)
  }

  private get isPreparing(): boolean {
    const start = this.shown?.start
    return !!start && start.reached < start.seq
  }

  private begin(): void {
    const { parts, live } = this
    const { history, graph, redaction } = parts
    this.epoch = history.epoch
    this.redactionVersion = redaction.version
    this.encoder = new Encoder(graph, redaction, (target) =>
      (this.isReadingWhole ? this.whole : this.shown)!.name(target),
    )
    const whole = new PartStream(parts, this.encoder, live)
    const seq = recentSeq(history)
    const isShort = seq !== undefined && this.mayStartAt(seq)
    this.whole = isShort ? whole : undefined
    this.shown = isShort
      ? new PartStream(parts, this.encoder, live, new RecentStart(history, seq))
      : whole
  }

  private complete(replaces: boolean): Completion {
    if (replaces) this.shown = this.whole
    else this.shown!.start = undefined
    this.whole = undefined
    return { replaces }
  }
}

/** All that a reader gives, as the panel would hold it. */
export function* replicate(reader: Reader): Job<Masked<Recording>> {
  let recording!: Recording
  for (let part; (part = reader.next(MB / 4));) {
    if (part.part === 'begin') recording = new Recording(part)
    else recording.take(part)
    yield { done: recording.entries.length, total: 0 }
  }
  return recording as Masked<Recording>
}
