/** What happens before a page has its first store, such as a request for the app's settings. */
import type { EventFacts } from '../../model/events'
import { nextOrder } from '../recorder/history/ids'
import type { StoreFeed } from './store-feed'

type Update = (more: Partial<EventFacts>) => void

/** A page may never make a store. */
const MOST = 100

export class EarlyEvents {
  private readonly held: { id: number; at: number; facts: EventFacts; update?: Update }[] = []

  add(facts: EventFacts): Update | undefined {
    if (this.held.length === MOST) return undefined
    const event: (typeof this.held)[number] = { id: nextOrder(), at: performance.now(), facts }
    this.held.push(event)
    return (more) => (event.update ? event.update(more) : void Object.assign(facts, more))
  }

  /** Their times are negative, as the recording's clock has only just started. */
  giveTo(feed: StoreFeed): void {
    for (const event of this.held) {
      const time = feed.recorder.history.now() - (performance.now() - event.at)
      event.update = feed.addEvent(event.id, event.facts, undefined, time)
    }
  }
}
