/** An object that has been patched has a second copy, its base. This frees those that are not needed. */
import { eachHeld, same, type Content } from '../../shadow/content'
import type { Tracked } from '../../shadow/patch'
import { storedPatchesOf, type LiveEntry } from './entry'

function partsOf(content: Content): unknown[] {
  const { body } = content
  const parts = [
    Array.isArray(body)
      ? body.length
      : body instanceof Map || body instanceof Set
        ? body.size
        : body,
  ]
  eachHeld(content, (value, key) => parts.push(key, value))
  return parts
}

/** Otherwise a patch that no entry has taken yet has moved it on. */
function isAtBase(target: Tracked): boolean {
  const [base, now] = [partsOf(target.base!), partsOf(target)]
  return base.length === now.length && base.every((part, at) => same(part, now[at]))
}

/** `folded` have had patches folded into their bases, and `entries` are those still held. */
export function dropBases(folded: Set<Tracked>, entries: readonly LiveEntry[]): void {
  // From the newest, so that the search soon ends if the same few objects are written all the time.
  for (let at = entries.length - 1; at >= 0 && folded.size; at--)
    for (const { target } of storedPatchesOf(entries[at]!)) folded.delete(target)
  for (const target of folded)
    if (!target.archived && isAtBase(target)) target.base = target.ranks = undefined
}
