/** A file's inputs, requests, routes, errors and renders, as the page's history holds them. */
import type { Reading } from '../../../../model/format/page'
import type { NodeId } from '../../../../model/format/values'
import type { PageLog } from '../../../../model/replica/page-log'
import type { Tracked } from '../../../shadow/patch'
import type { EventNote, LiveReading, RenderNote } from '../../history/entry'
import { nextOrder } from '../../history/ids'

export class LoadedPage {
  /** The file's ids belong to another load of the page, and this one goes on giving out its own. */
  private readonly ids: Map<number | undefined, number>

  constructor(private readonly log: PageLog) {
    const given = log.events.flatMap((event) =>
      event.kind === 'request' && event.ended ? [event.id, event.ended] : event.id,
    )
    this.ids = new Map(given.sort((a, b) => a - b).map((id) => [id, nextOrder()]))
  }

  idOf(given: number | undefined): number | undefined {
    return this.ids.get(given)
  }

  *notes(
    targetOf: (id: NodeId) => Tracked | undefined,
  ): Generator<[after: number, note: EventNote | RenderNote]> {
    function live(reading: Reading): LiveReading[] {
      if ('getter' in reading) return [reading]
      const { node, key } = 'slot' in reading ? reading.slot : { node: reading.whole, key: null }
      const target = targetOf(node)
      const place = target?.kind === 'array' ? String(key) : key
      // As Vue names iteration. A key that is an object gives way to its container.
      return target ? [{ target, key: typeof key === 'object' ? Symbol() : place }] : []
    }
    for (const event of this.log.events) {
      const happened = { ...event, id: this.idOf(event.id)!, trigger: this.idOf(event.trigger) }
      if (happened.kind === 'input') happened.partOf = this.idOf(happened.partOf)
      if (happened.kind === 'request') happened.ended = this.idOf(happened.ended)
      yield [event.after, { happened }]
    }
    // Its instances are not those of this page.
    for (const { through = [], ...render } of this.log.renders)
      yield [
        render.after,
        { render: { ...render, id: undefined, instances: [] }, reads: through.flatMap(live) },
      ]
  }
}
