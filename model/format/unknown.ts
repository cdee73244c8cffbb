/** What a newer Treeline may write, and this one keeps without understanding it. */

/**
 * In a type, stands for every name outside a list, as TypeScript cannot say "any other string" and
 * still tell the known names apart. The value is the name as it was written, so never compare with
 * this text: test for the known names, and handle what is left.
 */
export type UnknownName = '(unknown)'

export type UnknownFields = Record<string, unknown>

/** The fields of `given` that `known` lacks, if there are any. */
export function fieldsBeyond(known: object, given: object): UnknownFields | undefined {
  const fields = Object.entries(given).filter(([name]) => !Object.hasOwn(known, name))
  return fields.length ? Object.fromEntries(fields) : undefined
}
