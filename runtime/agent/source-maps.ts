import type { CommandResult } from '../../model/messages/commands'
import type { Recorder } from '../recorder/recorder'

export async function readPlaces(
  { history, places }: Recorder,
  seqs: number[],
): Promise<CommandResult<'readPlaces'>> {
  const entries = seqs.flatMap((seq) => history.entry(seq) ?? [])
  await Promise.all(entries.map((entry) => places.settled(entry)))
  return entries.flatMap(({ seq, details }) =>
    details?.places ? { seq, places: details.places } : [],
  )
}
