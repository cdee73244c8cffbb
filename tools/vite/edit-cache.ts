/** Keeps each module's edit on the disk, so that a server that starts again parses only what has changed. */
import { createHash, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import about from '../../package.json' with { type: 'json' }
import { attempt, tried } from '../../model/attempt'
import { isSource } from '../package-files'
import { transform, type Edits } from '../transform'

type Edited = ReturnType<typeof transform>

const hashOf = (text: string | Buffer): string => createHash('sha256').update(text).digest('hex')

/** Stands for the transform's own code, nearly all of which is built into this file. */
const maker = isSource
  ? randomUUID()
  : about.version + hashOf(readFileSync(new URL(import.meta.url)))

/** As `transform`. A module has one file, which its next version replaces. */
export function cachedTransform(folder: string, code: string, id: string, edits: Edits): Edited {
  const file = join(folder, `${hashOf(id.replace(/[?&]v=\w+/, ''))}.json`)
  const key = hashOf(`${maker}${JSON.stringify([id, edits])}${code}`)
  // The file may be missing, or written only in part.
  const kept = tried(
    () => JSON.parse(readFileSync(file, 'utf8')) as { key: string; edited: Edited },
  )
  if (kept?.key === key) return kept.edited
  const edited = transform(code, id, edits)
  // A folder that cannot be written only costs time.
  attempt(() => {
    mkdirSync(folder, { recursive: true })
    writeFileSync(file, JSON.stringify({ key, edited }))
  })
  return edited
}
