/** What the graph holds an object in: a `Tracked` of its own, or a pack with others. */
import { eachHeld } from './content'
import { Pack } from './packs/pack'
import type { Tracked } from './patch'

export type Unit = Tracked | Pack

/** Visits what it holds. For a pack, that is only what lies outside it. */
export function eachInUnit(unit: Unit, visit: (value: unknown) => void): void {
  if (unit instanceof Pack) unit.tape.others?.forEach((value) => visit(value))
  else eachHeld(unit, visit)
}
