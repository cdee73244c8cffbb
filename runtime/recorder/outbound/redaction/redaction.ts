/** Decides what is secret. A secret is known by where it lies, and then by its value anywhere. */
import { isIndex, ROOT_KEY } from '../../../../model/format/values'
import { isObject } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import { ABSENT, eachHeld, type Content } from '../../../writes/content'
import type { Graph } from '../../../writes/graph'
import { eachInPatch, type Tracked } from '../../../writes/patch'
import { patchesOf, type LiveEntry } from '../../history/entry'
import type { History } from '../../history/history'
import { isSnapshot } from '../../history/snapshot'
import { compileRules, type KeyPath, type Redact, type RedactRule, type Rules } from './rules'
import { SecretValues } from './secret-values'

/** A function rule is asked about this many of the places where one object lies. */
const MOST_PLACES = 8

const samePlace = (a: KeyPath | undefined, b: KeyPath | undefined): boolean =>
  a === b ||
  (!!a &&
    !!b &&
    a.depth < 32 &&
    (a.key === b.key || (isIndex(a.key) && isIndex(b.key))) &&
    samePlace(a.parent, b.parent))

export class Redaction {
  /** Changes when an object that may have left already turns out to be secret. */
  version = 0
  readonly values: SecretValues
  private readonly given: RedactRule[]
  private readonly rules: Rules
  private readonly places = new WeakMap<object, KeyPath[]>()
  private readonly hidden = new WeakSet<object>()
  /** Secrets too short to look for everywhere, by the entries that handled them. */
  private readonly handled = new WeakMap<LiveEntry, Set<unknown>>()
  private readonly warned = new Set<string>()
  private read = { epoch: -1, seq: 0, note: 0 }
  private entry: LiveEntry | undefined

  constructor(
    redact: Redact,
    private readonly graph: Graph,
    private readonly history: History,
    /** What it hid stays hidden. */
    earlier?: Redaction,
  ) {
    this.given = [...new Set([earlier?.given ?? [], redact].flat())]
    const root = graph.get(graph.holder.props![ROOT_KEY])
    this.rules = compileRules(this.given, 'state' in (root?.props ?? {}))
    this.values = earlier?.values ?? new SecretValues()
  }

  /** Reads the history that it has not seen yet. Call before anything is encoded. */
  learn(): void {
    const { history, graph } = this
    if (this.read.epoch !== history.epoch || this.read.seq < history.oldest) {
      this.read = { epoch: history.epoch, seq: history.firstRow - 1, note: 0 }
      this.placeAll(
        [[(graph.holder.base ?? graph.holder).props![ROOT_KEY], this.rules.root]],
        undefined,
        true,
      )
    }
    while (this.read.seq < history.newest) {
      const entry = (this.entry = history.entry(++this.read.seq)!)
      for (const patch of patchesOf(entry)) {
        const { target } = patch
        // A function may judge an object by what is in it.
        if (
          this.rules.asks &&
          this.places.get(target.raw)?.some((place) => this.rules.matches(place, target.raw))
        )
          this.hide(target.raw)
        if (this.hidden.has(target.raw)) this.learnKey(patch.key)
        for (const side of ['before', 'after'] as const) {
          eachInPatch(patch, side, (value, key) => {
            if (this.hidden.has(target.raw)) return this.hide(value)
            const places =
              target === graph.holder ? [this.rules.root] : this.placesBelow(target, key)
            this.placeAll(places.map((place) => [value, place]))
          })
        }
      }
      this.learnSnapshot(entry.payload)
      this.learnSnapshot(entry.details?.thrown?.error)
    }
    this.entry = undefined
    for (const note of history.notes.slice(
      history.notes.findLastIndex(({ id }) => id <= this.read.note) + 1,
    )) {
      if ('action' in note) this.learnSnapshot(note.result)
      this.read.note = note.id
    }
  }

  /** The same for a value that is no part of the history. */
  learnSnapshot(held: unknown): void {
    if (isSnapshot(held)) this.placeAll([[held.value, this.rules.loose]], held.copies)
  }

  /** Says once of each path that it has hidden nothing, as a mistyped one would not. */
  warnOfUnused(): void {
    for (const rule of this.rules.unused) {
      if (!this.warned.has(rule))
        console.warn(
          `[treeline] The redact path "${rule}" has matched nothing in the state. Check its spelling.`,
        )
      this.warned.add(rule)
    }
  }

  isHidden(raw: object): boolean {
    return this.hidden.has(raw)
  }

  /** `holder` is the raw object that has `value` under `key`, if there is one. */
  hides(holder: object | undefined, key: unknown, value: unknown, entry?: LiveEntry): boolean {
    if (isObject(value) && this.hidden.has(rawOf(value))) return true
    if (this.values.foundIn(value) || (entry && this.handled.get(entry)?.has(value))) return true
    if (!holder || key === ABSENT || holder === this.graph.holder.raw) return false
    const places = this.places.get(holder) ?? [this.rules.loose]
    const isRef = this.graph.get(holder)?.kind === 'ref'
    return places.some((place) =>
      this.rules.matches(isRef ? place : this.rules.below(place, key), value),
    )
  }

  private placesBelow({ raw, kind }: Pick<Tracked, 'raw' | 'kind'>, key: unknown): KeyPath[] {
    const places = this.places.get(raw) ?? [this.rules.loose]
    return kind === 'ref' ? places : places.map((place) => this.rules.below(place, key))
  }

  private contentsOf(
    raw: object,
    copies?: Map<unknown, Content & Pick<Tracked, 'kind'>>,
  ): { kind: Tracked['kind']; contents: Content[] } | undefined {
    const copy = copies?.get(raw)
    if (copy) return { kind: copy.kind, contents: [copy] }
    const target = this.graph.get(raw)
    return target && { kind: target.kind, contents: target.base ? [target.base, target] : [target] }
  }

  private placeAll(
    pending: [unknown, KeyPath][],
    copies?: Parameters<Redaction['contentsOf']>[1],
    again = false,
  ): void {
    const walked = new Set<object>()
    for (const [value, place] of pending) {
      if (this.rules.matches(place, value)) this.hide(value, copies)
      const raw = rawOf(value)
      if (!isObject(raw) || this.hidden.has(raw) || (copies && !copies.has(raw))) continue
      const found = this.contentsOf(raw, copies)
      const places = this.places.get(raw) ?? []
      const known = places.some((each) => samePlace(each, place))
      const matters =
        places.length === 0 || place.live || (this.rules.asks && places.length < MOST_PLACES)
      const isNew = !known && matters
      if (!found || (!isNew && (walked.has(raw) || !(again || copies)))) continue
      if (isNew) this.places.set(raw, [...places, place])
      walked.add(raw)
      for (const content of found.contents) {
        eachHeld(content, (inner, key) =>
          pending.push([inner, found.kind === 'ref' ? place : this.rules.below(place, key)]),
        )
      }
    }
  }

  private hide(secret: unknown, copies?: Parameters<Redaction['contentsOf']>[1]): void {
    const pending = [secret]
    const walked = new Set<unknown>()
    for (const value of pending) {
      const raw = rawOf(value)
      if (!isObject(raw)) {
        if (!this.values.add(raw)) this.markHandled(raw)
      } else if (!walked.has(raw) && (copies || !this.hidden.has(raw))) {
        walked.add(raw)
        if (this.places.has(raw) && !this.hidden.has(raw)) this.version++
        this.hidden.add(raw)
        this.contentsOf(raw, copies)?.contents.forEach((content) =>
          eachHeld(content, (inner, key) => (pending.push(inner), this.learnKey(key))),
        )
      }
    }
  }

  /** A long key of a hidden object may be a token. A short one is a field's name. */
  private learnKey(key: unknown): void {
    if (typeof key === 'string' && key.length >= 12 && /[^a-z_]/i.test(key)) this.values.add(key)
  }

  private markHandled(value: unknown): void {
    if (value === undefined || value === null || value === '' || value === ABSENT) return
    for (let entry = this.entry; entry; entry = this.history.entry(entry.row.cause ?? 0)) {
      this.handled.set(entry, (this.handled.get(entry) ?? new Set()).add(value))
    }
  }
}
