/** Writes a recording as a Playwright spec, with its data file beside it. */
import { mkdir, writeFile } from 'node:fs/promises'
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { BrowserTest } from '../../model/queries/tests/browser'
import { UsageError } from './terminal'

export interface TestFiles {
  name: string
  spec: string
  data: string
}

export function testFilesFor(spec: string, force = false): TestFiles {
  const name = /^(.+?)(\.(spec|test))?\.[cm]?[jt]s$/.exec(basename(spec))?.[1]
  if (!name) throw new UsageError(`--out is a file such as e2e/race.spec.js, but got "${spec}".`)
  const data = join(dirname(spec), `${name}.replay.json`)
  const taken = force ? undefined : [spec, data].find((file) => existsSync(file))
  if (taken) throw new Error(`${taken} exists already. Pass --force to replace it.`)
  return { name, spec, data }
}

export async function saveTest(files: TestFiles, { spec, data }: BrowserTest): Promise<void> {
  await mkdir(dirname(files.spec), { recursive: true })
  await writeFile(files.data, data)
  await writeFile(files.spec, spec)
}
