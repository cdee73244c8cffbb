import { weakly } from '../../objects'
import { isAccessor } from '../../shadow/content'
import { labelOf } from '../../shadow/kinds'

type StandIns = WeakMap<object, { standIn: StandIn; thing: object }>

/** By the function or the object that each lives as long as. */
const ofThings: StandIns = new WeakMap()
const ofGetters: StandIns = new WeakMap()
const standIns = new WeakSet<object>()

/** Takes the place of a function, a getter or a foreign object in a payload, and holds it weakly. */
export class StandIn {
  static readonly BYTES = 260

  readonly label: string
  readonly isGetter: boolean
  readonly #weak: ReturnType<typeof weakly>

  private constructor(thing: object) {
    this.isGetter = isAccessor(thing)
    this.label = this.isGetter ? 'a getter' : labelOf(thing)
    this.#weak = weakly(thing)
    standIns.add(this)
  }

  /** The same for the same thing. */
  static for(thing: object): StandIn {
    // Nothing else holds the record of a getter, so it is made to live as long as the function.
    const key = (isAccessor(thing) && (thing.field.get ?? thing.field.set)) || thing
    const table = key === thing ? ofThings : ofGetters
    let known = table.get(key)
    if (!known) table.set(key, (known = { standIn: new StandIn(thing), thing }))
    return known.standIn
  }

  /** Not `instanceof` or a private field, which a revoked proxy or another origin's window throws on. */
  static is(value: unknown): value is StandIn {
    return standIns.has(value as object)
  }

  thing(): object | undefined {
    return this.#weak.deref()
  }
}
