const UNKNOWN = 'This version of Treeline does not know this kind of store.'

/** What one kind of store can do and another cannot. Code asks for an ability, never for a kind. */
export type Ability = keyof typeof ALL_LACKING
const ALL_LACKING = {
  /** `../` and `state.$parent`. */
  relativePaths: UNKNOWN,
  /** State changes through mutations, so a write outside one is a mistake. */
  mutations: UNKNOWN,
  /** A call that names no handler is recorded. */
  misses: UNKNOWN,
  /** A write after an `await` is tied to its action. */
  asyncCauses: UNKNOWN,
  /** A getter's value can be read without running it. */
  getterValues: UNKNOWN,
  /** Each run of a getter is recorded, with its reason. */
  getterRuns: UNKNOWN,
  /** No subscriber hears of travel. */
  quietTravel: UNKNOWN,
  replay: UNKNOWN,
}

/** The abilities that a source does not have, each with a sentence that tells the user why. */
export type Lacks = Partial<Record<Ability, string>>

const HIDDEN = 'Vuex keeps its getters’ caches to itself'

/** Recordings of the first release name their kind of store and not what it lacked. */
const FIRST_RELEASE = new Map<string, Lacks>([
  ['treeline', {}],
  [
    'vuex',
    {
      relativePaths:
        'Vuex has no relative paths. This one would work with the vuex-treeline store.',
      getterValues: `${HIDDEN}, so a value shows only when you run its getter.`,
      getterRuns: `${HIDDEN}, so their runs are not recorded.`,
    },
  ],
  [
    'pinia',
    {
      relativePaths: 'Pinia has no relative paths.',
      mutations: 'Pinia has no mutations: state is written directly, or by $patch.',
      misses: 'In Pinia a wrong name is a TypeError, not a miss.',
      asyncCauses:
        'Pinia does not say which action is running after an await, so later writes stand by themselves.',
      getterRuns: 'Pinia does not tell when a getter runs.',
      quietTravel: 'A $subscribe callback added before recording began hears of travel.',
      replay: 'Replay runs mutations again, and Pinia has none.',
    },
  ],
])

/** What a recording's source could not do. Nothing is assumed of a kind that is not known. */
export function lacksOf(info: { store: string; lacks?: Lacks }): Lacks {
  return info.lacks ?? FIRST_RELEASE.get(info.store) ?? ALL_LACKING
}
