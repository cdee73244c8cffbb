/** Opens a location of a trace in the user's editor. */
import { realpathSync, statSync } from 'node:fs'
import nodePath, { type PlatformPath } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import launch from 'launch-editor'
import { tried } from '../../model/attempt'
import { HttpError } from './http'

export interface Project {
  /** No file outside this folder is opened. */
  root: string
  /** The folder that the server serves at `base`. */
  served: string
  base: string
}

/** The editor's process tells of a failure only, so this long a silence counts as success. */
const PATIENCE_MS = 500

function isInside(
  root: string,
  path: string,
  { relative, isAbsolute, sep }: PlatformPath,
): boolean {
  const way = relative(root, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/**
 * The paths under the root that an address may mean, from their text alone. The address may come from
 * a shared file, and on Windows one look at a network share sends the user's credentials to it.
 */
export function pathsOf(
  url: string,
  { root, served, base }: Project,
  paths: PlatformPath = nodePath,
): string[] {
  const whole = tried(() => decodeURIComponent(new URL(url, 'http://localhost').pathname))
  if (whole === undefined) return []
  const path = whole.startsWith(base) ? `/${whole.slice(base.length)}` : whole
  // Nuxt serves a file outside its app folder by its whole path.
  const onDisk = path.replace(/^\/@fs(?=\/)/, '').replace(/^\/(?=[A-Za-z]:)/, '')
  return [paths.join(served, path), paths.resolve(root, onDisk)].filter((each) =>
    isInside(root, each, paths),
  )
}

/** The file behind an address, with links followed. Undefined unless it lies under the root. */
function fileOf(url: string, project: Project): string | undefined {
  const root = realpathSync(project.root)
  for (const path of pathsOf(url, { ...project, root, served: realpathSync(project.served) })) {
    const file = tried(() => realpathSync(path))
    if (file && isInside(root, file, nodePath) && statSync(file).isFile()) return file
  }
}

export async function openInEditor(location: unknown, project: Project): Promise<void> {
  const { url, line, column } = Object(location) as Record<string, unknown>
  if (typeof url !== 'string' || ![line, column].every((n) => Number.isInteger(n) && +n! > 0))
    throw new HttpError(400, 'A location has a url, a line and a column.')
  const file = fileOf(url, project)
  if (!file) throw new HttpError(403, 'Only a file under the project’s root opens in the editor.')
  const failed = new Promise<string>((resolve) =>
    launch(`${file}:${line}:${column}`, undefined, (_, message) =>
      resolve(
        message
          ? `The editor did not start: ${message}. Check LAUNCH_EDITOR.`
          : 'No editor was found. Set LAUNCH_EDITOR, and start the server again.',
      ),
    ),
  )
  const failure = await Promise.race([failed, setTimeout(PATIENCE_MS)])
  if (failure) throw new HttpError(500, failure)
}
