/** Moves Vue Router's route with a rewind. No guard runs, and the browser's history is left alone. */
import type { Undo } from '../../replace'
import { isComputed } from '../../vue/marks'
import type { History } from '../history/history'
import type { EffectGate } from './effect-gate'

interface Route {
  fullPath: string
}

/** The part of Vue Router 4 and 5 that is used here. */
export interface Router {
  currentRoute: { value: Route }
  options: { history: { replace(address: string): void } }
  afterEach(hook: (to: Route, from: Route, failure?: unknown) => void): Undo
}

export const isRouter = (given: unknown): given is Router =>
  typeof (given as Partial<Router> | undefined)?.afterEach === 'function' &&
  !!(given as Router).currentRoute?.value &&
  // A Nuxt app with no pages has an imitation, whose route cannot be set.
  !isComputed((given as Router).currentRoute)

/** A route, with the newest entry and frame when it became the current one. */
interface Arrival {
  route: Route
  after: number
  frame: number
}

/** A page can navigate for ever with no entry to evict. */
const MOST = 10_000

export class PastRoutes {
  private router: Router | undefined
  /** Oldest first. The last is the present's, and the first stands for all that came before it. */
  private arrivals: Arrival[] = []
  private undo: Undo | undefined

  constructor(
    private readonly history: History,
    /** Gives each write so far its entry, and returns the newest. */
    private readonly mark: () => number,
  ) {}

  /** With no router, it follows none any more. */
  follow(router: Router | undefined): void {
    if (router === this.router) return
    this.undo?.()
    this.router = router
    this.arrivals = []
    this.undo = router?.afterEach((to, _, failure) => failure || this.note(to))
    if (router) this.note(router.currentRoute.value)
  }

  /** Null is the present. Without a frame, it is the route that the next entry met. */
  show(seq: number | null, frame?: number, gate?: Pick<EffectGate, 'cover'>): void {
    const hasCome = (each: Arrival): boolean =>
      seq === null || each.after < seq || (each.after === seq && (!frame || each.frame < frame))
    const arrival = this.arrivals.findLast(hasCome) ?? this.arrivals[0]
    if (!arrival) return
    gate?.cover(this.router!.currentRoute)
    this.router!.currentRoute.value = arrival.route
  }

  /** Makes the route that is shown the present's, and the address with it. Later entries are gone. */
  stay(): void {
    const route = this.router?.currentRoute.value
    if (!route) return
    const { newest, screen } = this.history
    const address = this.arrivals.at(-1)!.route.fullPath
    const shown = this.arrivals.findLastIndex((each) => each.route === route)
    this.arrivals = this.arrivals.filter(({ after }, at) => after <= newest && at < shown)
    this.arrivals.push({ route, after: newest, frame: screen.newest })
    if (route.fullPath !== address) this.router!.options.history.replace(route.fullPath)
  }

  /** The history counts from the start again, so only the present's route means anything. */
  forget(): void {
    this.arrivals = this.arrivals.slice(-1).map(({ route }) => ({ route, after: 0, frame: 0 }))
  }

  private note(route: Route): void {
    const { arrivals, history } = this
    arrivals.push({ route, after: this.mark(), frame: history.screen.newest })
    while (arrivals.length > MOST || (arrivals[1] && arrivals[1].after < history.oldest))
      arrivals.shift()
  }
}
