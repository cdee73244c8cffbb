/** The recordings that the panel offers: live stores, earlier recordings and files. */
import { shallowRef } from 'vue'
import type { Recording } from '../../model/replica/recording'
import type { Source } from './connection'
import { stillSource, type LiveSource } from './source'

const MOST_EARLIER = 5

export class SourceList {
  readonly all = shallowRef<readonly Source[]>([])
  private nextKey = 0

  remove(source: Source): void {
    this.all.value = this.all.value.filter((each) => each !== source)
  }

  addFile(name: string, recording: Recording): Source {
    const source = stillSource(`file ${this.nextKey++}`, 'file', name, 'file', recording)
    this.all.value = [...this.all.value, source]
    return source
  }

  /** A page that is back from the cache goes on with the recording that was put aside. */
  begin(source: LiveSource, id: string): void {
    const others = this.all.value.filter(
      ({ origin, recording }) => origin !== 'earlier' || recording.value?.info.id !== id,
    )
    this.all.value = others.includes(source) ? others : [...others, source]
  }

  /** `detail` says why. */
  end(source: LiveSource, detail: string): void {
    this.remove(source)
    this.keep(source.name, source.status.value?.fault ?? detail, source.recording.value)
  }

  keep(name: string, detail: string, recording: Recording | undefined): void {
    if (!recording?.entries.length) return
    const key = `earlier ${recording.info.id} ${this.nextKey++}`
    const all = [...this.all.value, stillSource(key, 'earlier', name, detail, recording)]
    const surplus = all.filter(({ origin }) => origin === 'earlier').slice(0, -MOST_EARLIER)
    this.all.value = all.filter((source) => !surplus.includes(source))
  }
}
