import { changesOf } from '../../model/recording/changes'
import { diff, summarize } from '../../model/recording/diff'
import type { Entry } from '../../model/recording/entries'
import { nodeOf } from '../../model/recording/reading'
import type { Change } from '../../model/recording/view'
import { pathText, sizeOf } from '../../model/recording/preview'
import type { Recording } from '../../model/recording/recording'
import { isHeld, piecesOf } from './describe'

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

const summaries = new WeakMap<Entry, { pieces: number; text: string }>()

/** `skip 20 → 40`: an entry's first change, and how many more it made. */
export function summaryOf(recording: Recording, entry: Entry): string {
  if (!isHeld(recording, entry) || entry.kind === 'module') return ''
  const pieces = piecesOf(recording, entry)
  const known = summaries.get(entry)
  if (known?.pieces === pieces.length) return known.text
  const all = pieces.map(({ seq }) => ({ seq, ...changesOf(recording, seq, 1) }))
  const first = all.find(({ total }) => total > 0)
  let text = entry.kind === 'mutation' ? 'no change' : ''
  if (first) {
    const inner = first.total === 1 ? insideOf(recording, first.seq, first.changes[0]!) : undefined
    const change = inner?.[0] ?? first.changes[0]!
    const [before, after] = [recording.at(first.seq - 1), recording.at(first.seq)]
    const tail = change.path?.slice(change.path.at(-1)?.in === 'prop' ? -1 : -2)
    const more = all.reduce((sum, { total }) => sum + total, (inner?.length ?? 1) - 2)
    text = `${tail ? pathText(after, tail) : 'outside the state'} ${summarize(before, after, change)}${more ? `, ${more.toLocaleString('en')} more` : ''}`
  }
  summaries.set(entry, { pieces: pieces.length, text })
  return text
}
