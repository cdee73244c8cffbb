/** All that the command prints passes through here, as text from a recording must not control the terminal. */
import { safeLine } from '../../model/safe-line'

/** Each string is one line: a line break inside it is escaped too. */
export const safeLines = (lines: readonly string[]): string =>
  lines.map((line) => `${safeLine(line)}\n`).join('')

export const jsonLines = (value: unknown): string[] => JSON.stringify(value, null, 2).split('\n')

export const shellWord = (text: string): string =>
  /^[\w./:@=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`

/** A mistake in what was typed, as against a failure to answer it. */
export class UsageError extends Error {}
