/** The tabs, their loads and the opened files, as the picker lists them. */
import { append } from '../../model/lists'
import { countOf } from '../../model/queries/entries/describe'
import { clip } from '../../model/queries/preview'
import type { ListedRecording } from './connection'

export const PAGE_LOAD = 'previous page load'

export interface Choice {
  key: string
  text: string
}

function nameOf({ name, page, load }: ListedRecording, all: readonly ListedRecording[]): string {
  if (!page) return clip(name, 80)
  // A page has several recorders if its code makes them, or if it has several copies of Vue.
  const isShared = all.some(
    (other) => other.origin === 'live' && other.load === load && other.name !== name,
  )
  const parts = [clip(page.title, 30), clip(page.address, 60), isShared && clip(name, 30)]
  return parts.filter(Boolean).join(' · ')
}

/** Under each tab stand its live page and then its earlier recordings, newest first. Files come last. */
export function choicesOf(all: readonly ListedRecording[]): Map<string, Choice[]> {
  const groups = new Map<string, Choice[]>()
  const seen = new Map<string, number>()
  const count = (text: string): number => seen.set(text, (seen.get(text) ?? 0) + 1).get(text)!
  const from = (origin: string): ListedRecording[] => all.filter((each) => each.origin === origin)
  const ofTabs = [...from('live'), ...from('earlier').reverse()].sort((a, b) => a.tab - b.tab)
  const hasTabs = ofTabs.some(({ tab }) => tab !== ofTabs[0]!.tab)

  for (const listed of [...ofTabs, ...from('file')]) {
    const { key, origin, detail, tab } = listed
    const recording = listed.recording.value
    const group = origin === 'file' ? 'Files' : hasTabs ? `Tab ${tab}` : 'This tab'
    const isOlder = detail === PAGE_LOAD && count(`${PAGE_LOAD} ${tab} ${listed.name}`) > 1
    const why = isOlder ? 'earlier page load' : clip(detail, 80)
    let text = `${nameOf(listed, all)}${why && ` (${why})`}`
    // A closed list shows no group.
    if (hasTabs && origin !== 'file') text = `${group}: ${text}`
    if (origin === 'earlier' && recording) {
      const time = new Date(recording.info.startedAt).toTimeString().slice(0, 8)
      text += ` · ${time} · ${countOf(recording.entries.length, 'entry', 'entries')}`
    }
    const same = count(text)
    append(groups, group, { key, text: same > 1 ? `${text} · ${same}` : text })
  }
  return groups
}
