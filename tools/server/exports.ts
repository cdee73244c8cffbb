/** Asks each open page for its recordings, as the text of files. */
import { MAX_FILE_BYTES } from '../../model/limits'
import { EVENTS } from '../../model/messages/dev-server'
import type { Tab } from './relay'

/** A page that is paused in the debugger never answers. */
const PATIENCE_MS = 30_000

export interface PageExport {
  files: string[]
  error?: string
}

interface Asked {
  tab: Tab
  files: string[]
  size: number
  finish(error?: string): void
}

export class Exports {
  private readonly asked = new Map<unknown, Asked>()
  private nextId = 0

  ask(tab: Tab): Promise<PageExport> {
    const id = this.nextId++
    return new Promise((resolve) => {
      const files: string[] = []
      const finish = (error?: string): void => {
        clearTimeout(timer)
        this.asked.delete(id)
        resolve(error ? { files: [], error } : { files })
      }
      const timer = setTimeout(finish, PATIENCE_MS, 'The page did not answer.').unref()
      this.asked.set(id, { tab, files, size: 0, finish })
      tab.send(EVENTS.export, { id })
    })
  }

  take(tab: Tab, piece: unknown): void {
    const { id, file, text, done, error } = Object(piece) as Record<string, unknown>
    const asked = this.asked.get(id)
    if (asked?.tab !== tab) return
    if (done) return asked.finish(typeof error === 'string' ? error : undefined)
    if (typeof text !== 'string') return
    if ((asked.size += text.length) > MAX_FILE_BYTES) asked.finish('The recordings are too large.')
    else if (file === asked.files.length - 1) asked.files[file] += text
    else asked.files.push(text)
  }

  leave(tab: Tab): void {
    this.asked.forEach((asked) => asked.tab === tab && asked.finish('The page was closed.'))
  }
}
