import { AnyMap, type TraceMap } from '@jridgewell/trace-mapping'
import type { Entry, Place } from '../../model/format/entries'
import {
  isLibrary,
  keepCallSiteCode,
  mapPlace,
  parseStack,
} from '../../model/queries/traces/frames'
import type { ListedRecording } from './connection'

/** Maps traces for a runtime of the first release, which can only fetch a script's newest map. */
export function firstReleaseMapper(live: ListedRecording): (entry: Entry) => Promise<Place[]> {
  const maps = new Map<string, Promise<TraceMap | undefined>>()

  async function load(script: string): Promise<TraceMap | undefined> {
    const map = await live.send({ command: 'sourceMap', script })
    return map ? new AnyMap(map.text, map.url.startsWith('data:') ? script : map.url) : undefined
  }

  async function map(place: Place): Promise<Place> {
    const { url } = place
    if (isLibrary(url)) return place
    if (!maps.has(url))
      maps.set(
        url,
        load(url).catch(() => undefined),
      )
    const found = mapPlace(place, await maps.get(url))
    return found.mapped ? { ...found, unchecked: true } : found
  }

  return async ({ trace }) => keepCallSiteCode(await Promise.all(parseStack(trace!).map(map)))
}
