/** Decides how much of a served file is edited. */
import { relative } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { packageFiles } from '../package-files'
import type { Edits } from '../transform'
import { matches, type TreelineOptions } from './options'

const SCRIPT = /\.([cm]?[jt]sx?|vue)$/
const INLINE_SCRIPT = /^html-proxy&index=(\d+)\.js$/
/** A file's text or address, a worker's entry, or a part of a component that is no script. */
const OTHER_USE = /(^|&)(raw|url|worker|worker_file|sharedworker|macro|type=(style|template))\b/

const pathFrom = (folder: string, file: string): string =>
  relative(folder, file).replaceAll('\\', '/')

/** Undefined for a file that is left alone. */
export function editsFor(
  id: string,
  { include, exclude = [], hotUpdates = true }: TreelineOptions,
  config: ResolvedConfig,
  root = config.root,
): Edits | undefined {
  const [path, query = ''] = id.split('?') as [string, string?]
  const inline = INLINE_SCRIPT.exec(query)?.[1]
  if (id[0] === '\0' || !(inline || SCRIPT.test(path)) || OTHER_USE.test(query)) return
  const skipped = [packageFiles.runtime, packageFiles.model, `${config.cacheDir}/`]
  if (skipped.some((folder) => path.startsWith(folder)) || matches(exclude, path, root)) return

  const isApp =
    !/\/(node_modules|\.nuxt)\//.test(`/${pathFrom(root, path)}`) && !id.startsWith('virtual:')
  const isTracked = isApp && (!include || matches(include, path, root))
  const name = pathFrom(config.root, path)
    .replace(/^(src\/|(\.\.\/)+)/, '')
    .replace(/\.[cm]?[jt]sx?$/, '')
  const file = Number(inline) ? `${name}#${Number(inline) + 1}` : name
  return { isApp, hotUpdates, refs: isTracked ? { file } : undefined }
}
