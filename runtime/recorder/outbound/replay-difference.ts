/** Puts the first difference of a replay in words, through a replica so that redaction holds. */
import type { Slot } from '../../../model/format/values'
import { finish } from '../../../model/job'
import type { ReplayReport } from '../../../model/messages/commands'
import { extendPath } from '../../../model/queries/changes'
import { pathText, preview } from '../../../model/queries/preview'
import { ABSENT } from '../../shadow/content'
import type { Mismatch } from '../../shadow/patch'
import { takeSnapshot } from '../history/snapshot'
import type { OutboundParts } from './parts'
import { Reader, replicate } from './reader'

/** `at` is the entry of the new history after which the two runs differed. */
export function describeMismatch(
  parts: OutboundParts,
  mismatch: Mismatch,
  at: number,
): Pick<NonNullable<ReplayReport['difference']>, 'path' | 'was' | 'now'> {
  const { target, place, key } = mismatch
  const reader = new Reader(parts)
  const recording = finish(replicate(reader))
  const text = (value: unknown): string => {
    if (value === ABSENT) return 'absent'
    if (target.kind === 'date') return new Date(value as number).toJSON() ?? 'Invalid Date'
    if (reader.encoder.hides(target.raw, key, value)) return '(redacted)'
    const held = takeSnapshot(value, () => false, 10_000)
    const view = recording.captured(reader.encoder.capture(held), at)
    return preview(view, view.root, 60)
  }
  const view = recording.at(at)
  const slot =
    place === 'whole'
      ? { in: 'node' as const, node: target.id }
      : ({ in: place, node: target.id, key: reader.encoder.key(key) } as Slot)
  const path = extendPath(view, view.pathOf(target.id), slot)
  return {
    path: path ? pathText(view, path) : 'an object outside the state',
    was: text(mismatch.was),
    now: text(mismatch.now),
  }
}
