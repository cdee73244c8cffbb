/** Runs the recorded mutations again through today's handlers, as a new recording. */
import { HOLDER } from '../../../model/format/values'
import type { ReplayReport } from '../../../model/messages/commands'
import { attempt } from '../../../model/attempt'
import type { Mismatch, Patch, Tracked } from '../../shadow/patch'
import { patchesOf, type LiveEntry } from '../history/entry'
import { MISSING } from '../history/snapshot'
import { goneText, revive } from '../history/weak-parts'
import type { StoreChange } from '../source'
import { Counterparts } from './counterparts'
import { writeLive } from '../../shadow/live-write'
import type { RewriteParts } from './parts'
import { reconcileModules } from './reconcile'

const CHANGES = ['module', 'reset', 'replace', 'edit', 'gap']
const WRITERS = ['mutation', 'continuation', 'module', 'reset', 'replace', 'edit']

/** Each entry that started a change, with those that happened inside it. */
function groupsOf(entries: LiveEntry[]): LiveEntry[][] {
  const groups: LiveEntry[][] = []
  let inside = new Set<number | undefined>()
  for (const entry of entries) {
    if (inside.has(entry.row.cause)) {
      groups.at(-1)!.push(entry)
      // What an action does is replayed by itself, since the action is not.
      if (entry.kind !== 'action') inside.add(entry.seq)
    } else if (entry.written || WRITERS.includes(entry.kind)) {
      groups.push([entry])
      inside = new Set(entry.kind === 'mutation' ? [entry.seq] : [])
    }
  }
  return groups
}

class Replay {
  readonly report: ReplayReport = { replayed: 0, failed: [] }
  private readonly counterparts: Counterparts
  first: { entry: LiveEntry; at: number; mismatch: Mismatch } | undefined

  constructor(
    private readonly parts: RewriteParts,
    kept: Tracked[],
  ) {
    this.counterparts = new Counterparts(parts.tracker, kept)
  }

  run(group: LiveEntry[], skip: boolean): void {
    const { history, journal, stores } = this.parts
    const entry = group[0]!
    const start = journal.mark()
    const hasHandlers = entry.kind === 'mutation' && !stores.at(entry.row.from)?.info.lacks.replay
    if (hasHandlers && !skip) this.commit(entry)
    else if (!skip || entry.kind === 'module') this.rewrite(entry)
    const at = journal.mark()
    const made = history.entries.slice(start + 1 - history.firstRow)
    const mismatch = this.counterparts.follow(group.flatMap(patchesOf), made.flatMap(patchesOf))
    if (mismatch) this.first ??= { entry, at, mismatch }
  }

  private commit({ seq, row, payload, details }: LiveEntry): void {
    const { stores, journal } = this.parts
    const fail = (reason: string): void => void this.report.failed.push({ seq, reason })
    if (payload === MISSING) return fail('Its payload was too large to keep.')
    const real = revive(payload)
    if ('gone' in real) return fail(goneText('payload', real.gone))
    const value = this.counterparts.rebuild(real.held)
    const at = journal.mark() + 1
    const result = attempt(() => stores.runMutation(row, value, details?.root))
    if ('value' in result && !result.value) return fail('No module handles it now.')
    this.report.replayed++
    if ('error' in result && !details?.thrown)
      this.report.failed.push({ seq, reason: 'It throws now.', at })
  }

  /** What no handler made is written again as it was. */
  private rewrite(entry: LiveEntry): void {
    const { details } = entry
    const { stores, journal } = this.parts
    const work = (): void =>
      stores.allowWrites(() => {
        if (details?.change === 'register') details.setMounted?.(true)
        patchesOf(entry).forEach((patch) => this.writeAgain(patch))
        if (details?.change === 'unregister') details.setMounted?.(false)
      })
    if (!CHANGES.includes(entry.kind)) return work()
    const kind = entry.kind as StoreChange['kind']
    const { module, change, setMounted, initialState, added, removed } = details ?? {}
    const sides = [removed!, added!]
    journal.change(
      { kind, module, change, setMounted, initialState, describe: added && (() => sides.shift()!) },
      work,
    )
  }

  private writeAgain({ target, op, key, before, after }: Patch): void {
    const { stores, tracker } = this.parts
    const rebuild = (value: unknown): unknown => this.counterparts.rebuild(value)
    const value =
      op === 'splice' ? (after as unknown[]).map(rebuild) : op === 'scalar' ? after : rebuild(after)
    const raw = this.counterparts.of(target)
    if (target.id === HOLDER) stores.setRoot(value)
    else if (raw) writeLive(tracker, raw, { op, key: rebuild(key), before, after: value })
  }
}

/** The objects of the stores that cannot replay. The app holds them, so no copy may take their place. */
function objectsToKeep({ stores, tracker: { graph } }: RewriteParts): Tracked[] {
  const objectsOf = (replays: boolean): Set<Tracked> =>
    graph.reach(
      stores.sources.flatMap(
        (each) => (!each.lacks.replay === replays && graph.get(each.root())) || [],
      ),
    )
  const replayed = objectsOf(true)
  return [...objectsOf(false)].filter((target) => !replayed.has(target))
}

/** Puts in words how the state differed from the original's, just after the new entry `at`. */
type Describe = (mismatch: Mismatch, at: number) => { path: string; was: string; now: string }

export function replay(
  parts: RewriteParts,
  skip: readonly number[],
  describe: Describe,
): ReplayReport {
  const { stores, mode, history, journal, travel } = parts
  const reasons = stores.sources.map(({ lacks }) => lacks.replay)
  if (reasons.every((reason) => reason)) throw new Error(reasons[0])
  journal.scan()
  const entries = history.entries.filter((entry) => entry.seq > history.oldest)
  const skipped = new Set(skip)
  for (const { seq, row } of entries) if (skipped.has(row.cause!)) skipped.add(seq)
  travel.goTo(null)
  const kept = objectsToKeep(parts)
  try {
    return mode.rewrite(() => {
      let run!: Replay
      travel.makePresent(history.oldest, () => {
        travel.routes.show(null)
        travel.routes.forget()
        // Each module that came or went is put as it first was, newest change first.
        for (const { details } of [...entries].reverse())
          details?.setMounted?.(details.change === 'unregister')
        history.startAgain('replay', 0)
        run = new Replay(parts, kept)
      })
      for (const group of groupsOf(entries)) run.run(group, skipped.has(group[0]!.seq))
      travel.withoutEchoes(() => reconcileModules(parts))
      if (!run.first) return run.report
      const { entry, at, mismatch } = run.first
      const difference = { seq: entry.seq, type: entry.row.type, ...describe(mismatch, at) }
      return { ...run.report, difference }
    })
  } finally {
    history.trim()
  }
}
