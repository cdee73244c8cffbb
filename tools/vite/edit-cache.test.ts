import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { transform } from '../transform'
import { cachedTransform } from './edit-cache'

const CODE = `import { ref } from 'vue'\nexport const count = ref(0)`
const EDITS = { isApp: true, hotUpdates: true, refs: { file: 'a' } }
const plain = (edited) => JSON.parse(JSON.stringify(edited))

function filledCache() {
  const folder = mkdtempSync(join(tmpdir(), 'treeline-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const edit = (code = CODE, edits = EDITS) => plain(cachedTransform(folder, code, '/a.js', edits))
  edit()
  return { folder, edit, file: join(folder, readdirSync(folder)[0]) }
}

test('an edit is read from the disk, with its source map', () => {
  const { edit, file } = filledCache()
  expect(edit()).toEqual(plain(transform(CODE, '/a.js', EDITS)))
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll('count', 'marked'))
  expect(edit().code).toContain('marked')
})

test('other code or other options are edited afresh, into the same file', () => {
  const { edit, folder } = filledCache()
  expect(edit(`${CODE}; more()`).code).toContain('more()')
  expect(edit(`${CODE}; more()`, { ...EDITS, refs: { file: 'moved' } }).code).toContain('moved')
  expect(readdirSync(folder)).toHaveLength(1)
})

test('a package’s module keeps one file, whatever version Vite gives its address', () => {
  const { folder } = filledCache()
  for (const v of ['1a', '2b']) cachedTransform(folder, CODE, `/a.js?v=${v}`, EDITS)
  expect(readdirSync(folder)).toHaveLength(1)
})

test('a file that was cut short, or a folder that cannot be made, changes nothing', () => {
  const { edit, file } = filledCache()
  const whole = edit()
  writeFileSync(file, readFileSync(file, 'utf8').slice(0, 100))
  expect(edit()).toEqual(whole)
  expect(plain(cachedTransform(file, CODE, '/a.js', EDITS))).toEqual(whole)
})

test('an edit outlives a restart of the server, but not an update of the package', async () => {
  const { folder, file } = filledCache()
  async function editAfterStart(version: string) {
    vi.resetModules()
    vi.doMock('../package-files', () => ({ isSource: false }))
    vi.doMock('../../package.json', () => ({ default: { version } }))
    const built = await import('./edit-cache')
    return built.cachedTransform(folder, CODE, '/a.js', EDITS).code
  }
  await editAfterStart('1.0.0')
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll('count', 'marked'))
  expect(await editAfterStart('1.0.0')).toContain('marked')
  expect(await editAfterStart('1.0.1')).not.toContain('marked')
})
