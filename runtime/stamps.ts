/**
 * Tells which batch of fetched data an object came in. The stamp is a private field, which no code of
 * the app's can see or copy. A WeakMap would do the same at ten times the cost, and stop the page
 * whenever its table grew.
 */

/** It leads to none of the recorder's data, as the object may outlive the recorder. */
export class Stamp {
  /** One of its objects has been given another stamp. */
  hasLostAny = false

  constructor(
    /** Who follows the object's writes. Undefined if it has only been copied as a payload. */
    public owner: object | undefined,
    /** The same for all that one packer has stamped. */
    public round: number,
  ) {}
}

/** What a constructor returns is the object that a subclass puts its fields on. */
export const Existing = function (object: object): object {
  return object
} as unknown as new (object: object) => object

class Stamped extends Existing {
  #treeline: Stamp

  private constructor(object: object, stamp: Stamp) {
    super(object)
    this.#treeline = stamp
  }

  static read(this: void, object: object): Stamp | undefined {
    try {
      return #treeline in object ? object.#treeline : undefined
    } catch {
      // Chrome refuses even this of another origin's window.
      return undefined
    }
  }

  static write(this: void, object: object, stamp: Stamp): void {
    if (#treeline in object) object.#treeline = stamp
    else new Stamped(object, stamp)
  }
}

export const stampOf = Stamped.read
/** The object must be extensible. */
export const setStamp = Stamped.write
