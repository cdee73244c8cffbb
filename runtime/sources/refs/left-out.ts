/** Takes a variable out of the state while it changes on every frame, and puts it back at rest. */
import type { Owner, Variable } from './owner'
import { Pace, REST_MS } from './pace'
import type { Tree } from './tree'
import { eachReactiveIn } from './values'

/** Of one task's writes. An animation shows in its first few. */
const MOST_TIMED = 16

export class LeftOutState {
  private readonly owners = new Set<Owner>()
  /** Null for an object that is none of these owners'. */
  private readonly paces = new WeakMap<object, Pace | null>()
  private readonly handled = new WeakSet<Pace>()
  private timed = 0

  constructor(private readonly tree: Tree) {}

  follow(owner: Owner): void {
    if (!owner.scope) for (const each of this.owners) if (each.module!.hasLeft()) this.forget(each)
    this.owners.add(owner)
  }

  forget(owner: Owner): void {
    this.owners.delete(owner)
  }

  noteWrite(raw: object): void {
    if (!this.owners.size || this.timed >= MOST_TIMED) return
    if (this.timed++ === 0) queueMicrotask(() => (this.timed = 0))
    if (!this.paces.has(raw)) this.paces.set(raw, new Pace())
    const pace = this.paces.get(raw)
    if (!pace?.tick() || this.handled.has(pace)) return
    this.handled.add(pace)
    // The write has yet to land.
    queueMicrotask(() => this.tree.whenPresent(() => this.untilRest(raw, pace)))
  }

  forGood(variable: Variable, owner: Owner, reason: string): void {
    if (!owner.leavesOut(variable)) this.leaveOut(variable, owner, reason)
  }

  /** Returns how to put it back. */
  private leaveOut(variable: Variable, owner: Owner, reason: string): () => void {
    const { tree } = this
    let unmute: (() => void) | undefined
    owner.show([variable], reason)
    tree.whenPresent(() => (unmute = tree.hooks?.state.mute(variable.live)))
    return () => {
      if (variable.owner === owner) owner.show([variable])
      unmute?.()
    }
  }

  private untilRest(raw: object, pace: Pace): void {
    const found = this.variablesWith(raw)
    const taken = found.filter(([variable, owner]) => !owner.leavesOut(variable))
    const returns = taken.map((each) => this.leaveOut(...each, 'it changes on every frame'))
    if (!found.length) return void this.paces.set(raw, null)
    const look = (): void => {
      if (!pace.isAtRest) return void setTimeout(look, REST_MS)
      this.handled.delete(pace)
      this.tree.whenPresent(() => returns.forEach((putBack) => putBack()))
    }
    setTimeout(look, REST_MS)
  }

  private variablesWith(raw: object): [Variable, Owner][] {
    return [...this.owners].flatMap((owner) =>
      [...owner.shown!.keys()].filter((each) => holds(each, raw)).map((each) => [each, owner]),
    ) as [Variable, Owner][]
  }
}

function holds({ live }: Variable, raw: object): boolean {
  const seen = new Set<object>()
  eachReactiveIn(live, (each) => !seen.has(raw) && seen.size < seen.add(each).size)
  return seen.has(raw)
}
