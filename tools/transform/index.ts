/** Edits a module of the app for development. It adds no line before the end, and keeps a source map. */
import type { SourceMap } from 'magic-string'
import { callEditor } from './calls'
import { editHotUpdates } from './hot'
import { editRefs, type RefOptions } from './refs'
import { CLIENT, parseModule, Script, T } from './script'
import { editStore } from './stores'

export interface Edits {
  /** In a library, only the making of a store is edited. */
  isApp: boolean
  refs: RefOptions | undefined
}

/** Most files have none of these, and need not be parsed. */
const IN_LIBRARY = /\b(createPinia|createStore)\(/
const IN_APP =
  /\b(async|then|catch|finally|(shallowR|r)(ef|eactive)|create(Pinia|Store|App|SSRApp)|Store|QueryClient|define(Store|Module)|mutations|actions|getters)\b/

/** Undefined if there is nothing to edit. Throws if the code, or its edited form, does not parse. */
export function transform(
  code: string,
  file: string,
  { isApp, refs }: Edits,
): { code: string; map: SourceMap } | undefined {
  if (!(isApp ? IN_APP : IN_LIBRARY).test(code)) return undefined
  const script = new Script(code)
  const kept = isApp ? editHotUpdates(script) : undefined
  const editCall = isApp && callEditor(script, refs ? editRefs(script, refs) : new Map())
  for (const node of script.nodes) {
    if (editCall) editCall(node)
    editStore(script, node, isApp, kept)
  }
  const { text } = script
  if (!text.hasChanged()) return undefined
  const edited = text.prepend(`import ${T} from '${CLIENT}';`).toString()
  parseModule(edited)
  return { code: edited, map: text.generateMap({ source: file, hires: 'boundary' }) }
}
