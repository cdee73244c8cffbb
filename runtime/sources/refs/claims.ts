/** Leads from an object that is written to the variable that holds it. */
import type { Fields } from '../../objects'
import { Existing } from '../../stamps'
import { isRef, rawOf } from '../../vue/marks'
import { isPropertyRef, propertyOf } from '../../vue/refs'
import { eachReactiveIn } from './values'

/** One ref or reactive object. It is recorded under the first of those that declared it to be still there. */
export class Claim<Owner> {
  owner: Owner | undefined = undefined
  /** What leads to it in its owner's state. */
  keys: string[] = []
  private heirs: Map<Owner, string[]> | undefined = undefined

  constructor(readonly live: Fields) {}

  add(owner: Owner, keys: string[]): void {
    if (this.owner) (this.heirs ??= new Map()).set(owner, keys)
    else [this.owner, this.keys] = [owner, keys]
  }

  delete(owner: Owner): void {
    if (owner !== this.owner) return void this.heirs?.delete(owner)
    const next = this.heirs?.entries().next().value
    this.owner = undefined
    if (!next) return
    this.heirs!.delete(next[0])
    this.add(...next)
  }

  clear(): void {
    this.owner = this.heirs = undefined
  }
}

/** A private field, as with stamps: a WeakMap would double the time that a list takes to mount. */
class Claimed extends Existing {
  #treeline: unknown

  static read(object: object): unknown {
    try {
      return #treeline in object ? object.#treeline : undefined
    } catch {
      // Chrome refuses even this of another origin's window.
      return undefined
    }
  }

  static write(object: object, claim: unknown): void {
    ;(#treeline in object ? object : new Claimed(object)).#treeline = claim
  }
}

/** Where a ref made by `toRef` keeps its value. */
export const placeOf = (raw: Fields): [Fields, string] | undefined =>
  isRef(raw) && isPropertyRef(raw) ? propertyOf(raw) : undefined

export class Claims<Owner> {
  /** For refs made by `toRef`, whose writes go to a key of another object. */
  private readonly byKey = new WeakMap<object, Map<unknown, Claim<Owner>>>()

  /** `isRecorded` says that writes to an object are heard already. */
  constructor(private readonly isRecorded: (raw: object) => boolean) {}

  at(raw: object, key?: unknown): Claim<Owner> | undefined {
    const ofKey = key === undefined ? undefined : this.byKey.get(raw)?.get(key)
    return ofKey ?? (Claimed.read(raw) as Claim<Owner> | undefined)
  }

  /** The claim of a declared value. Undefined for a part of other state. */
  for(live: Fields): Claim<Owner> | undefined {
    const raw = rawOf(live)
    const place = placeOf(raw)
    const known = place ? this.at(...place) : this.at(raw)
    const isSame = known && (place ? known !== this.at(place[0]) : rawOf(known.live) === raw)
    if (isSame) return known
    if (known?.owner || this.isRecorded(place?.[0] ?? raw)) return undefined
    const claim = new Claim<Owner>(live)
    if (place)
      this.byKey.set(place[0], (this.byKey.get(place[0]) ?? new Map()).set(place[1], claim))
    this.add(claim, live)
    return claim
  }

  /** Gives a claim what a value holds. */
  add(claim: Claim<Owner>, value: unknown): void {
    eachReactiveIn(value, (raw) => {
      const known = this.at(raw)
      if (known === claim || known?.owner || this.isRecorded(raw)) return false
      Claimed.write(raw, claim)
      return true
    })
  }
}
