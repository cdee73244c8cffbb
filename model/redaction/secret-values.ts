/**
 * Finds known secrets inside any text, at a cost that follows the text alone. It holds a fingerprint
 * of each and not the secret, so the page can tell a panel what to look for.
 */
import { formsOf } from './secret-text'

/** Anything shorter would be found in harmless text too. */
export const SHORTEST = 4
/** Keys and types are mostly common words, so only a longer secret is looked for in them. */
export const SHORTEST_IN_NAMES = 8
/** A longer secret is known by this much of its end, as tokens of one kind all start alike. */
const LONGEST = 64

const textOf = (value: unknown): string =>
  typeof value === 'string'
    ? value
    : typeof value === 'number' || typeof value === 'bigint'
      ? String(value)
      : ''

function mix(hash: number, code: number, factor: number): number {
  const product = Math.imul(hash ^ code, factor)
  return product ^ (product >>> 15)
}

/** 53 bits for the `length` characters before `end`. */
export function hashOf(text: string, end = text.length, length = end): number {
  let low = length
  let high = 0x41c6ce57
  for (let at = end - length; at < end; at++) {
    low = mix(low, text.charCodeAt(at), 0x9e3779b1)
    high = mix(high, text.charCodeAt(at), 0x5f356495)
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0)
}

/** 16 bits for the few characters before `end`, which rule out most places at once. */
function endingOf(text: string, end: number): number {
  let hash = 0
  for (let at = end - SHORTEST; at < end; at++) hash = mix(hash, text.charCodeAt(at), 0x9e3779b1)
  return hash & 0xffff
}

/** Two numbers for each secret: its ending with its length, and its hash. */
export type Fingerprints = readonly number[]

export class SecretValues {
  /** In the order in which they became known. */
  readonly fingerprints: number[] = []
  private readonly lengths = new Map<number, number[]>()
  private readonly hashes = new Set<number>()

  constructor(known: Fingerprints = []) {
    this.addFingerprints(known)
  }

  /** Adds the value in each form that it may travel in. False if it is too short to look for. */
  add(value: unknown): boolean {
    const text = textOf(value)
    if (text.length < SHORTEST) return false
    if (this.addText(text)) for (const form of formsOf(text)) this.addText(form)
    return true
  }

  /** A long key of a hidden object may be a token. A short one is a field's name. */
  addKey(key: unknown): void {
    if (typeof key === 'string' && key.length >= 12 && /[^a-z_]/i.test(key)) this.add(key)
  }

  addFingerprints(known: Fingerprints): void {
    for (let at = 0; at + 1 < known.length; at += 2) this.addFingerprint(known[at]!, known[at + 1]!)
  }

  /** A number is found only whole. */
  foundIn(value: unknown, shortest = SHORTEST): boolean {
    const text = this.hashes.size ? textOf(value) : ''
    if (text.length < shortest) return false
    if (typeof value !== 'string') return this.hashes.has(hashOf(text))
    // From the end, where a value that is itself a secret is found at once.
    for (let end = text.length; end >= shortest; end--) {
      const lengths = this.lengths.get(endingOf(text, end))
      if (!lengths) continue
      for (const length of lengths) {
        if (length >= shortest && length <= end && this.hashes.has(hashOf(text, end, length)))
          return true
      }
    }
    return false
  }

  foundInName(name: string): boolean {
    return this.foundIn(name, SHORTEST_IN_NAMES)
  }

  /** Bytes are read as Latin-1 text, which finds any secret in ASCII. */
  foundInBytes(bytes: Uint8Array): boolean {
    const size = 8192
    for (let at = 0; at < bytes.length && this.hashes.size; at += size - LONGEST)
      if (this.foundInName(String.fromCharCode(...bytes.subarray(at, at + size)))) return true
    return false
  }

  private addText(text: string): boolean {
    const length = Math.min(text.length, LONGEST)
    const mark = endingOf(text, text.length) * LONGEST + length - 1
    return this.addFingerprint(mark, hashOf(text, text.length, length))
  }

  /** False if it was known. */
  private addFingerprint(mark: number, hash: number): boolean {
    if (this.hashes.has(hash)) return false
    const [ending, length] = [Math.floor(mark / LONGEST), (mark % LONGEST) + 1]
    const lengths = this.lengths.get(ending)
    if (!lengths) this.lengths.set(ending, [length])
    else if (!lengths.includes(length)) lengths.push(length)
    this.hashes.add(hash)
    this.fingerprints.push(mark, hash)
    return true
  }
}
