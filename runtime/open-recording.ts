import { finish } from '../model/job'
import { decodeView } from '../model/replica/decode'
import type { Entry, KnownEntry } from '../model/format/entries'
import { readRecording } from '../model/files/file'
import type { Recording } from '../model/replica/recording'
import type { RecordedEntry } from './recorder/history/entry'

export interface OpenedEntry extends RecordedEntry {
  /** Sorts the entries of all the stores in one load of a page. Absent in the first release's files. */
  readonly order?: number
  /** As it was when the call was made. */
  readonly payload?: unknown
  /** How an action ended. Absent while it is pending. */
  readonly status?: 'fulfilled' | 'rejected' | 'cut'
}

export interface OpenedRecording {
  /** Oldest first. */
  readonly entries: readonly OpenedEntry[]
  /** A new copy of the state just after an entry. 0 is the oldest state in the file. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the caller knows its state's type
  stateAt<State = any>(seq: number): State
}

function open(recording: Recording, entry: Entry): OpenedEntry {
  const { seq, kind, time, cause, order } = entry as KnownEntry
  const opened: OpenedEntry = {
    seq,
    kind,
    time,
    ...(cause && { cause }),
    ...(order !== undefined && { order }),
  }
  if (!('type' in entry)) return opened
  const { type, path, from, payload } = entry
  Object.assign(
    opened,
    { type, path, from },
    entry.kind === 'action' && entry.outcome && { status: entry.outcome.status },
  )
  if (!payload) return opened
  return Object.defineProperty(opened, 'payload', {
    enumerable: true,
    get: () => decodeView(recording.captured(payload, seq - 1)),
  })
}

/**
 * Reads a recording file, with no app and no Vue.
 * @example openRecording(readFileSync('bug.treeline.json')).stateAt(12)
 */
export function openRecording(file: string | ArrayBuffer | ArrayBufferView): OpenedRecording {
  const recording = finish(readRecording(file))
  const { oldest, newest } = recording
  return {
    entries: recording.entries.map((entry) => open(recording, entry)),
    stateAt<State>(seq: number) {
      if (!Number.isInteger(seq) || seq > newest || (seq !== 0 && seq < oldest)) {
        throw new RangeError(
          `The recording has no state for entry ${String(seq)}. It holds ${oldest} to ${newest}.`,
        )
      }
      return decodeView(recording.at(Math.max(seq, oldest))) as State
    },
  }
}
