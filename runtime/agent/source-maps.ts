import type { CommandResult } from '../../model/messages/commands'
import { encodePlaces } from '../recorder/outbound/events'
import type { Reader } from '../recorder/outbound/reader'
import type { Recorder } from '../recorder/recorder'
import { ownFetch } from '../recorder/traces/downloads'

const MAP_COMMENT = '//# sourceMappingURL='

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

/**
 * For a panel of the first release, which maps traces itself. It is fetched with the page's own
 * rights, and only for a script on a recorded stack.
 */
export async function fetchSourceMap(
  { history }: Recorder,
  script: string,
): Promise<CommandResult<'sourceMap'>> {
  const named = new RegExp(`[(@ ]${script.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}:\\d+:\\d+`)
  if (
    !/^(https?|file|blob):/.test(script) ||
    !history.entries.some(({ details }) => named.test(details?.trace ?? ''))
  )
    return null

  const response = await ownFetch(script)
  const code = await response.text()
  const comment = code.lastIndexOf(MAP_COMMENT)
  const address =
    response.headers.get('SourceMap') ??
    (comment < 0 ? '' : code.slice(comment + MAP_COMMENT.length).split(/\s/, 1)[0])
  if (!response.ok || !address) return null
  // Decoded here, as a strict policy forbids fetching a data: address.
  const inline = /^data:[^,]*;base64,/.exec(address)
  if (inline) {
    const bytes = Uint8Array.from(atob(address.slice(inline[0].length)), (byte) =>
      byte.charCodeAt(0),
    )
    return { url: script, text: new TextDecoder().decode(bytes) }
  }
  const url = new URL(address, script).href
  const map = await ownFetch(url)
  return map.ok ? { url, text: await map.text() } : null
}
