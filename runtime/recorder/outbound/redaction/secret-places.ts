/** Where each object lies, as the rules see it, and which objects are hidden whole. */
import { isIndex } from '../../../../model/format/values'
import type { KeyPath, Rules } from '../../../../model/redaction/rules'
import { eachFieldIn } from '../../../../model/redaction/secret-text'
import { isObject } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import { eachHeld, type Content } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import type { Tracked } from '../../../shadow/patch'
import type { Snapshot } from '../../history/snapshot'

/** A function rule is asked about this many of the places where one object lies. */
const MOST_PLACES = 8

/** What is kept here for each object. */
export const PLACE_BYTES = 240

type Copies = Snapshot['copies']

const inState = (place: KeyPath): boolean => !place.loose

const samePlace = (a: KeyPath | undefined, b: KeyPath | undefined): boolean =>
  a === b ||
  (!!a &&
    !!b &&
    a.depth < 32 &&
    a.loose === b.loose &&
    (a.key === b.key || (isIndex(a.key) && isIndex(b.key))) &&
    samePlace(a.parent, b.parent))

export interface Learner {
  value(secret: unknown): void
  /** A key of a hidden object. */
  key(key: unknown): void
}

export class SecretPlaces {
  /** Changes when an object that may have left already turns out to be secret. */
  version = 0
  /** Counts the times that something may have left the page. */
  reads = 0
  private readonly placed = new WeakMap<object, { places: KeyPath[]; reads: number }>()
  private readonly hidden = new WeakSet<object>()
  /** Refs that a rule names. Their values are hidden and they are not, so a write to one shows. */
  private readonly shownRefs = new WeakSet<object>()

  constructor(
    private readonly graph: Graph,
    private readonly rules: Rules,
    private readonly learn: Learner,
  ) {}

  /** An object that came to the state in a payload is judged as part of a payload only there. */
  of(raw: object, inPayload = false): KeyPath[] | undefined {
    const places = this.placed.get(raw)?.places
    return !inPayload && places && places.length > 1 && places.some(inState)
      ? places.filter(inState)
      : places
  }

  below({ raw, kind }: Pick<Tracked, 'raw' | 'kind'>, key: unknown): KeyPath[] {
    const places = this.of(raw) ?? [this.rules.loose]
    return kind === 'ref' ? places : places.map((place) => this.rules.below(place, key))
  }

  /** All that it holds is secret. */
  holdsSecrets(raw: object): boolean {
    return this.hidden.has(raw)
  }

  isShownRef(raw: object): boolean {
    return this.shownRefs.has(raw)
  }

  /** With `again`, objects that have a place already are walked too. */
  place(pending: [unknown, KeyPath][], copies?: Copies, again = false): void {
    const { rules } = this
    const walked = new Set<object>()
    for (const [value, place] of pending) {
      const raw = rawOf(value)
      if (rules.matches(place, value)) {
        if (this.graph.get(raw)?.kind === 'ref') this.shownRefs.add(raw as object)
        this.hide(value, copies)
      } else if (typeof value === 'string') eachFieldIn(value, this.judgeField)
      if (!isObject(raw) || this.hidden.has(raw) || (copies && !copies.has(raw))) continue
      const found = this.contentsOf(raw, copies)
      const { places, reads } = this.placed.get(raw) ?? { places: [], reads: this.reads }
      const known = places.some((each) => samePlace(each, place))
      const matters =
        !places.some((each) => each.loose === place.loose) ||
        place.live ||
        (rules.asks && places.length < MOST_PLACES)
      const isNew = !known && matters
      if (!found || (!isNew && (walked.has(raw) || !(again || copies)))) continue
      if (isNew) this.placed.set(raw, { places: places.concat(place), reads })
      walked.add(raw)
      for (const content of found.contents) {
        eachHeld(content, (inner, key) =>
          pending.push([inner, found.kind === 'ref' ? place : rules.below(place, key)]),
        )
      }
    }
  }

  hide(secret: unknown, copies?: Copies): void {
    if (!isObject(secret)) return this.learn.value(secret)
    const pending: unknown[] = [secret]
    const walked = new Set<unknown>()
    for (const value of pending) {
      const raw = rawOf(value)
      if (!isObject(raw)) this.learn.value(raw)
      else if (!walked.has(raw) && (copies || !this.hidden.has(raw))) {
        walked.add(raw)
        const mayHaveLeft = (this.placed.get(raw)?.reads ?? Infinity) < this.reads
        if (mayHaveLeft && !this.hidden.has(raw)) this.version++
        this.hidden.add(raw)
        this.contentsOf(raw, copies)?.contents.forEach((content) =>
          eachHeld(content, (inner, key) => (pending.push(inner), this.learn.key(key))),
        )
      }
    }
  }

  private readonly judgeField = (key: string, value: unknown): void => {
    const { rules } = this
    if (String(value).length >= 4 && rules.matches(rules.below(rules.loose, key), value))
      this.learn.value(value)
  }

  private contentsOf(
    raw: object,
    copies?: Copies,
  ): { kind: Tracked['kind']; contents: Content[] } | undefined {
    const copy = copies?.get(raw)
    if (copy) return { kind: copy.kind, contents: [copy] }
    const target = this.graph.get(raw)
    return target && { kind: target.kind, contents: target.base ? [target.base, target] : [target] }
  }
}
