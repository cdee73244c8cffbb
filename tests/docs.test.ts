/** Every `ts` example in the docs is type-checked and run. `// => value` is an assertion. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { transpile } from 'typescript'
import { expect, test } from 'vitest'
import { node, typeCheck, write } from './consumer'

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const examples = pages.flatMap((page) =>
  Array.from(readFileSync(page, 'utf8').matchAll(/^```ts\n([^]*?)^```/gm), ([, code], index) => ({
    name: `${basename(page, '.md')}-${index + 1}`,
    code,
  })),
)

test('the examples type-check', () => {
  examples.forEach(({ name, code }) => write(`docs/${name}.ts`, code))
  expect(examples.length).toBeGreaterThan(15)
  expect(typeCheck('docs', { moduleDetection: 'force' })).toBe('')
})

// A Playwright test needs its runner, which e2e/ gives the same fixture.
test.each(examples.filter(({ code }) => !code.includes('/playwright')))(
  '$name runs',
  ({ name, code }) => {
    const checked = code.replace(/^( *)(.+) \/\/ => (.+)$/gm, '$1deepEqual($2, $3)')
    const program = transpile(`import { deepEqual } from 'node:assert'\n${checked}`, {
      target: 'es2022',
      module: 'esnext',
    })
    expect(node([write(`docs-run/${name}.js`, program)])).toBe('')
  },
)

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = Array.from(
    readFileSync(page, 'utf8').matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g),
    ([, link]) => join(dirname(page), link),
  )
  expect(links.filter((link) => !existsSync(link))).toEqual([])
})
