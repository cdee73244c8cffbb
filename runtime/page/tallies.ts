/** Sums the renders of one update of the screen, by component and cause. */
import type { Instance } from '../vue/components'
import type { Cause, Way } from './wakes'

const MOST_INSTANCES = 100
const MOST_WAYS = 20
/** So many tallies are found sooner by going through them than by keeping a map. */
const FEW = 8

/** The renders of one component that have one cause. */
export interface Tally {
  readonly cause: Cause
  /** Any of the instances. */
  readonly instance: Instance
  /** The one whose render caused them, if they read nothing that changed. */
  readonly parent: Instance | undefined
  readonly instances: number[]
  /** Given when one of them changes the recorded screen. */
  id: number | undefined
  ways: Way[] | undefined
  count: number
  duration: number
  mounted: number
  unchanged: number
}

const isLike = (tally: Tally, cause: Cause, instance: Instance, parent?: Instance): boolean =>
  tally.cause === cause &&
  tally.instance.type === instance.type &&
  tally.parent?.type === parent?.type

export function addWay(tally: Tally, way: Way): void {
  const { ways } = tally
  if (!way.cause) return
  if (!ways) tally.ways = [way]
  else if (way !== ways[0] && ways.length < MOST_WAYS && !ways.includes(way)) ways.push(way)
}

export class Tallies {
  /** The one that counted the last render. */
  last: Tally | undefined
  private all: Tally[] | undefined
  /** Those after the first few. */
  private byCause: Map<Cause, Tally[]> | undefined

  count(cause: Cause, instance: Instance, parent: Instance | undefined): Tally {
    const { last } = this
    const known =
      last && (isLike(last, cause, instance, parent) ? last : this.find(cause, instance, parent))
    return known ? this.countIn(known, instance) : (this.last = this.add(cause, instance, parent))
  }

  countIn(tally: Tally, instance: Instance): Tally {
    if (tally !== this.last) this.last = tally
    if (tally.count++ < MOST_INSTANCES) tally.instances.push(instance.uid)
    return tally
  }

  take(): Tally[] | undefined {
    const { all } = this
    this.all = this.last = this.byCause = undefined
    return all
  }

  private find(cause: Cause, instance: Instance, parent: Instance | undefined): Tally | undefined {
    const all = this.all!
    for (let at = 0; at < FEW && at < all.length; at++)
      if (isLike(all[at]!, cause, instance, parent)) return all[at]
    return this.byCause?.get(cause)?.find((tally) => isLike(tally, cause, instance, parent))
  }

  private add(cause: Cause, instance: Instance, parent: Instance | undefined): Tally {
    const tally: Tally = {
      cause,
      instance,
      parent,
      instances: [instance.uid],
      id: undefined,
      ways: undefined,
      count: 1,
      duration: 0,
      mounted: 0,
      unchanged: 0,
    }
    if (!this.all) this.all = [tally]
    else if (this.all.push(tally) > FEW) {
      const byCause = (this.byCause ??= new Map<Cause, Tally[]>())
      if (!byCause.get(cause)?.push(tally)) byCause.set(cause, [tally])
    }
    return tally
  }
}
