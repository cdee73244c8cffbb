/**
 * Two recorders may hold one object, as when a ref points at a row of a store. What one's travel
 * does to that object is no write of the app's, so the other must not record it.
 */
import type { Graph } from '../../shadow/graph'

/** For each recorder that has seen writes and not yet compared them, how to make it do so. */
export const uncollected = new Set<() => void>()

/** The graphs whose objects show the past. Weak, as an app may drop a store there. */
const away = new Set<WeakRef<Graph>>()
let announcers = 0

/** `open` while a mutation or an action of some store is on the stack. */
export const storeCall = { open: false }

export const isAnyAnnouncing = (): boolean => announcers > 0

/** Runs a move of one recorder's state, once the others have taken in what the app wrote. */
export function announceToAll(own: () => void, work: () => void): void {
  for (const collect of uncollected) if (collect !== own && uncollected.delete(collect)) collect()
  announcers++
  try {
    work()
  } finally {
    announcers--
  }
}

export function setAway(graph: Graph, isAway: boolean): void {
  for (const held of away) if ((held.deref() ?? graph) === graph) away.delete(held)
  if (isAway) away.add(new WeakRef(graph))
}

/** Whether another recorder may have put this object as it was in the past. */
export function isAwayElsewhere(graph: Graph, raw: object): boolean {
  for (const held of away) if (held.deref() !== graph && held.deref()?.get(raw)) return true
  return false
}
