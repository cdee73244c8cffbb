/** Lets the command line find a project's dev server, through a note that lasts as long as the server. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import * as v from 'valibot'
import { tried } from '../../model/attempt'

const NOTES = 'node_modules/.cache/treeline'

const note = v.object({ url: v.string(), root: v.string(), pid: v.number(), time: v.number() })
type Note = v.InferOutput<typeof note>

const foldersUp = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))]

/** Returns what removes the note. A project that cannot be written to does without one. */
export function noteServer(root: string, url: string): () => void {
  const project = foldersUp(root).find((folder) => existsSync(join(folder, 'package.json'))) ?? root
  const file = join(project, NOTES, `${new URL(url).port}.json`)
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, JSON.stringify({ url, root, pid: process.pid, time: Date.now() }))
  } catch {
    return () => {}
  }
  return () => rmSync(file, { force: true })
}

/** Throws for a note that is damaged, or that a killed server has left behind. */
function readLive(file: string): Note {
  const read = v.parse(note, JSON.parse(readFileSync(file, 'utf8')))
  process.kill(read.pid, 0)
  return read
}

/** The addresses of the nearest project's servers: those around or under `folder` first, and then the newest. */
export function runningServers(folder: string): string[] {
  const holds = (outer: string, inner: string): boolean => !relative(outer, inner).startsWith('..')
  const isHere = ({ root }: Note): number => Number(holds(root, folder) || holds(folder, root))
  for (const notes of foldersUp(folder).map((each) => join(each, NOTES))) {
    const names = existsSync(notes) ? readdirSync(notes) : []
    const live = names.flatMap((name) => tried(() => readLive(join(notes, name))) ?? [])
    if (live.length)
      return live.sort((a, b) => isHere(b) - isHere(a) || b.time - a.time).map(({ url }) => url)
  }
  return []
}
