/** An entry, or a stretch of entries, in one line. */
import type { Entry } from '../../format/entries'
import { isRef, sameValue } from '../../format/values'
import type { Job } from '../../job'
import { unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { pathOfPlace, placeOf, type Change } from '../changes'
import { diff } from '../diff'
import { indexModules } from '../modules/module-index'
import { asWritten, differingTexts, itemName, pathText, preview } from '../preview'
import { samePath, type Writer } from '../writers'
import { grouped, isDirectWrite, isHeld, piecesOf, titleOf } from './describe'
import { remembered } from './remembered'

/** The seq before some entries, and the last of them. */
export type Span = [from: number, to: number]

const MOST_PATCHES = 500
const ROOM = 24

/** The path that holds all that an entry wrote. For a list's items, that is the list. */
function commonPathOf(recording: Recording, { seq, patches = [] }: Entry): StatePath | undefined {
  if (seq <= recording.oldest) return undefined
  const view = recording.at(seq)
  let common: StatePath | undefined
  for (const patch of patches.slice(0, MOST_PATCHES)) {
    const path = patch.op === 'splice' ? view.pathOf(patch.node) : pathOfPlace(view, placeOf(patch))
    if (!path) continue
    const end = common?.findIndex(({ key }, at) => !path[at] || !sameValue(key, path[at].key))
    common = !common ? path : end === -1 ? common : common.slice(0, end)
  }
  // The writes that were not looked at may lie anywhere.
  return patches.length > MOST_PATCHES ? [] : common
}

/** Without the number that tells one instance of a component or a composable from the next. */
const withoutInstance = (name: string): string => name.replace(/#\d+$/, '')

/** `cart.lines[0]`: a path from the name of the module that holds it. */
function plainPath(recording: Recording, seq: number, path: StatePath): string {
  const keys = path.map(({ key }) => String(key))
  const depth = indexModules(recording.modulesAt(seq)).nearest(keys).path.length
  const isStore = !recording.onlyStore && depth === 1 && path.length > 1
  const rest = path.length > depth ? pathText(recording.at(seq), asWritten(path).slice(depth)) : ''
  if (!depth || isStore) return rest
  return withoutInstance(keys[depth - 1]!) + rest.replace(/^(?=[^[])/, '.')
}

/** What to call an entry. A direct write has no type, so it is named by its path. */
export const nameOf = remembered((recording, entry): string => {
  if (!isDirectWrite(recording, entry)) return titleOf(entry)
  const path = commonPathOf(recording, entry)
  if (!path?.length) return path ? 'Several writes' : 'Direct write'
  return plainPath(recording, entry.seq, path)
})

/** A change, with the state before and after it. */
interface Seen extends Change {
  views: [View, View]
}

const shortened = (value: unknown): string =>
  typeof value === 'number' ? String(value).replace(/(\.\d\d)\d{3,}$/, '$1…') : ''

/** `20 → 40` */
function changeText([before, after]: [View, View], change: Change): string {
  const named = (view: View, value: Change['after']): string =>
    itemName(view, value, ROOM) ??
    (typeof value === 'number' ? numberText(value) : preview(view, value, ROOM, false))
  // Two numbers that differ must not look the same.
  const numberText = (value: number): string =>
    shortened(change.before) === shortened(change.after) ? String(value) : shortened(value)
  // `asking + 2` would read as a sum.
  const member = (view: View, value: Change['after']): string =>
    typeof value === 'number' ? `[${value}]` : named(view, value)
  switch (change.kind) {
    case 'changed': {
      const texts = differingTexts(change.before, change.after, ROOM)
      return (texts ?? [named(before, change.before), named(after, change.after)]).join(' → ')
    }
    case 'added':
      return typeof change.after === 'number' && change.at.in === 'prop'
        ? `= ${change.after}`
        : `+ ${member(after, change.after)}`
    case 'removed':
      return `− ${member(before, change.before)}`
    case 'replaced':
      return 'replaced, same contents'
    case 'moved':
      return change.movedFrom ? `moved from ${tailText(before, change.movedFrom)}` : 'reordered'
  }
}

/** The last name in a path, and what follows it. */
function tailText(view: View, path: StatePath): string {
  const lastName = path.findLastIndex(
    (slot) => slot.in === 'prop' && !/^\d+$/.test(String(slot.key)),
  )
  return pathText(view, asWritten(path).slice(Math.max(0, lastName)))
}

/** `+2 −1`, for several changes to one list. */
function tally(changes: Change[]): string {
  const count = (kind: Change['kind']): number =>
    changes.filter((each) => each.kind === kind).length
  const [added, removed, moved, changed] = (['added', 'removed', 'moved', 'changed'] as const).map(
    count,
  )
  if (moved === changes.length) return 'reordered'
  return [
    added && `+${grouped(added)}`,
    removed && `−${grouped(removed)}`,
    moved && `${grouped(moved)} moved`,
    changed && `${grouped(changed)} changed`,
  ]
    .filter(Boolean)
    .join(' ')
}

const listOf = ({ at, path, views }: Seen): string | undefined =>
  at.in === 'item' && path ? pathText(views[1], path.slice(0, -1)) : undefined

/** A value that several spans set counts once, and not at all if it ends as it began. */
function* changesIn(recording: Recording, spans: Span[]): Job<Seen[]> {
  const all = new Set<Seen>()
  const lastSet = new Map<string, Seen>()
  for (const [from, to] of spans) {
    const views: Seen['views'] = [recording.at(from), recording.at(to)]
    for (const change of yield* diff(recording, from, to)) {
      const { kind, at, after } = change
      const key = kind === 'changed' && at.in === 'prop' && spans.length > 1 && JSON.stringify(at)
      const earlier = key && lastSet.get(key)
      const seen = earlier || { ...change, views }
      if (earlier) Object.assign(earlier, { after, views: [earlier.views[0], views[1]] })
      if (key) lastSet.set(key, seen)
      if (earlier && sameValue(earlier.before, after)) all.delete(seen)
      else all.add(seen)
    }
    yield { done: to, total: recording.newest }
  }
  const differing = [...all].filter(({ kind }) => kind !== 'replaced')
  return differing.length ? differing : [...all]
}

/** `named` is the path that the row's name has already. */
function lineOf(changes: Seen[], change: Seen, named?: StatePath): string {
  const { views } = change
  const list = listOf(change)
  const group = list ? changes.filter((each) => listOf(each) === list) : [change]
  // The index of an item that came or went says less than the item does.
  const isOfList = group.length > 1 || (list && ['added', 'removed'].includes(change.kind))
  const path = isOfList ? change.path!.slice(0, -1) : change.path
  const where = !path
    ? 'outside the state'
    : named && samePath(path, named)
      ? ''
      : tailText(views[1], path)
  const isTally = group.length > 1 && change.kind !== 'replaced'
  const more = changes.length - group.length
  return `${where} ${isTally ? tally(group) : changeText(views, change)}${more ? `, ${grouped(more)} more` : ''}`.trim()
}

/**
 * `skip 20 → 40`: an entry's first change, and how many more it made. With `named`, the path is left
 * out where the entry's name has it. It is a job, as a fetched list may be long to compare.
 */
export function* summaryOf(recording: Recording, entry: Entry, named = false): Job<string> {
  if (!isHeld(recording, entry) || entry.kind === 'module') return ''
  const spans = piecesOf(recording, entry).map(({ seq }): Span => [seq - 1, seq])
  const changes = yield* changesIn(recording, spans)
  if (!changes.length) return entry.kind === 'mutation' ? 'no change' : ''
  const isPath = named && isDirectWrite(recording, entry)
  return lineOf(changes, changes[0]!, isPath ? commonPathOf(recording, entry) : undefined)
}

/** `points 40 → 42`: what an entry did to one value. Undefined for an object, of which the entry's summary says more. */
export function writerSummary(recording: Recording, writer: Writer): string | undefined {
  const { seq, path, before, value: after } = writer
  const views: [View, View] = [recording.at(seq - 1), recording.at(seq)]
  const at = path.at(-1)
  if (!at || isRef(unwrap(views[1], after))) return undefined
  const kind = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'
  return `${tailText(views[1], path)} ${changeText(views, { kind, path, at, before, after })}`
}

/** How much a change tells a reader. A flag tells least, and an object that cannot be shown hardly more. */
function weightOf({ kind, path, at, before, after }: Change): number {
  if (!path || kind === 'replaced') return 0
  if (at.in === 'item') return 4
  if (typeof (after ?? before) === 'boolean') return 1
  return isRef(after) || isRef(before) ? 2 : 3
}

/** The same for many entries, with the change that tells most. Empty if there is none. */
export function* summaryOfSpans(recording: Recording, spans: Span[]): Job<string> {
  const changes = (yield* changesIn(recording, spans)).filter(weightOf)
  if (!changes.length) return ''
  const best = changes.reduce((one, other) => (weightOf(other) > weightOf(one) ? other : one))
  return lineOf(changes, best)
}
