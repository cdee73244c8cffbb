import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

test('what an app bundles has no BigInt literal, which Vite 2 cannot compile', () => {
  const files = ['runtime', 'model']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((at) => `${folder}/${at}`))
    .filter((file) => file.endsWith('.ts') && !/\.test\.|suite|testing/.test(file))
  expect(files.length).toBeGreaterThan(100)
  expect(files.filter((file) => /\b\d+n\b/.test(readFileSync(file, 'utf8')))).toEqual([])
})
