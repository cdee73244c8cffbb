/** What one kind of store can do and another cannot. Code asks for an ability, never for a kind. */
export type Ability =
  /** `../` and `state.$parent`. */
  | 'relativePaths'
  /** State changes through mutations, so a write outside one is a mistake. */
  | 'mutations'
  /** A call that names no handler is recorded. */
  | 'misses'
  /** A write after an `await` is tied to its action. */
  | 'asyncCauses'
  /** A getter's value can be read without running it. */
  | 'getterValues'
  /** Each run of a getter is recorded, with its reason. */
  | 'getterRuns'
  /** No subscriber hears of travel. */
  | 'quietTravel'
  | 'replay'

/** The abilities that a source does not have, each with a sentence that tells the user why. */
export type Lacks = Partial<Record<Ability, string>>
