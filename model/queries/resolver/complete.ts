/** Completes a path one segment at a time, as a shell does. */
import { parsePath } from '../../paths/resolve'
import { nodeOf } from '../../replica/reading'
import type { View } from '../../replica/view'
import { KINDS, type IndexedModule, type ModuleIndex } from '../modules/module-index'
import { answerState, isStatePath, scopeFor } from './answer'

function completeState(view: View, from: IndexedModule, path: string): string[] {
  const lead = path.slice(0, path.lastIndexOf('.') + 1)
  const { state } = answerState(view, from, lead)
  if (!lead || !state) return []
  const keys = (nodeOf(view, state.value)?.props ?? []).flatMap(([key]) =>
    typeof key === 'string' ? key : [],
  )
  const isModule = state.path.length === state.module.length && state.module.length > 0
  return [...(isModule ? ['$parent'] : []), ...keys].map((key) => lead + key)
}

function completeName(index: ModuleIndex, from: IndexedModule, path: string): string[] {
  const { name, climbs, fromRoot } = parsePath(path)
  const scope = scopeFor(from, path).at(fromRoot ? -1 : climbs)
  if (!scope) return []
  const { prefix } = scope
  const names =
    prefix === undefined
      ? Array.from(scope.known.keys(), (key) => key.slice(key.indexOf(' ') + 1))
      : KINDS.flatMap((kind) =>
          [...index.types[kind].keys()]
            .filter((type) => type.startsWith(prefix))
            .map((type) => type.slice(prefix.length)),
        )
  const lead = path.slice(0, path.length - name.length)
  const segments = names.map((each) =>
    each.slice(0, each.indexOf('/', name.length) + 1 || undefined),
  )
  return [
    ...segments.sort(),
    ...(scope.parent && !fromRoot ? ['../'] : []),
    ...(lead ? [] : ['state.']),
  ].map((each) => lead + each)
}

export function completions(
  index: ModuleIndex,
  view: View,
  from: IndexedModule,
  path: string,
): string[] {
  const all =
    isStatePath(path) && path !== 'state'
      ? completeState(view, from, path)
      : completeName(index, from, path)
  return [...new Set(all)].filter(
    (each) => each !== path && each.toLowerCase().startsWith(path.toLowerCase()),
  )
}

export function commonStart([first = '', ...others]: string[]): string {
  let length = 0
  while (length < first.length && others.every((each) => each[length] === first[length])) length++
  return first.slice(0, length)
}
