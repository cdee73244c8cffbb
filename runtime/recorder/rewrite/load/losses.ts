/** What a load cannot restore, gathered before it changes anything. */
import type { Slot } from '../../../../model/format/values'
import type { Loss } from '../../../../model/messages/commands'
import { slotName } from '../../../../model/replica/matching/slots'

const MOST_REASONS = 50
const MOST_PATHS = 3

export class Losses {
  private readonly byReason = new Map<string, Loss>()
  private readonly seen = new Set<string>()

  /** The reasons that are listed, and yet do not stop a load. */
  readonly tolerated = new Set<string>()

  get stopsLoad(): boolean {
    return this.list().some(({ reason }) => !this.tolerated.has(reason))
  }

  /** `place` tells one value from another. `path` may be dear, and is asked for only a few. */
  add(reason: string, place = '', path?: () => string): void {
    const { byReason, seen } = this
    if (seen.has(place + reason)) return
    seen.add(place + reason)
    const listed = byReason.has(reason) || byReason.size < MOST_REASONS ? reason : 'Other losses.'
    if (!byReason.has(listed)) byReason.set(listed, { reason: listed, paths: [], count: 0 })
    const loss = byReason.get(listed)!
    if (!path) return
    if (loss.count++ < MOST_PATHS) loss.paths.push(path())
  }

  /** A place in the app's state that keeps its value, whatever the file says of it. */
  keep(reason: string, slot: Slot, path: () => string): void {
    this.add(reason, slotName(slot), path)
    const loss = this.byReason.get(reason)
    if (loss) (loss.kept ??= []).push(slot)
  }

  list(): Loss[] {
    return [...this.byReason.values()]
  }
}

function lineOf({ reason, paths, count }: Loss): string {
  const more = count > paths.length ? ` and ${count - paths.length} more` : ''
  return `- ${paths.length ? `${paths.join(', ')}${more}: ` : ''}${reason}`
}

export class LoadError extends Error {
  override readonly name = 'LoadError'

  constructor(readonly losses: Loss[]) {
    const cure = 'Nothing was changed. Pass { partial: true } to load the rest.'
    super(['The file cannot be loaded exactly.', ...losses.map(lineOf), cure].join('\n'))
  }
}
