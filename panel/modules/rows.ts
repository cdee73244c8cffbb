import type { OwnedAsset } from '../../model/queries/modules/module-index'
import type { TreeRow } from '../ui/tree'

export const keyOfAsset = ({ module, kind, name }: OwnedAsset): string =>
  `${module.key} ${kind} ${name}`

export interface Outline<Item> {
  roots: Item[]
  key(item: Item): string
  children(item: Item): Item[]
  /** Undefined while nothing is searched for. */
  matches: ((item: Item) => boolean) | undefined
  /** Whether it is open until the user says otherwise. A root always is. */
  startsOpen(item: Item): boolean
}

type OutlineRow<Item> = TreeRow & { key: string; item: Item }

/** The visible rows. A search shows what matches, with all that leads to it. */
export function flatten<Item>(
  { roots, key, children, matches, startsOpen }: Outline<Item>,
  toggles: Map<string, boolean>,
): OutlineRow<Item>[] {
  const rows: OutlineRow<Item>[] = []
  function visit(item: Item, level: number): void {
    const below = children(item)
    const open = !!matches || (toggles.get(key(item)) ?? (level === 1 || startsOpen(item)))
    const at = rows.push({ key: key(item), item, level, expanded: below.length ? open : undefined })
    if (open) below.forEach((child) => visit(child, level + 1))
    if (!matches || rows.length > at) return
    if (matches(item)) rows[at - 1]!.expanded = undefined
    else rows.pop()
  }
  for (const root of roots) visit(root, 1)
  return rows
}
