/** Fails a test that lets a warning of Vue's reach the console. One that expects it uses `logged`. */
import { afterEach, expect } from 'vitest'

// This file runs again for each test file, and those of the suite share one console.
const printed = (globalThis[Symbol.for('vue-warnings')] ??= listen())

function listen() {
  const lines = []
  const { warn } = console
  console.warn = (...parts) => {
    if (typeof parts[0] === 'string' && parts[0].startsWith('[Vue warn]')) lines.push(parts[0])
    warn(...parts)
  }
  return lines
}

afterEach(() => expect(printed.splice(0), 'warnings from Vue').toEqual([]))
