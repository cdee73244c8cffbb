import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { hashOf } from './downloads'
import { servedMap } from './script-maps'

test('a script keeps its map when a file that it imports is saved, and not when it is itself', async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'treeline-')))
  const save = (name, text) => writeFileSync(join(root, name), text)
  save('store.ts', 'export const rate: number = 1\nimport.meta.hot.accept()')
  save('button.ts', `import { rate } from './store'\nexport const price: number = rate`)
  const server = { host: '127.0.0.1', port: 0 }
  const vite = await (
    await createServer({ root, configFile: false, logLevel: 'silent', server })
  ).listen()
  onTestFinished(() => vite.close().then(() => rmSync(root, { recursive: true })))
  const url = `${vite.resolvedUrls.local[0]}button.ts`
  const served = async () => (await fetch(url)).text()
  const ran = await served()
  const hash = await hashOf(ran)
  await fetch(new URL('store.ts', url))

  await vite.reloadModule(await vite.moduleGraph.getModuleByUrl('/store.ts'))
  expect(await served()).toMatch(/store\.ts\?t=\d+/)
  expect(await servedMap(url, hash)).toHaveProperty('sources', ['button.ts'])

  save('button.ts', `import { rate } from './store'\n\nexport const cost: number = rate`)
  await vite.reloadModule(await vite.moduleGraph.getModuleByUrl('/button.ts'))
  await vi.waitFor(async () => expect(await served()).toContain('cost'))
  expect(await servedMap(url, hash)).toBe('changed')
})
