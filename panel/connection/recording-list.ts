/** The recordings that the panel offers: live pages, earlier recordings and files. */
import { shallowRef } from 'vue'
import type { Recording } from '../../model/replica/recording'
import { PAGE_LOAD } from './choices'
import type { Label, ListedRecording } from './connection'
import { stillRecording, type LiveRecording } from './listed-recordings'

const MOST_IN_TAB = 5
const MOST_EARLIER = 20

/** The recorders of one load end together, and count as one. */
const loadOf = ({ load, detail, key }: ListedRecording): string =>
  detail === PAGE_LOAD ? load : key

export class RecordingList {
  readonly all = shallowRef<readonly ListedRecording[]>([])
  private nextKey = 0

  remove(listed: ListedRecording): void {
    this.all.value = this.all.value.filter((each) => each !== listed)
  }

  addFile(name: string, recording: Recording): ListedRecording {
    const label = { name, detail: 'file', tab: 0, load: '', page: undefined }
    const listed = stillRecording(`file ${this.nextKey++}`, 'file', label, recording)
    this.all.value = [...this.all.value, listed]
    return listed
  }

  /** A page that is back from the cache goes on with the recording that was put aside. */
  begin(listed: LiveRecording, id: string): void {
    const others = this.all.value.filter(
      ({ origin, recording }) => origin !== 'earlier' || recording.value?.info.id !== id,
    )
    this.all.value = others.includes(listed) ? others : [...others, listed]
  }

  /** `why` is shown with what is kept of it. */
  end(listed: LiveRecording, why: string): void {
    this.keep(listed, listed.status.value?.fault ?? why, listed.recording.value)
    this.remove(listed)
  }

  keep({ name, tab, load, page }: Label, detail: string, recording: Recording | undefined): void {
    if (!recording?.entries.length) return
    const key = `earlier ${recording.info.id} ${this.nextKey++}`
    const kept = stillRecording(key, 'earlier', { name, tab, load, page, detail }, recording)
    const all = [...this.all.value, kept]
    const earlier = all.filter(({ origin }) => origin === 'earlier')
    const inTab = earlier.filter((each) => each.tab === tab)
    const loads = [...new Set(inTab.map(loadOf))].slice(-MOST_IN_TAB)
    const surplus = [
      ...inTab.filter((each) => !loads.includes(loadOf(each))),
      ...earlier.slice(0, -MOST_EARLIER),
    ]
    this.all.value = all.filter((listed) => !surplus.includes(listed))
  }
}
