/** Puts the parts of a written test together. */
import { indent, quote } from './source-text'
import { classLines } from './test-steps'
import type { TestValues } from './test-values'

const MOST_NOTES = 12

export interface TestParts {
  values: TestValues
  imports: string[]
  helpers: string[]
  /** The first lines of the test, which run while the stores still have their own first state. */
  opening: string[]
  steps: string[][]
  /** What it calls, in order, and whether each call changed anything. */
  calls: { type: string; changed: boolean }[]
  /** It goes from the state after one entry to the state after another. */
  from: number
  to: number
}

/** The code for the modules in a folder, or for the file of that name. */
export function filesUnder(path: string, eager: boolean): string {
  // Vite can list only what a relative path or an alias leads to.
  if (!/^([./]|[@~#]\/)/.test(path)) return eager ? `[await import(${quote(path)})]` : '{}'
  const base = path.replace(/\/$/, '')
  const patterns = /\.[jt]s$/.test(base)
    ? [base]
    : [...(eager ? [`${base}.{js,ts}`] : []), `${base}/**/*.{js,ts}`, '!**/*.{test,spec,d}.*']
  return `import.meta.glob([${patterns.map(quote).join(', ')}]${eager ? ', { eager: true }' : ''})`
}

export function testFile(parts: TestParts): string {
  const { values, imports, helpers, opening, steps, calls, from, to } = parts
  const { recording } = values
  const end = recording.at(to)
  const whole = `expect(${values.root}).toEqual(${values.expected(end, end.root)})`
  const time = Math.floor(recording.info.startedAt + recording.entry(from + 1)!.time)
  const first = [
    `vi.setSystemTime(${time})`,
    'onTestFinished(() => vi.useRealTimers())',
    ...opening,
    ...classLines(values),
  ]
  const notes = [...values.notes].slice(0, MOST_NOTES).map((note) => `// FILL IN? ${note}`)
  const idle = new Set(calls.map(({ type }) => type))
  for (const { type, changed } of calls) if (changed) idle.delete(type)
  if (idle.size)
    notes.push(
      `// These changed nothing here, so the test cannot show that they work: ${[...idle].map(quote).join(', ')}.`,
    )
  const title = `${calls[0]!.type.slice(0, 80)}${calls.length > 1 ? ` and ${calls.length - 1} more` : ''}`
  const body = [first, ...steps, [whole]].map((lines) => lines.join('\n')).join('\n\n')
  return `${[
    [`import { expect, onTestFinished, test, vi } from 'vitest'`, ...imports].join('\n'),
    notes.join('\n'),
    ...helpers,
    values.usesAnything ? 'const anything = { asymmetricMatch: () => true }' : '',
    `test(${quote(title)}, async () => {\n${indent(body)}\n})`,
  ]
    .filter(Boolean)
    .join('\n\n')}\n`
}
