/** Anything shorter would be found in harmless text too. */
const SHORTEST = 4

/** Finds known secrets inside any text, at a cost that follows the text alone. */
export class SecretValues {
  private readonly byStart = new Map<string, Set<string>>()

  /** False if the value is too short to look for. */
  add(value: unknown): boolean {
    const text = textOf(value)
    if (text.length < SHORTEST) return false
    const start = text.slice(0, SHORTEST)
    this.byStart.set(start, (this.byStart.get(start) ?? new Set()).add(text))
    return true
  }

  foundIn(value: unknown): boolean {
    const text = this.byStart.size ? textOf(value) : ''
    if (typeof value !== 'string') return !!this.byStart.get(text.slice(0, SHORTEST))?.has(text)
    for (let at = 0; at + SHORTEST <= text.length; at++) {
      const secrets = this.byStart.get(text.slice(at, at + SHORTEST))
      if (secrets) for (const secret of secrets) if (text.startsWith(secret, at)) return true
    }
    return false
  }
}

const textOf = (value: unknown): string =>
  ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : ''
