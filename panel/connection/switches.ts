/** "Traces on" and "paused" pass from a page to the tab's next one on the same site. */
import { watch } from 'vue'
import type { Status } from '../../model/messages/commands'
import type { ListedRecording } from './connection'

export class Switches {
  private readonly last = new Map<string, Pick<Status, 'traces' | 'paused'>>()

  arrive(live: ListedRecording, site: string): void {
    const key = `${live.tab} ${site}`
    watch(
      live.status,
      (status) => {
        const { traces, paused } = this.last.get(key) ?? {}
        this.last.delete(key)
        // If the page has gone again, the status that is shown says how things stand.
        if (traces && !status!.traces) live.send({ command: 'setTraces', on: true }).catch(() => {})
        if (paused && !status!.paused) live.send({ command: 'pause', paused }).catch(() => {})
      },
      { once: true },
    )
  }

  leave(live: ListedRecording, site: string): void {
    if (live.status.value) this.last.set(`${live.tab} ${site}`, live.status.value)
  }
}
