import type { SecretValues } from '../../../../model/redaction/secret-values'

const MOST_TYPES = 20
/** Past these, a type is listed whatever becomes of its arguments. */
const MOST_TEXTS = 5
const LONGEST_TEXT = 2000

/** The calls that were given text which no rule could be tried on, as their parameter names are lost. */
export class UnnamedArguments {
  private readonly texts = new Map<string, Set<string> | 'many'>()

  add(type: string, value: unknown): void {
    if (typeof value !== 'string' || !value) return
    if (this.texts.size === MOST_TYPES && !this.texts.has(type)) return
    const known = this.texts.get(type) ?? new Set<string>()
    const isMany = known === 'many' || known.size === MOST_TEXTS || value.length > LONGEST_TEXT
    this.texts.set(type, isMany ? 'many' : known.add(value))
  }

  /** Leaves out a call whose arguments have all turned out to be secrets, and are hidden. */
  types(values: SecretValues): string[] {
    return [...this.texts].flatMap(([type, texts]) => {
      const shows = texts === 'many' || [...texts].some((text) => !values.foundIn(text))
      return shows && !values.foundInName(type) ? type : []
    })
  }
}
