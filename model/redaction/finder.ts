/**
 * Finds the secrets in a history: a secret is known by where it lies, and then by its value anywhere.
 * The page shows it the app's objects, and the panel and the command line the nodes of a recording.
 */
import { isIndex } from '../format/values'
import { isWording, looksRandom } from './defaults'
import { SHORTEST, SHORTEST_IN_NAMES, type Reason } from './known-texts'
import type { Masks } from './masks'
import type { Place } from './rules'

/** An object, as the finder sees it. */
export interface Container {
  /** Stands for this copy of the object, which need be read only once. */
  copy: object
  /** A ref adds no key to a path. */
  isRef: boolean
  /** With `again`, what it has held since it was first read must be visited too. */
  each(visit: (value: unknown, key: unknown) => void, again: boolean): void
}

/** Where the values come from that the finder is shown. */
export interface Origin {
  /** With `isPlain`, only the object's own keys and texts can make a secret, so it may look itself. */
  open(object: object, isPlain: boolean): Container | undefined
  /** The entry that brought them. */
  call?: object
  /** That entry, and those that caused it. */
  calls?(): object[]
  /** Milliseconds since recording began. */
  time?: number
}

/** The place of what lies in an object that is hidden whole. */
const HIDDEN = undefined
type Visit = [value: unknown, place: Place | typeof HIDDEN, holder?: object, key?: unknown]

/** An object that lies in many places is judged by so many of them. */
const MOST_PLACES = 8
/** So many of the last texts in payloads and results are tried as parts of a secret. */
const MOST_RECENT = 200
const LONGEST_PART = 4096

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

const samePlace = (a: Place | undefined, b: Place | undefined): boolean =>
  a === b ||
  (!!a &&
    !!b &&
    a.depth < 32 &&
    a.loose === b.loose &&
    (a.key === b.key || (isIndex(a.key) && isIndex(b.key))) &&
    samePlace(a.parent, b.parent))

/** Items change places, so one stands for all. */
const markOf = (value: unknown, key?: unknown): string =>
  `${typeof key === 'string' ? key : ''} ${typeof value} ${String(value)}`

export class Finder {
  /** Objects that a rule hides whole. */
  readonly hidden = new WeakSet<object>()
  /** Told of each object as it becomes hidden. */
  onHidden: ((object: object) => void) | undefined
  /** Only for objects whose place matters, so that most cost nothing to remember. */
  private places = new WeakMap<object, Place[]>()
  private readonly refs = new WeakSet<object>()
  private read = new WeakSet<object>()
  /** Secrets too short or too common to look for everywhere, by the objects and entries that had them. */
  private marks = new WeakMap<object, Set<string>>()
  private recent: { text: string; call: object | undefined }[] = []
  private readonly pending: Visit[] = []
  private next = 0

  constructor(readonly masks: Masks) {}

  /** Forgets where objects lie, as the state or the rules have changed. What is secret stays so. */
  startAgain(): void {
    this.places = new WeakMap()
    this.read = new WeakSet()
  }

  forgetMarks(): void {
    this.marks = new WeakMap()
  }

  /** Looks at a value and all that it holds. */
  look(value: unknown, place: Place, origin: Origin): void {
    this.add(value, place)
    this.run(origin)
  }

  /** As `look`, for a value that is put in an object. */
  lookIn(holder: object, key: unknown, value: unknown, origin: Origin): void {
    if (this.hidden.has(holder)) this.addHidden(value, key)
    else for (const place of this.placesIn(holder, key)) this.add(value, place, holder, key)
    // A function may judge an object by what is in it.
    for (const place of this.masks.rules.needsPaths ? (this.places.get(holder) ?? []) : [])
      this.add(holder, place)
    this.run(origin)
  }

  /** Puts a value in line for `run`. */
  add(...visit: Visit): void {
    this.pending.push(visit)
  }

  /** Looks at up to `most` values. True when none is left. */
  run(origin: Origin, most = Infinity): boolean {
    const { pending } = this
    while (this.next < pending.length && most-- > 0) this.visit(pending[this.next++]!, origin)
    if (this.next < pending.length) return false
    pending.length = this.next = 0
    return true
  }

  /** Learns from a text whose key says nothing. True if it matters where the text lies. */
  lookAtText(text: string): boolean {
    return this.masks.learnFrom(text) || !!this.masks.wasTyped?.(text)
  }

  hasPlace(object: object): boolean {
    return this.places.has(object)
  }

  /** Whether it would judge this object otherwise than an equal one. */
  knows(object: object): boolean {
    return this.hidden.has(object) || this.places.has(object) || this.marks.has(object)
  }

  /** Whether it is a number or a flag that nothing can make secret, unless its holder's place does. */
  isPlainNumber(value: unknown, key: unknown): boolean {
    const { rules, wasTyped } = this.masks
    if (typeof value !== 'number' && typeof value !== 'boolean') return false
    return !wasTyped && !rules.mayJudge(typeof key === 'string' ? key : '')
  }

  /** Whether a value that it has been shown is secret. `call` is the entry whose payload or result has it. */
  hides(holder: object | undefined, key: unknown, value: unknown, call?: object): boolean {
    const { masks, marks } = this
    if (isObject(value) && (this.hidden.has(value) || this.refs.has(value)))
      return this.hidden.has(value)
    const places = holder ? this.placesIn(holder, key, !!call) : []
    if (places.some((place) => masks.rules.judge(place, value))) return true
    if (isObject(value) || typeof value === 'function') return false
    const isRevealed = places.some(({ revealed }) => revealed)
    if (masks.showsSecret(value, isRevealed)) return true
    if (isRevealed) return false
    return !!(
      (holder && marks.get(holder)?.has(markOf(value, key))) ||
      (call && marks.get(call)?.has(markOf(value)))
    )
  }

  /** The places of what an object holds under a key. */
  placesIn(holder: object, key: unknown, loose = false): Place[] {
    const { rules } = this.masks
    const own = this.places.get(holder)?.filter((place) => place.loose === loose)
    if (!own?.length) return [rules.below(loose ? rules.loose : rules.elsewhere, key)]
    return this.refs.has(holder) ? own : own.map((place) => rules.below(place, key))
  }

  private visit([value, place, holder, key]: Visit, origin: Origin): void {
    if (isObject(value)) return this.enter(value, place, origin)
    const reason = place ? this.masks.rules.judge(place, value) : 'rule'
    if (reason) return this.learn(value, reason, origin, holder, key)
    if (place!.revealed) return
    const isText = typeof value === 'string'
    const isTyped = (isText || typeof value === 'number') && this.isKeystroke(value, origin)
    if (isTyped || (isText && this.masks.learnFrom(value))) this.mark(value, origin, holder, key)
    if (!isText || !place!.loose || value.length < SHORTEST || value.length > LONGEST_PART) return
    if (this.recent.push({ text: value, call: origin.call }) > 2 * MOST_RECENT)
      this.recent = this.recent.slice(MOST_RECENT)
  }

  /** The field held it at the time, or a call that led here was given it. */
  private isKeystroke(value: string | number, origin: Origin): boolean {
    const { wasTyped } = this.masks
    if (!wasTyped?.(String(value))) return false
    // The baseline has no time of its own, and may hold what is being typed.
    if (wasTyped(String(value), origin.time ?? Infinity)) return true
    return !!origin.calls?.().some((call) => this.marks.get(call)?.has(markOf(value)))
  }

  private enter(object: object, given: Place | typeof HIDDEN, origin: Origin): void {
    const { rules } = this.masks
    const matters = !given || rules.matters(given)
    const container = origin.open(object, !matters)
    // A function or a foreign object has nothing to look into, but a rule that names it has matched.
    if (!container) return void (given && matters && rules.judge(given, object))
    const { copy, isRef } = container
    const wasRead = this.read.has(copy)
    if (!wasRead) this.read.add(copy)
    const wasHidden = this.hidden.has(object)
    // A ref stays, so that a write to it still shows. Its value has the same place, and is hidden.
    if (!given || (matters && !isRef && rules.judge(given, object)) || wasHidden) {
      if (wasHidden && wasRead) return
      this.hidden.add(object)
      this.onHidden?.(object)
      return container.each((value, key) => this.addHidden(value, key), true)
    }
    let place = given
    if (place.depth === 0 && place.live)
      container.each((_, key) => key === 'state' && (place = rules.withStateKey(place)), false)
    const isNewPlace = matters && this.remember(object, place)
    if (wasRead && !isNewPlace) return
    if (isRef && matters) this.refs.add(object)
    container.each((value, key) => {
      if (matters || !this.isPlainNumber(value, key))
        this.add(value, isRef ? place : rules.below(place, key), object, key)
    }, wasRead || !!place.live)
  }

  /** False if the object is known to lie there. */
  private remember(object: object, place: Place): boolean {
    const known = this.places.get(object) ?? []
    const isFull = known.length >= MOST_PLACES && !place.live && !place.ruled
    if (isFull || known.some((each) => samePlace(each, place))) return false
    this.places.set(object, [...known, place])
    return true
  }

  private addHidden(value: unknown, key: unknown): void {
    this.add(value, HIDDEN)
    if (typeof key !== 'string') return
    const { rules, texts } = this.masks
    rules.noteMatch(rules.below(rules.elsewhere, key))
    // A long key may be a token. A short one is a field's name.
    if (key.length >= 12 && /[^a-z_]/i.test(key)) texts.add(key)
  }

  private learn(
    secret: unknown,
    reason: Reason,
    origin: Origin,
    holder?: object,
    key?: unknown,
  ): void {
    if (secret === undefined || secret === null || secret === '') return
    const { texts } = this.masks
    const isText = typeof secret === 'string'
    if (isText && reason !== 'rule' && isWording(secret)) return
    const known = texts.fingerprints.length
    if (this.masks.wasTyped?.(String(secret)) || !texts.add(secret, reason))
      return this.mark(secret, origin, holder, key)
    if (!isText || (reason !== 'rule' && texts.fingerprints.length === known)) return
    // The secret may have been built from what a call was given, or gave back, just before.
    for (const { text, call } of this.recent) {
      if (text.length >= secret.length || !secret.includes(text)) continue
      if (reason !== 'rule' && !looksRandom(text)) continue
      if (text.length >= SHORTEST_IN_NAMES) texts.add(text, reason)
      else if (call && origin.calls?.().includes(call)) this.addMark(call, markOf(text))
    }
  }

  private mark(value: unknown, origin: Origin, holder?: object, key?: unknown): void {
    if (typeof value === 'function') return
    if (holder) this.addMark(holder, markOf(value, key))
    for (const call of origin.calls?.() ?? []) this.addMark(call, markOf(value))
  }

  private addMark(scope: object, mark: string): void {
    this.marks.set(scope, (this.marks.get(scope) ?? new Set<string>()).add(mark))
  }
}
