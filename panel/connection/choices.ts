/** The store list as the picker shows it. */
import { append } from '../../model/lists'
import { countOf } from '../../model/queries/entries/describe'
import type { ListedRecording } from './connection'

export const PAGE_LOAD = 'previous page load'

export interface Choice {
  key: string
  text: string
}

/** Live stores under their kind, then earlier recordings, newest first, and then files. */
export function choicesOf(all: readonly ListedRecording[]): Map<string, Choice[]> {
  const groups = new Map<string, Choice[]>()
  const seen = new Map<string, number>()
  const count = (text: string): number => seen.set(text, (seen.get(text) ?? 0) + 1).get(text)!
  const from = (origin: string): ListedRecording[] => all.filter((each) => each.origin === origin)

  for (const listed of [...from('live'), ...from('earlier').reverse(), ...from('file')]) {
    const { key, origin, name, detail } = listed
    const recording = listed.recording.value
    const isOlder = detail === PAGE_LOAD && count(`${PAGE_LOAD} of ${name}`) > 1
    const why = isOlder ? 'earlier page load' : detail.slice(0, 80)
    let text = `${name.slice(0, 80)}${why && ` (${why})`}`
    if (origin === 'earlier' && recording) {
      const time = new Date(recording.info.startedAt).toTimeString().slice(0, 8)
      text += ` · ${time} · ${countOf(recording.entries.length, 'entry', 'entries')}`
    }
    const same = count(text)
    const group = { live: 'Live', earlier: 'Earlier recordings', file: 'Files' }[origin]
    append(groups, group, { key, text: same > 1 ? `${text} · ${same}` : text })
  }
  return groups
}
