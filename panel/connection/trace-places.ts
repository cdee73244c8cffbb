/** Copies the places of traces into the replica as entries come, so that they outlast the page. */
import { shallowReactive, watch } from 'vue'
import type { Entry } from '../../model/format/entries'
import type { Recording } from '../../model/replica/recording'
import type { ListedRecording } from './connection'

const BATCH = 200

/** The entries whose places are on their way. */
export const awaitingPlaces = shallowReactive(new Set<Entry>())

export function keepPlaces(live: ListedRecording): void {
  let seen: { recording?: Recording; seq: number } = { seq: 0 }

  async function ask(recording: Recording, entries: Entry[]): Promise<void> {
    const found = await live.send({ command: 'readPlaces', seqs: entries.map(({ seq }) => seq) })
    // A seq means another entry once the history has been rewritten.
    if (live.recording.value !== recording) return
    for (const { seq, places } of found) Object.assign(recording.entry(seq) ?? {}, { places })
  }

  watch([live.recording, live.status], ([recording, status]) => {
    if (!recording || !status) return
    const { entries } = recording
    const from = seen.recording === recording ? seen.seq + 1 - (entries[0]?.seq ?? 0) : 0
    const wanted = entries.slice(Math.max(0, from)).filter(({ trace, places }) => trace && !places)
    seen = { recording, seq: entries.at(-1)?.seq ?? 0 }
    for (let at = 0; at < wanted.length; at += BATCH) {
      const batch = wanted.slice(at, at + BATCH)
      batch.forEach((entry) => awaitingPlaces.add(entry))
      // If the page has gone, the trace says that its lines are unknown.
      void ask(recording, batch)
        .catch(() => {})
        .then(() => batch.forEach((entry) => awaitingPlaces.delete(entry)))
    }
  })
}
