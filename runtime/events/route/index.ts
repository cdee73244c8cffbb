/** Hears when the address changes, whichever router changes it. */
import { ownerOf, undoAll, wrapMethod, type Undo } from '../../replace'
import { listen } from '../listen'
import type { EventSink } from '../sink'

const here = (): string => location.pathname + location.search + location.hash

export function watchRoutes(sink: EventSink): Undo {
  let last = here()
  function look(): void {
    const from = last
    if ((last = here()) !== from)
      sink.add((keep) => ({ kind: 'route', url: keep(last), from: keep(from) }))
  }
  // Where it is defined: a method of `history` itself would hide a later patch of its prototype.
  const wrap = (name: string): Undo =>
    wrapMethod(ownerOf(history, name) ?? history, name, (run) => {
      const result = run()
      look()
      return result
    })
  const { navigation } = window as { navigation?: EventTarget }
  return undoAll([
    listen(['currententrychange'], look, navigation),
    wrap('pushState'),
    wrap('replaceState'),
    listen(['popstate', 'hashchange'], look),
  ])
}
