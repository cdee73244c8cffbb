import { computed, shallowReactive, watch, type ComputedRef } from 'vue'
import { moduleKey, type ModulePath } from '../../model/format/modules'
import type { PanelState } from '../panel-state'
import { useKept } from '../ui/kept'
import type { TreeRow } from '../ui/tree'

export interface Outline<Item> {
  roots: Item[]
  key(item: Item): string
  children(item: Item): Item[]
  /** Undefined while nothing is searched for. */
  matches: ((item: Item) => boolean) | undefined
  isOpen(item: Item, level: number): boolean
}

/** The visible rows. A search shows what matches, with all that leads to it. */
export function flatten<Item>({
  roots,
  key,
  children,
  matches,
  isOpen,
}: Outline<Item>): (TreeRow & { item: Item })[] {
  const rows: (TreeRow & { item: Item })[] = []
  function visit(item: Item, level: number): void {
    const below = children(item)
    const open = !!matches || isOpen(item, level)
    const at = rows.push({ key: key(item), item, level, expanded: below.length ? open : undefined })
    if (open) below.forEach((child) => visit(child, level + 1))
    if (!matches || rows.length > at) return
    if (matches(item)) rows[at - 1]!.expanded = undefined
    else rows.pop()
  }
  for (const root of roots) visit(root, 1)
  return rows
}

/** Which rows the user has opened or closed. What leads to a module that matters is opened. */
export function useToggles({ module, climb }: PanelState, tree: string): Map<string, boolean> {
  const toggles = useKept(`toggles.${tree}`, shallowReactive(new Map<string, boolean>())).value
  const reveal = (path: ModulePath): void =>
    path.forEach((_, depth) => toggles.set(moduleKey(path.slice(0, depth)), true))
  watch(module, reveal, { immediate: true })
  watch(climb, (next) => next?.targets.forEach(reveal))
  return toggles
}

export interface ClimbMark {
  text: string
  reached: boolean
}

/** What to write beside each module that the resolver's path passes or reaches. */
export function useClimbMarks({ climb }: PanelState): ComputedRef<Map<string, ClimbMark>> {
  return computed(() => {
    const { through = [], targets = [] } = climb.value ?? {}
    const marks = new Map<string, ClimbMark>()
    through.forEach((path, step) =>
      marks.set(moduleKey(path), { text: step ? `↑ ${step}` : 'from', reached: false }),
    )
    for (const path of targets)
      marks.set(moduleKey(path), {
        text: `${marks.get(moduleKey(path))?.text ?? ''} → here`.trim(),
        reached: true,
      })
    return marks
  })
}
