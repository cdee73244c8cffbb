import { AnyMap, type TraceMap } from '@jridgewell/trace-mapping'
import type { Recording } from '../../../model/replica/recording'
import type { ListedRecording } from '../../connection/connection'
import type { MapLoader } from '../../../model/queries/traces/frames'

const caches = new WeakMap<Recording, Map<string, Promise<TraceMap | undefined>>>()

/** Asks the page for each script's map once per recording. The panel itself fetches nothing. */
export function mapLoader(picked: ListedRecording, recording: Recording): MapLoader {
  const cache = caches.get(recording) ?? new Map<string, Promise<TraceMap | undefined>>()
  caches.set(recording, cache)

  async function load(script: string): Promise<TraceMap | undefined> {
    try {
      const map = await picked.send({ command: 'sourceMap', script })
      if (!map) return undefined
      return new AnyMap(map.text, map.url.startsWith('data:') ? script : map.url)
    } catch {
      // The frame shows unmapped and says so. The next look tries again.
      cache.delete(script)
      return undefined
    }
  }

  return (script) => {
    const map = cache.get(script) ?? load(script)
    cache.set(script, map)
    return map
  }
}
