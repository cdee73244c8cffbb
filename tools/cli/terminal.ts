/** All that the command prints passes through here, as text from a recording must not control the terminal. */

/** Control characters, line separators, and the marks that change the direction of text. */
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu

/** The escape is JSON's own, so JSON stays valid and means the same. */
export const safeLine = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** Each string is one line: a line break inside it is escaped too. */
export const safeLines = (lines: readonly string[]): string =>
  lines.map((line) => `${safeLine(line)}\n`).join('')

export const jsonLines = (value: unknown): string[] => JSON.stringify(value, null, 2).split('\n')

/** A mistake in what was typed, as against a failure to answer it. */
export class UsageError extends Error {}
