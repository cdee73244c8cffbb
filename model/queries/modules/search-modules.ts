/** What a search of the module tree finds. `text` is in lower case. */
import type { IndexedModule, OwnedAsset } from './module-index'

/** A path may be written with `/`, `.` or `›`, and need not be a namespace. */
export function moduleMatches({ path, info, scope }: IndexedModule, text: string): boolean {
  const keys = text.replace(/\s*[.›>]\s*/g, '/').replace(/^\/|\/$/g, '')
  const name = (path.at(-1) ?? 'root').toLowerCase()
  const whole = path.join('/').toLowerCase()
  const at = keys ? whole.lastIndexOf(keys) : -1
  const reachesName = at >= 0 && at + keys.length > whole.length - name.length
  const opensIt = !!info.scope && !!scope.prefix?.toLowerCase().includes(text)
  return reachesName || opensIt || name.includes(text)
}

export function matchingAssets(module: IndexedModule, text: string): OwnedAsset[] {
  return module.info.assets
    .filter(({ name, type }) =>
      /\/./.test(text) ? type.toLowerCase().includes(text) : name.toLowerCase().includes(text),
    )
    .map((asset) => ({ ...asset, module }))
}
