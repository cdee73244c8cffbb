/** Opens a location of a trace in the user's editor. */
import { realpathSync, statSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import launch from 'launch-editor'
import { HttpError } from './http'

export interface Project {
  /** No file outside this folder is opened. */
  root: string
  /** The folder that the server serves at `base`. */
  served: string
  base: string
}

function pathOf(url: string, { served, base }: Project): string {
  const whole = decodeURIComponent(new URL(url, 'http://localhost').pathname)
  const path = whole.startsWith(base) ? `/${whole.slice(base.length)}` : whole
  const onDisk = /^\/@fs(?:\/([A-Za-z]:.*)|(\/.*))$/.exec(path)
  return onDisk ? (onDisk[1] ?? onDisk[2]!) : join(served, path)
}

/** The file behind an address, with links followed. Undefined unless it lies under the root. */
export function fileOf(url: string, project: Project): string | undefined {
  const root = realpathSync(project.root)
  const isInside = (path: string): boolean => {
    const way = relative(root, path)
    return way.split(sep)[0] !== '..' && !isAbsolute(way)
  }
  // Nuxt serves a file outside its app folder by its whole path.
  for (const served of [project.served, '/']) {
    try {
      const file = realpathSync(pathOf(url, { ...project, served }))
      if (isInside(file) && statSync(file).isFile()) return file
    } catch {
      // There is no such file.
    }
  }
}

export function openInEditor(location: unknown, project: Project): void {
  const { url, line, column } = Object(location) as Record<string, unknown>
  if (typeof url !== 'string' || ![line, column].every((n) => Number.isInteger(n) && +n! > 0))
    throw new HttpError(400, 'A location has a url, a line and a column.')
  const file = fileOf(url, project)
  if (!file) throw new HttpError(403, 'Only a file under the project’s root opens in the editor.')
  let failure: string | undefined
  launch(`${file}:${line}:${column}`, undefined, (_, message) => {
    failure = message ?? 'No editor was found. Set LAUNCH_EDITOR, and start the server again.'
  })
  if (failure) throw new HttpError(500, failure)
}
