import type { Entry } from '../format/entries'
import type { Recording } from '../replica/recording'

export interface MergedEntry {
  recording: Recording
  entry: Entry
}

export interface Merged {
  /** Oldest first. The entries of one recording keep their order. */
  entries: MergedEntry[]
  /** False where the order rests on clocks, which cannot part entries of the same moment. */
  exact: boolean
}

/** Puts the entries of several stores in one order. */
export function mergeRecordings(recordings: readonly Recording[]): Merged {
  const page = recordings[0]?.info.page
  const counted = recordings.every(
    ({ info, entries }) =>
      page !== undefined && info.page === page && entries.every(({ order }) => order !== undefined),
  )
  const placed = recordings.flatMap((recording) => {
    let place = -Infinity
    return recording.entries.map((entry) => {
      place = Math.max(place, counted ? entry.order! : recording.info.startedAt + entry.time)
      return { recording, entry, place }
    })
  })
  return {
    entries: placed
      .sort((a, b) => a.place - b.place)
      .map(({ recording, entry }) => ({ recording, entry })),
    exact: counted || recordings.length < 2,
  }
}
