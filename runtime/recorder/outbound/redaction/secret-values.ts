/** Anything shorter would be found in harmless text too. */
const SHORTEST = 4
/** Keys and types are mostly common words, so only a longer secret is looked for in them. */
const SHORTEST_IN_NAMES = 8

const textOf = (value: unknown): string =>
  ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : ''

/** Finds known secrets inside any text, at a cost that follows the text alone. */
export class SecretValues {
  /** By their ends, as tokens of one kind all start alike. */
  private readonly byEnd = new Map<string, Set<string>>()

  /** False if the value is too short to look for. */
  add(value: unknown): boolean {
    const text = textOf(value)
    if (text.length < SHORTEST) return false
    const end = text.slice(-SHORTEST)
    this.byEnd.set(end, (this.byEnd.get(end) ?? new Set()).add(text))
    return true
  }

  foundIn(value: unknown, shortest = SHORTEST): boolean {
    const text = this.byEnd.size ? textOf(value) : ''
    if (this.byEnd.get(text.slice(-SHORTEST))?.has(text)) return text.length >= shortest
    for (let end = SHORTEST; typeof value === 'string' && end <= text.length; end++) {
      for (const secret of this.byEnd.get(text.slice(end - SHORTEST, end)) ?? []) {
        if (secret.length >= shortest && text.endsWith(secret, end)) return true
      }
    }
    return false
  }

  foundInName(name: string): boolean {
    return this.foundIn(name, SHORTEST_IN_NAMES)
  }
}
