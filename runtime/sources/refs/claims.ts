/** Leads from an object that is written to the variable that holds it. */
import type { Fields } from '../../objects'
import { isRef, rawOf } from '../../vue/marks'
import { isPropertyRef, propertyOf } from '../../vue/refs'
import { eachReactiveIn } from './values'

/** One ref or reactive object, which several owners may have declared. */
export class Claim<Owner> {
  /** With the keys that lead to it in each. It is recorded under the first that is still there. */
  readonly owners = new Map<Owner, string[]>()

  constructor(readonly live: Fields) {}

  get owner(): Owner | undefined {
    return this.owners.keys().next().value
  }
}

const placeOf = (raw: Fields): [Fields, string] | undefined =>
  isRef(raw) && isPropertyRef(raw) ? propertyOf(raw) : undefined

export class Claims<Owner> {
  private readonly byObject = new WeakMap<object, Claim<Owner>>()
  /** For refs made by `toRef`, whose writes go to a key of another object. */
  private readonly byKey = new WeakMap<object, Map<unknown, Claim<Owner>>>()

  /** `isRecorded` says that writes to an object are heard already. */
  constructor(private readonly isRecorded: (raw: object) => boolean) {}

  at(raw: object, key?: unknown): Claim<Owner> | undefined {
    return this.byKey.get(raw)?.get(key) ?? this.byObject.get(raw)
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
      const known = this.byObject.get(raw)
      if (known === claim || known?.owner || this.isRecorded(raw)) return false
      this.byObject.set(raw, claim)
      return true
    })
  }
}
