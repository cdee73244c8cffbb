/** An entry in one line. */
import type { Entry } from '../../format/entries'
import type { Job } from '../../job'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { extendPath, placeOf, type Change } from '../changes'
import { diff } from '../diff'
import { pathText, preview } from '../preview'
import { grouped, isDirectWrite, isHeld, piecesOf, titleOf } from './describe'
import { remembered } from './remembered'

/** Where an entry first wrote. For a list's items, that is the list. */
function firstPathOf(recording: Recording, { seq, patches = [] }: Entry): StatePath | undefined {
  if (seq <= recording.oldest) return undefined
  const view = recording.at(seq)
  for (const patch of patches.slice(0, 8)) {
    const base = view.pathOf(patch.node)
    if (base) return patch.op === 'splice' ? base : extendPath(view, base, placeOf(patch))
  }
}

const textInStore = ({ onlyStore }: Recording, view: View, path: StatePath): string =>
  pathText(view, onlyStore || path.length < 2 ? path : path.slice(1))

/** What to call an entry. A direct write has no type, so it is named by its path in its store. */
export const nameOf = remembered((recording, entry): string => {
  if (!isDirectWrite(recording, entry)) return titleOf(entry)
  const path = firstPathOf(recording, entry)
  return path ? textInStore(recording, recording.at(entry.seq), path) : 'Direct write'
})

/** `20 → 40` */
function changeText([before, after]: [View, View], change: Change): string {
  const was = preview(before, change.before, 24, false)
  const now = preview(after, change.after, 24, false)
  switch (change.kind) {
    case 'changed':
      return `${was} → ${now}`
    case 'added':
      return `+ ${now}`
    case 'removed':
      return `− ${was}`
    case 'replaced':
      return 'replaced, same contents'
    case 'moved':
      return change.movedFrom ? `moved from ${tailText(before, change.movedFrom)}` : 'reordered'
  }
}

/** The last name in a path, and what follows it. */
function tailText(view: View, path: StatePath): string {
  const lastName = path.findLastIndex((slot) => slot.in === 'prop')
  return pathText(view, path.slice(Math.max(0, lastName)))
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

const listOf = ({ at, path }: Change, view: View): string | undefined =>
  at.in === 'item' && path ? pathText(view, path.slice(0, -1)) : undefined

function* summarize(recording: Recording, entry: Entry, name: string): Job<string> {
  if (!isHeld(recording, entry) || entry.kind === 'module') return ''
  const pieces: { seq: number; changes: Change[] }[] = []
  for (const { seq } of piecesOf(recording, entry))
    pieces.push({ seq, changes: yield* diff(recording, seq - 1, seq) })
  const differs = ({ kind }: Change): boolean => kind !== 'replaced'
  if (pieces.some(({ changes }) => changes.some(differs)))
    for (const piece of pieces) piece.changes = piece.changes.filter(differs)
  const first = pieces.find(({ changes }) => changes.length)
  if (!first) return entry.kind === 'mutation' ? 'no change' : ''

  const views: [View, View] = [recording.at(first.seq - 1), recording.at(first.seq)]
  const change = first.changes[0]!
  const list = listOf(change, views[1])
  const group = list ? first.changes.filter((each) => listOf(each, views[1]) === list) : [change]
  const path = group.length > 1 ? change.path!.slice(0, -1) : change.path
  const where = !path
    ? 'outside the state'
    : textInStore(recording, views[1], path) === name
      ? ''
      : tailText(views[1], path)
  const what = group.length > 1 && differs(change) ? tally(group) : changeText(views, change)
  const more = pieces.reduce((sum, { changes }) => sum + changes.length, -group.length)
  return `${where} ${what}${more ? `, ${grouped(more)} more` : ''}`.trim()
}

/**
 * `skip 20 → 40`: an entry's first change, and how many more it made. With `named`, the path is left
 * out where the entry's name has it. It is a job, as a fetched list may be long to compare.
 */
export function summaryOf(recording: Recording, entry: Entry, named = false): Job<string> {
  const isPath = named && isDirectWrite(recording, entry)
  return summarize(recording, entry, isPath ? nameOf(recording, entry) : '')
}
