/** Every `ts` example in the docs is type-checked and run. `// => value` is an assertion. */
import { basename } from 'node:path'
import { transpile } from 'typescript'
import { expect, test } from 'vitest'
import { node, typeCheck, write } from './consumer'
import { PAGES, tokensOf } from './manual'

const examples = PAGES.flatMap((page) =>
  tokensOf(page, 'code')
    .filter(({ lang }) => lang === 'ts')
    .map(({ text }, index) => ({ name: `${basename(page, '.md')}-${index + 1}`, code: text })),
)

/** What the example prints, which is nothing unless it fails. */
function run({ name, code }) {
  const checked = code.replace(/^( *)(.+) \/\/ => (.+)$/gm, '$1deepStrictEqual($2, $3)')
  expect(checked).not.toContain('// =>')
  const program = transpile(`import { deepStrictEqual } from 'node:assert'\n${checked}`, {
    target: 'es2022',
    module: 'esnext',
  })
  return node([write(`docs-run/${name}.js`, program)])
}

test('the examples type-check', () => {
  examples.forEach(({ name, code }) => write(`docs/${name}.ts`, code))
  expect(examples.length).toBeGreaterThan(15)
  expect(typeCheck('docs', { moduleDetection: 'force' })).toBe('')
})

// A Playwright test needs its runner, which e2e/ gives the same fixture.
test.each(examples.filter(({ code }) => !code.includes('/playwright')))('$name runs', (example) =>
  expect(run(example)).toBe(''),
)

test('a result that is only loosely equal fails', () => {
  expect(run({ name: 'loose', code: `Array.of(0) // => ['']` })).toContain('AssertionError')
})
