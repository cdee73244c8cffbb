import { markRaw, shallowRef, triggerRef } from 'vue'
import type { Progress } from '../../model/job'
import type { Status } from '../../model/messages/commands'
import type { Part } from '../../model/format/parts'
import { Recording } from '../../model/replica/recording'
import type { Label, ListedRecording } from './connection'

/** A batch of so many events is likely to have more behind it. */
const BACKLOG_EVENTS = 200
const BACKLOG_MS = 250

/** A recording that no longer grows. */
export function stillRecording(
  key: string,
  origin: 'earlier' | 'file',
  label: Label,
  recording: Recording,
): ListedRecording {
  return markRaw({
    key,
    origin,
    ...label,
    recording: shallowRef(markRaw(recording)),
    loading: shallowRef(),
    status: shallowRef(),
    send: () => Promise.reject(new Error('This recording is not connected to an app.')),
  })
}

/** The replica of one recorder's history. */
export class LiveRecording implements ListedRecording {
  readonly origin = 'live'
  readonly recording = shallowRef<Recording>()
  readonly loading = shallowRef<Progress>()
  readonly status = shallowRef<Status>()
  name = ''
  whole: Recording | undefined
  /** Shown once its baseline is whole. */
  private arriving: Recording | undefined
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    readonly key: string,
    readonly detail: string,
    readonly tab: number,
    readonly load: string,
    readonly send: ListedRecording['send'],
    /** Called with a recording that another has taken the place of. */
    private readonly onReplaced: (old: Recording, next: Recording) => void,
  ) {
    markRaw(this)
  }

  get page(): Label['page'] {
    return this.status.value?.page
  }

  /** Throws on a part that does not follow from the last. */
  take(part: Part, partial = false): void {
    if (part.part === 'begin') {
      this.arriving = markRaw(new Recording(part))
      this.arriving.partial = partial
      this.whole = undefined
      this.name = part.info.name
    } else (this.arriving ?? this.recording.value)?.take(part)
    const { arriving } = this
    if (!arriving) return this.announce(part)
    this.loading.value = arriving.ready ? undefined : { done: arriving.nodes.size, total: 0 }
    if (!arriving.ready) return
    const old = this.recording.value
    this.arriving = undefined
    this.recording.value = arriving
    if (old && old.info.id !== arriving.info.id) this.onReplaced(old, arriving)
  }

  takeOfWhole(part: Part): void {
    if (part.part === 'begin') this.whole = markRaw(new Recording(part))
    else this.whole?.take(part)
  }

  /** Throws if what has come is not all that was shown, and more. */
  complete(replaces: boolean): void {
    const { whole } = this
    const shown = this.recording.value
    if (!shown || (replaces && (whole?.info.id !== shown.info.id || whole.newest < shown.newest)))
      throw new Error('the whole recording has not arrived')
    this.whole = undefined
    if (replaces) return void (this.recording.value = whole)
    shown.partial = false
    triggerRef(this.recording)
  }

  /** A backlog is drawn a few times a second, as drawing each batch would take longer than reading it. */
  private announce(part: Part): void {
    // Nothing names a new node until its events come.
    if (part.part === 'nodes') return
    const tell = (): void => {
      clearTimeout(this.timer)
      this.timer = undefined
      triggerRef(this.recording)
    }
    if (part.part === 'events' && part.events.length >= BACKLOG_EVENTS)
      this.timer ??= setTimeout(tell, BACKLOG_MS)
    else tell()
  }
}
