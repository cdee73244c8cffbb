import type { OwnedAsset } from '../../model/queries/modules/module-index'
import type { TreeRow } from '../ui/tree'

export const keyOfAsset = ({ module, kind, name }: OwnedAsset): string =>
  `${module.key} ${kind} ${name}`

/** `text` is what is searched for, in lower case. */
export interface Outline<Item> {
  roots: Item[]
  key(item: Item): string
  children(item: Item, text: string): Item[]
  matches(item: Item, text: string): boolean
  /** Whether it is open until the user says otherwise. A root always is. */
  startsOpen(item: Item): boolean
}

type OutlineRow<Item> = TreeRow & { key: string; item: Item }

/** The visible rows. A search shows what matches, with all that leads to it. */
export function flatten<Item>(
  { roots, key, children, matches, startsOpen }: Outline<Item>,
  toggles: Map<string, boolean>,
  search: string,
): OutlineRow<Item>[] {
  const text = search.trim().toLowerCase()
  const rows: OutlineRow<Item>[] = []
  function visit(item: Item, level: number): void {
    const below = children(item, text)
    const open = !!text || (toggles.get(key(item)) ?? (level === 1 || startsOpen(item)))
    const at = rows.push({ key: key(item), item, level, expanded: below.length ? open : undefined })
    if (open) below.forEach((child) => visit(child, level + 1))
    if (!text || rows.length > at) return
    if (matches(item, text)) rows[at - 1]!.expanded = undefined
    else rows.pop()
  }
  for (const root of roots) visit(root, 1)
  return rows
}
