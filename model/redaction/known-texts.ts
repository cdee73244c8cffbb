/**
 * Finds known secrets inside any text, at a cost that follows the text alone. It holds a fingerprint
 * of each and not the secret, so the page can tell a panel what to look for.
 */
import { formsOf, tokensIn, withoutScheme } from './text-forms'

/** Anything shorter would be found in harmless text too. */
export const SHORTEST = 4
/** Keys and types are mostly common words, so only a longer secret is looked for in them. */
export const SHORTEST_IN_NAMES = 8
/** A longer secret is known by its length and this much of its end, as tokens of one kind start alike. */
const MOST_HASHED = 64
const ENDINGS = 2 ** 16

/** Who says that a value is secret: one of the user's rules, or the defaults, which say what it is. */
const REASONS = ['rule', 'password', 'token'] as const
export type Reason = (typeof REASONS)[number]

/** What stands for a secret in a text. Its groups are the name, which a hidden key lacks, and the number. */
export const STAND_IN = /\[redacted (?:(secret|password|token) )?(\d{1,9})\]/g

/** Two numbers for each secret: its ending with its length and its reason, and its hash. */
export type Fingerprints = readonly number[]

/** A secret in a text. `hash` is the same for each of its escaped forms. */
export interface Occurrence {
  start: number
  end: number
  hash: number
  reason: Reason
}

function mix(hash: number, code: number, factor: number): number {
  const product = Math.imul(hash ^ code, factor)
  return product ^ (product >>> 15)
}

/** 53 bits for the `length` characters before `end`, of which it reads at most `most`. */
export function hashOf(text: string, end = text.length, length = end, most = length): number {
  let low = length
  let high = 0x41c6ce57
  for (let at = end - Math.min(length, most); at < end; at++) {
    low = mix(low, text.charCodeAt(at), 0x9e3779b1)
    high = mix(high, text.charCodeAt(at), 0x5f356495)
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0)
}

/** 16 bits for the few characters before `end`, which rule out most places at once. */
function endingOf(text: string, end: number): number {
  let hash = 0
  for (let at = end - SHORTEST; at < end; at++) hash = mix(hash, text.charCodeAt(at), 0x9e3779b1)
  return hash & (ENDINGS - 1)
}

export class KnownTexts {
  /** In the order in which they became known. */
  readonly fingerprints: number[] = []
  /** What is being typed. It gets no fingerprint, as those of a word's prefixes would spell it out. */
  unfinished: readonly string[] = []
  /** By ending. */
  private readonly lengths = new Map<number, number[]>()
  private readonly secrets = new Map<number, Pick<Occurrence, 'hash' | 'reason'>>()

  constructor(known: Fingerprints = []) {
    this.addFingerprints(known)
  }

  /** Adds the value in each form that it may travel in. False if it is too short to look for. */
  add(value: unknown, reason: Reason = 'rule'): boolean {
    const isText = ['string', 'number', 'bigint'].includes(typeof value)
    const text = isText ? withoutScheme(String(value)) : ''
    if (text.length < SHORTEST) return false
    if (!this.addText(text, reason)) return true
    const hash = hashOf(text)
    for (const form of formsOf(text)) this.addText(form, reason, hash)
    for (const token of tokensIn(text)) this.addText(token, reason)
    return true
  }

  addFingerprints(known: Fingerprints): void {
    for (let at = 0; at + 1 < known.length; at += 2) this.addFingerprint(known[at]!, known[at + 1]!)
  }

  /** Keeps those that the user's rules made secret. `fingerprints` stays, as readers have places in it. */
  forgetDefaults(): void {
    for (const [hash, { reason }] of this.secrets) if (reason !== 'rule') this.secrets.delete(hash)
  }

  /** Whether a value is a secret or holds one. A number is found only whole. */
  has(value: unknown, rulesOnly = false): boolean {
    if (typeof value === 'string') return this.find(value, rulesOnly).length > 0
    if (!this.secrets.size || (typeof value !== 'number' && typeof value !== 'bigint')) return false
    const found = this.secrets.get(hashOf(String(value)))
    return !!found && (!rulesOnly || found.reason === 'rule')
  }

  /** They may overlap. */
  find(text: string, rulesOnly = false): Occurrence[] {
    const found: Occurrence[] = []
    for (let end = this.secrets.size ? text.length : 0; end >= SHORTEST; end--) {
      const lengths = this.lengths.get(endingOf(text, end))
      if (!lengths) continue
      for (const length of lengths) {
        const secret = length <= end && this.secrets.get(hashOf(text, end, length, MOST_HASHED))
        if (secret && (!rulesOnly || secret.reason === 'rule'))
          found.push({ start: end - length, end, ...secret })
      }
    }
    for (const typed of rulesOnly ? [] : this.unfinished)
      for (let start = -1; (start = text.indexOf(typed, start + 1)) >= 0;)
        found.push({ start, end: start + typed.length, hash: hashOf(typed), reason: 'password' })
    if (!found.length || !text.includes('[redacted')) return found
    // A weak password may be a word of a stand-in.
    const rest = text.replace(STAND_IN, (standIn) => '\0'.repeat(standIn.length))
    return found.filter(({ start, end }) => rest[start] !== '\0' || rest[end - 1] !== '\0')
  }

  /** A weak password must not take a name such as `password` with it. */
  findInName(name: string): Occurrence[] {
    return this.find(name).filter(
      ({ start, end, reason }) =>
        end - start >= SHORTEST_IN_NAMES &&
        (reason === 'rule' || /[^a-z]/i.test(name.slice(start, end))),
    )
  }

  private addText(text: string, reason: Reason, formOf?: number): boolean {
    const { length } = text
    const mark = (length * ENDINGS + endingOf(text, length)) * 3 + REASONS.indexOf(reason)
    const hash = hashOf(text, length, length, MOST_HASHED)
    return this.addFingerprint(mark, hash, formOf ?? hashOf(text))
  }

  /** False if it was known. */
  private addFingerprint(mark: number, hash: number, formOf = hash): boolean {
    const reason = REASONS[mark % 3] ?? 'rule'
    const known = this.secrets.get(hash)
    if (known && (known.reason === 'rule' || reason !== 'rule')) return false
    const [ending, length] = [Math.floor(mark / 3) % ENDINGS, Math.floor(mark / 3 / ENDINGS)]
    const lengths = this.lengths.get(ending) ?? []
    if (!lengths.includes(length)) this.lengths.set(ending, [...lengths, length])
    this.secrets.set(hash, { hash: formOf, reason })
    this.fingerprints.push(mark, hash)
    return true
  }
}
