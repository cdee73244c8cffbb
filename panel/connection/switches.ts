/** "Traces on" and "paused" pass from a page to the tab's next one on the same site. */
import { watch } from 'vue'
import type { Status } from '../../model/messages/commands'
import type { ListedRecording } from './connection'

export class Switches {
  private readonly last = new Map<string, Pick<Status, 'traces' | 'paused'>>()
  private readonly sites = new WeakMap<ListedRecording, string>()

  /** `url` is its frame's. */
  arrive(live: ListedRecording, url: string): void {
    this.sites.set(live, url.split('/', 3).join('/'))
    watch(
      live.status,
      (status) => {
        const { traces, paused } = this.last.get(this.keyOf(live)) ?? {}
        this.last.delete(this.keyOf(live))
        // If the page has gone again, the status that is shown says how things stand.
        if (traces && !status!.traces) live.send({ command: 'setTraces', on: true }).catch(() => {})
        if (paused && !status!.paused) live.send({ command: 'pause', paused }).catch(() => {})
      },
      { once: true },
    )
  }

  leave(live: ListedRecording): void {
    if (live.status.value) this.last.set(this.keyOf(live), live.status.value)
  }

  private keyOf(live: ListedRecording): string {
    return `${live.tab} ${this.sites.get(live)}`
  }
}
