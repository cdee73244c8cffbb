import { changesOf } from '../changes'
import { diff } from '../diff'
import { nodeOf } from '../../replica/reading'
import type { Change, View } from '../../replica/view'
import { pathText, preview, sizeOf } from '../preview'
import type { Recording } from '../../replica/recording'
import { grouped, isHeld, piecesOf } from './describe'
import { remembered } from './remembered'

/** Where one small object replaced another, how the two differ says more than that. */
function insideOf(
  recording: Recording,
  seq: number,
  { before, after }: Change,
): Change[] | undefined {
  const sides = [nodeOf(recording.at(seq - 1), before), nodeOf(recording.at(seq), after)]
  if (!sides.every((node) => node?.kind === 'object' && sizeOf(node) <= 50)) return undefined
  const job = diff(recording, seq - 1, seq)
  job.next()
  const { done, value } = job.next()
  return done && value.length ? value : undefined
}

/** `20 → 40`, for a timeline row. */
function summarize(before: View, after: View, change: Change): string {
  if (change.kind === 'moved') return 'reordered'
  const now = preview(after, change.after, 24, false)
  const was = preview(before, change.before, 24, false)
  return change.kind === 'changed'
    ? `${was} → ${now}`
    : change.kind === 'added'
      ? `+ ${now}`
      : `− ${was}`
}

/** `skip 20 → 40`: an entry's first change, and how many more it made. */
export const summaryOf = remembered((recording, entry): string => {
  if (!isHeld(recording, entry) || entry.kind === 'module') return ''
  const all = piecesOf(recording, entry).map(({ seq }) => ({
    seq,
    ...changesOf(recording, seq, 1),
  }))
  const first = all.find(({ total }) => total > 0)
  if (!first) return entry.kind === 'mutation' ? 'no change' : ''
  const inner = first.total === 1 ? insideOf(recording, first.seq, first.changes[0]!) : undefined
  const change = inner?.[0] ?? first.changes[0]!
  const [before, after] = [recording.at(first.seq - 1), recording.at(first.seq)]
  const tail = change.path?.slice(change.path.at(-1)?.in === 'prop' ? -1 : -2)
  const more = all.reduce((sum, { total }) => sum + total, (inner?.length ?? 1) - 2)
  return `${tail ? pathText(after, tail) : 'outside the state'} ${summarize(before, after, change)}${more ? `, ${grouped(more)} more` : ''}`
})
