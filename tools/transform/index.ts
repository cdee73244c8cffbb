/** Edits a module of the app for development. It adds no line before the end, and keeps a source map. */
import { parse } from 'acorn'
import type { SourceMap } from 'magic-string'
import { tried } from '../../model/attempt'
import { callEditor } from './calls'
import { editHotUpdates } from './hot'
import { editRefs } from './refs'
import { CLIENT, parseModule, Script, T } from './script'
import { editStore } from './stores'

export interface Edits {
  /** In a library, only the making of a store is edited. */
  isApp: boolean
  /** Set if its state is tracked. `file` is its name in the tree. */
  refs: { file: string } | undefined
  hotUpdates: boolean
}

/** A file with none of these need not be parsed. With no import, it has no way to Vue. */
const IN_LIBRARY = /\b(createPinia|createStore)\(/
const IN_APP = /\b(import|async|then|catch|finally|data|mutations|actions|getters)\b/

/**
 * The same address may serve a classic script, a worker or a worklet, so only what is surely a
 * module is edited: a file with an import or an export.
 */
const isModule = (code: string): boolean =>
  !tried(() => parse(code, { ecmaVersion: 'latest', sourceType: 'script' }))

/** Undefined if there is nothing to edit. Throws if the code, or its edited form, does not parse. */
export function transform(
  code: string,
  file: string,
  { isApp, refs, hotUpdates }: Edits,
): { code: string; map: SourceMap; definesStore: boolean } | undefined {
  if (!(isApp ? IN_APP : IN_LIBRARY).test(code) || !isModule(code)) return undefined
  const script = new Script(code)
  const hot = isApp && hotUpdates ? editHotUpdates(script) : undefined
  const editCall = isApp && callEditor(script, refs ? editRefs(script, refs.file) : new Map())
  for (const node of script.nodes) {
    if (editCall) editCall(node)
    editStore(script, node, isApp, hot?.kept)
  }
  const { text } = script
  if (!text.hasChanged() && !hot) return undefined
  if (script.needsClient) text.prepend(`import ${T} from '${CLIENT}';`)
  const edited = text.toString()
  parseModule(edited)
  const map = text.generateMap({ source: file, hires: 'boundary' })
  return { code: edited, map, definesStore: !!hot }
}
