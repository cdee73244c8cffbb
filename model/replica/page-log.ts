import type { PageEvent, Render } from '../format/page'
import { append, countWhile } from '../lists'

/** A page can make requests for ever with no entry to evict. */
const MOST = 100_000

/** A recording's inputs, requests, routes, errors and renders. */
export class PageLog {
  /** By id, which is the order in which they began. */
  events: PageEvent[] = []
  /** Oldest first. */
  renders: Render[] = []
  private readonly bySeq = new Map<number, Render[]>()
  private readonly byCause = new Map<number, number[]>()

  event(id: number | undefined): PageEvent | undefined {
    const found = id === undefined ? undefined : this.events[this.placeOf(id)]
    return found?.id === id ? found : undefined
  }

  /** The events that an entry caused, oldest first. */
  causedBy(seq: number): PageEvent[] {
    return this.byCause.get(seq)?.flatMap((id) => this.event(id) ?? []) ?? []
  }

  /** The renders that an entry's own writes caused. */
  rendersOf(seq: number): readonly Render[] {
    return this.bySeq.get(seq) ?? []
  }

  /** An event that comes again, as a request does when it ends, takes the place of the first. */
  addEvent(event: PageEvent): void {
    const place = this.placeOf(event.id)
    const isNew = this.events[place]?.id !== event.id
    this.events.splice(place, isNew ? 0 : 1, event)
    if (isNew && event.cause !== undefined) append(this.byCause, event.cause, event.id)
    if (this.events.length > MOST) this.keepEvents(this.events.slice(-MOST / 2))
  }

  addRender(render: Render): void {
    for (const seq of render.seqs) append(this.bySeq, seq, render)
    if (this.renders.push(render) > MOST) this.keepRenders(this.renders.slice(-MOST / 2))
  }

  /** What came just before the first entry stays, as it may have set that entry off. */
  dropBefore(firstRow: number): void {
    this.keepEvents(this.events.filter(({ after }) => after >= firstRow - 1))
    this.keepRenders(this.renders.filter(({ seqs }) => seqs.at(-1)! >= firstRow))
  }

  private keepEvents(events: PageEvent[]): void {
    this.events = []
    this.byCause.clear()
    events.forEach((event) => this.addEvent(event))
  }

  private keepRenders(renders: Render[]): void {
    this.renders = []
    this.bySeq.clear()
    renders.forEach((render) => this.addRender(render))
  }

  private placeOf(id: number): number {
    return countWhile(this.events, (event) => event.id < id)
  }
}
