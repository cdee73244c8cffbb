/** Takes the known secrets out of text and events. A secret has one stand-in wherever it occurs. */
import { fromBase64, toBase64 } from '../format/bytes'
import { labelledIn, shapesIn } from './defaults'
import {
  hashOf,
  KnownTexts,
  SHORTEST,
  SHORTEST_IN_NAMES,
  STAND_IN,
  type Occurrence,
  type Reason,
} from './known-texts'
import type { Rules } from './rules'
import { mapTexts, type TextPlace } from './text-fields'
import { isJson, mapFields, mayHaveKey, type Keys } from './text-forms'

export { STAND_IN }

declare const MASKED: unique symbol
/** Data that has been through redaction. Whatever writes a file, a test or an answer takes only this. */
export type Masked<Data> = Data & { readonly [MASKED]: true }

/** One quick test for all that `learnFrom` looks for. */
const MAY_HOLD_SECRET = /=|"\s*:|eyJ|earer |-----BEGIN|\[redacted /

/** A field's text is read as a body so many times over. */
const MOST_LEVELS = 4

export class Masks {
  /** How many times it has hidden something. */
  count = 0
  nextNumber = 1
  /** Hidden bytes are zeros, which a file does not tell from real ones. */
  hasHiddenBytes = false
  /** Whether a field for secrets held a text at that time, or with no time, ever. Only the page knows. */
  wasTyped: ((text: string, time?: number) => boolean) | undefined
  private readonly things = new WeakMap<object, number>()
  private readonly primitives = new Map<unknown, number>()

  constructor(
    public rules: Rules,
    readonly texts = new KnownTexts(),
  ) {}

  /** Counts in the order of first use, so that it says nothing of the secret. */
  numberOf(secret: unknown): number {
    const isThing = Object(secret) === secret
    const numbers = (isThing ? this.things : this.primitives) as Map<unknown, number>
    // A text is known by its hash, so that one which the history has let go is not kept here.
    const key = typeof secret === 'string' ? hashOf(secret) : secret
    if (!numbers.has(key)) numbers.set(key, this.nextNumber++)
    this.count++
    return numbers.get(key)!
  }

  /**
   * Learns the secrets that a text gives away by their shape, or as fields of a JSON body or a query.
   * True if such a field is too short to be looked for.
   */
  learnFrom(text: string, level = 0): boolean {
    if (level > MOST_LEVELS || !MAY_HOLD_SECRET.test(text)) return false
    for (const [, , number] of text.includes('[redacted ') ? text.matchAll(STAND_IN) : [])
      this.nextNumber = Math.max(this.nextNumber, Number(number) + 1)
    if (!this.learnShapes(text) && !mayHaveKey(text, (key) => this.rules.mayJudge(key)))
      return false
    let hasShort = false
    mapFields(text, (keys, value) => {
      if (this.learnField(keys, value, level)) hasShort = true
      return value
    })
    return hasShort
  }

  /** Learns from the texts of an event, before `format` hides their copies in any other. */
  learnFromEvent(event: object): void {
    mapTexts(event, (text, { form, above = '', key }) => {
      if (form === 'fields') this.learnField([above, key], text)
      else if (form !== 'name') this.learnFrom(text)
      if (form === 'name' || text.length < 20 || !this.rules.policy.defaults) return text
      const isNamed = form === 'fields' || above === 'attributes'
      for (const secret of labelledIn(isNamed ? `${key}=${text}` : text))
        this.texts.add(secret, 'token')
      return text
    })
  }

  /** Whether a value is a known secret, or holds one. With `rulesOnly`, the defaults do not count. */
  showsSecret(value: unknown, rulesOnly = false): boolean {
    if (typeof value === 'string' && !rulesOnly) this.learnShapes(value)
    return this.texts.has(value, rulesOnly)
  }

  /**
   * Replaces each secret in place, and each field of a body or a query that is named as one.
   * @example masks.text('Signed in with hunter2-9') // 'Signed in with [redacted password 1]'
   */
  text(text: string, time?: number, level = 0): string {
    if (level === 0) this.learnFrom(text)
    const found = this.texts.find(text)
    // JSON is masked value by value, so that it stays JSON, unless all of it is one secret.
    const keepsForm =
      level <= MOST_LEVELS &&
      isJson(text) &&
      !found.some(({ start, end }) => end - start === text.length)
    const shown = keepsForm ? text : this.replace(text, found)
    if (level > MOST_LEVELS || !(keepsForm || MAY_HOLD_SECRET.test(shown))) return shown
    return mapFields(shown, (keys, value) =>
      keys ? this.field(keys, value, time, level) : this.name(value as string),
    )
  }

  /** Hides all of a text that holds a secret, as what is around it may be made from it. */
  whole(text: string): string {
    return this.showsSecret(text) ? (this.count++, '[redacted]') : text
  }

  /** A key or a type. */
  name(name: string): string {
    if (name.length < SHORTEST_IN_NAMES) return name
    this.learnShapes(name)
    return this.texts.findInName(name).length ? `[redacted ${this.numberOf(name)}]` : name
  }

  /** Bytes are read as Latin-1 text, which finds any secret in ASCII, and become zeros. */
  bytes(base64: string): string {
    if (!this.texts.fingerprints.length) return base64
    const text = atob(base64)
    if (this.whole(base64) === base64 && this.name(text) === text) return base64
    this.hasHiddenBytes = true
    return toBase64(fromBase64(base64).fill(0))
  }

  /**
   * A copy of anything in Treeline's own format, such as an event or an answer to the panel. It reaches
   * every text but the state's values, so a field that is added later is masked too.
   */
  format<Data>(data: Data): Masked<Data> {
    return mapTexts(data, (text, place) => this.mask(text, place)) as Masked<Data>
  }

  private mask(text: string, { form, above = '', key, time, isSecret }: TextPlace): string {
    if (form === 'name') return this.name(text)
    if (form === 'whole') return this.whole(text)
    if (form === 'fields') {
      this.learnField([above, key], text)
      return this.field([above, key], text, time) as string
    }
    if (form === 'style') return this.replace(text, this.texts.findInName(text))
    const isTyped =
      form === 'typed' && (isSecret ? this.rules.policy.defaults : this.wasTyped?.(text, time))
    return isTyped && text && !text.startsWith('[redacted')
      ? this.standIn(text, 'password')
      : this.text(text, time)
  }

  /** True if the field is a secret that is too short to be looked for. */
  private learnField(keys: Keys | undefined, value: string | number, level = 0): boolean {
    const reason = keys && this.rules.judgeField(keys, value)
    const holdsShort = typeof value === 'string' && this.learnFrom(value, level + 1)
    return (!!reason && !this.texts.add(value, reason)) || holdsShort
  }

  private field(keys: Keys, value: string | number, time?: number, level = 0): string | number {
    const text = String(value)
    const shown = this.text(text, time, level + 1)
    if (shown !== text) return shown
    // A shorter keystroke would be taken for each count in a body.
    const isTyped = text.length >= SHORTEST && this.wasTyped?.(text, time)
    const reason = isTyped ? 'password' : this.rules.judgeField(keys, value)
    return reason ? this.standIn(text, reason) : value
  }

  private replace(text: string, found: Occurrence[]): string {
    found.sort((a, b) => a.start - b.start || b.end - a.end)
    let shown = ''
    let done = 0
    for (const { start, end, hash, reason } of found) {
      if (start >= done) shown += text.slice(done, start) + this.standIn(hash, reason)
      done = Math.max(done, end)
    }
    return shown + text.slice(done)
  }

  private standIn(secret: unknown, reason: Reason): string {
    return `[redacted ${reason === 'rule' ? 'secret' : reason} ${this.numberOf(secret)}]`
  }

  private learnShapes(text: string): boolean {
    const found = this.rules.policy.defaults ? shapesIn(text) : []
    for (const secret of found) this.texts.add(secret, 'token')
    return found.length > 0
  }
}
