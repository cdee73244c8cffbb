/** Hears when the address changes, whichever router changes it. */
import type { Undo } from '../replace'
import { listen, undoAll, wrapMethod } from './undo'

const here = (): string => location.pathname + location.search + location.hash

export function watchRoutes(onRoute: (address: string, from: string) => void): Undo {
  let last = here()
  function look(): void {
    const from = last
    if ((last = here()) !== from) onRoute(last, from)
  }
  const wrap = (name: string): Undo =>
    wrapMethod(history, name, (run) => {
      const result = run()
      look()
      return result
    })
  return undoAll([
    wrap('pushState'),
    wrap('replaceState'),
    listen(['popstate', 'hashchange'], look),
  ])
}
