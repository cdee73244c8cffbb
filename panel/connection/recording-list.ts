/** The recordings that the panel offers: live stores, earlier recordings and files. */
import { shallowRef } from 'vue'
import type { Recording } from '../../model/replica/recording'
import type { ListedRecording } from './connection'
import { stillRecording, type LiveRecording } from './listed-recordings'

const MOST_EARLIER = 5

export class RecordingList {
  readonly all = shallowRef<readonly ListedRecording[]>([])
  private nextKey = 0

  remove(listed: ListedRecording): void {
    this.all.value = this.all.value.filter((each) => each !== listed)
  }

  addFile(name: string, recording: Recording): ListedRecording {
    const listed = stillRecording(`file ${this.nextKey++}`, 'file', name, 'file', recording)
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

  /** `detail` says why. */
  end(listed: LiveRecording, detail: string): void {
    this.remove(listed)
    this.keep(listed.name, listed.status.value?.fault ?? detail, listed.recording.value)
  }

  keep(name: string, detail: string, recording: Recording | undefined): void {
    if (!recording?.entries.length) return
    const key = `earlier ${recording.info.id} ${this.nextKey++}`
    const all = [...this.all.value, stillRecording(key, 'earlier', name, detail, recording)]
    const surplus = all.filter(({ origin }) => origin === 'earlier').slice(0, -MOST_EARLIER)
    this.all.value = all.filter((listed) => !surplus.includes(listed))
  }
}
