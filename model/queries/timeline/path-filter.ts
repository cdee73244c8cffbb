/** Whether an entry changed the value at a path that the user typed. */
import { patchesByNode, slotsOf, type Slot, type Value } from '../../format/values'
import { nodeOf } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { MOST_PATHS, type Change } from '../changes'
import { Comparison, sameContents } from '../compare'
import { keyText } from '../preview'
import type { PathTerm } from './filter-terms'

const nameOf = (view: View, slot: Slot): string =>
  (typeof slot.key === 'object' ? keyText(view, slot) : String(slot.key)).toLowerCase()

/** A key of Nuxt's `useState` may be typed as the panel shows it, without its `$s`. */
const isNamed = (name: string, key: string): boolean =>
  name === key || (name[0] === '$' && name === `$s${key}`)

/** What some keys lead to inside a value. Keys that differ only in case are one. */
export function inside(view: View, value: Value | undefined, keys: string[]): Value | undefined {
  for (const key of keys) {
    const node = nodeOf(view, value)
    value = undefined
    for (const [slot, held] of node ? slotsOf(node) : []) {
      if (!isNamed(nameOf(view, slot), key)) continue
      value = held
      break
    }
  }
  return value
}

/** The keys that a term means in a view, and whether they start at the root. */
export function keysIn(views: View[], term: PathTerm): { keys: string[]; rooted: boolean } {
  const isAtRoot = (key: string): boolean => views.some((view) => rootKeysOf(view).has(key))
  let { keys } = term
  const fromState = term.fromState && !isAtRoot(keys[0]!)
  if (fromState) keys = keys.slice(1)
  // `cart/lines`, as a module's namespace is written, unless a store has a slash in its id.
  if (keys[0]?.includes('/') && !isAtRoot(keys[0]))
    keys = [...keys[0].split('/').filter(Boolean), ...keys.slice(1)]
  return { keys, rooted: fromState || isAtRoot(keys[0] ?? '') }
}

const rootKeys = new WeakMap<object, Set<string>>()

function rootKeysOf(view: View): Set<string> {
  const root = nodeOf(view, view.root)
  if (!root) return new Set()
  if (!rootKeys.has(root))
    rootKeys.set(root, new Set(Array.from(slotsOf(root), ([slot]) => nameOf(view, slot))))
  return rootKeys.get(root)!
}

/**
 * A test of one seq. A path that starts with a key of the root state is taken from there, and any
 * other from wherever it fits, so `quantity` finds every line's.
 */
export function pathTest(recording: Recording, term: PathTerm): (seq: number) => boolean {
  const ends = (): View[] => [recording.at(recording.oldest), recording.at(recording.newest)]
  const { keys, rooted } = keysIn(ends(), term)

  /** For each way in which the term fits a path, the keys that it has left at the path's end. */
  function restsAt(view: View, path: StatePath): string[][] {
    const names = path.map((slot) => nameOf(view, slot))
    const starts = rooted || !names.length ? [0] : [...names.keys()]
    return starts
      .filter((start) => keys.every((key, at) => isNamed(names[start + at] ?? key, key)))
      .map((start) => keys.slice(names.length - start))
  }

  function concerns(views: [View, View], change: Change): boolean {
    const { kind, path, movedFrom, before, after } = change
    if (kind === 'replaced' || !path) return false
    // A move changes its list, and nothing in the item.
    if (kind === 'moved')
      return restsAt(views[1], movedFrom ? path.slice(0, -1) : path).some((rest) => !rest.length)
    return restsAt(views[1], path).some(
      (rest) =>
        !rest.length ||
        !sameContents(views, [inside(views[0], before, rest), inside(views[1], after, rest)]),
    )
  }

  return (seq) => {
    if (seq <= recording.oldest || !recording.entry(seq)?.patches) return false
    const views: [View, View] = [recording.at(seq - 1), recording.at(seq)]
    const wanted = (path: StatePath): boolean => !rooted || restsAt(views[1], path).length > 0
    const places = [...patchesByNode(recording.entry(seq)!.patches!)].flatMap(([id, patches]) =>
      views[1]
        .pathsOf(id, MOST_PATHS)
        .filter(wanted)
        .map((path) => ({ id, patches, path })),
    )
    for (const { id, patches, path } of places) {
      for (const change of new Comparison(views, wanted).patched(id, patches, [path, path]))
        if (change && concerns(views, change) && views[0].pathOf(id)) return true
    }
    return false
  }
}
