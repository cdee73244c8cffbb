import type { CommandResult } from '../../model/messages/commands'
import { encodePlaces } from '../recorder/outbound/events'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'

export async function readPlaces(
  { history, places }: Recorder,
  reader: Reader,
  seqs: number[],
): Promise<CommandResult<'readPlaces'>> {
  const entries = seqs.flatMap((seq) => history.entry(seq) ?? [])
  await Promise.all(entries.map((entry) => places.settled(entry)))
  return entries.flatMap(({ seq, details }) =>
    details?.places ? { seq, places: encodePlaces(reader.encoder, details.places) } : [],
  )
}
