/** Runs the recorded mutations again through today's handlers, as a new recording. */
import type { ReplayReport } from '../../../model/messages/commands'
import { pathText, preview } from '../../../model/queries/preview'
import { extendPath } from '../../../model/queries/changes'
import { HOLDER, type Slot } from '../../../model/format/values'
import { ABSENT } from '../../writes/content'
import { attempt } from '../source'
import { patchesOf, type LiveEntry } from '../history/entry'
import { writeLive } from './live-write'
import { Reader, replicate } from '../outbound/reader'
import { reconcileModules } from './reconcile'
import type { Recorder } from '../recorder'
import { MISSING, takeSnapshot } from '../history/snapshot'
import { Counterparts, type Mismatch } from './counterparts'
import { finish } from '../../../model/job'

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
  private first: { entry: LiveEntry; at: number; mismatch: Mismatch } | undefined

  constructor(private readonly recorder: Recorder) {
    this.counterparts = new Counterparts(recorder.tracker)
  }

  run(group: LiveEntry[], skip: boolean): void {
    const { history, journal } = this.recorder
    const entry = group[0]!
    const start = journal.mark()
    if (entry.kind === 'mutation' && !skip) this.commit(entry)
    else if (!skip || entry.kind === 'module') this.rewrite(entry)
    const at = journal.mark()
    const made = history.entries.slice(start + 1 - history.firstRow)
    const mismatch = this.counterparts.follow(group.flatMap(patchesOf), made.flatMap(patchesOf))
    if (mismatch) this.first ??= { entry, at, mismatch }
  }

  /** Puts the first difference in words, through a replica so that redaction holds. */
  describe(): void {
    if (!this.first) return
    const { entry, at, mismatch } = this.first
    const { target, place, key } = mismatch
    const reader = new Reader(this.recorder)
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
    this.report.difference = {
      seq: entry.seq,
      type: entry.row.type,
      path: path ? pathText(view, path) : 'an object outside the state',
      was: text(mismatch.was),
      now: text(mismatch.now),
    }
  }

  private commit({ row: { seq, type, from, path }, payload, details }: LiveEntry): void {
    const { source, journal } = this.recorder
    const fail = (reason: string): void => void this.report.failed.push({ seq, reason })
    if (payload === MISSING) return fail('Its payload was too large to keep.')
    const value = this.counterparts.rebuild(payload)
    journal.origin(from, path, details?.root)
    const result = attempt(() => source.runMutation(type!, value))
    journal.origin()
    if ('value' in result && !result.value) return fail('No module handles it now.')
    this.report.replayed++
    if ('error' in result && !details?.thrown) fail('It throws now.')
  }

  /** What no handler made is written again as it was. */
  private rewrite(entry: LiveEntry): void {
    const { kind, details } = entry
    const patches = patchesOf(entry)
    const { source, journal, tracker } = this.recorder
    const { counterparts } = this
    const work = (): void =>
      source.quietly(() => {
        if (details?.change === 'register') details.setMounted?.(true)
        for (const { target, op, key, before, after } of patches) {
          const rebuild = (value: unknown): unknown => counterparts.rebuild(value)
          const value =
            op === 'splice'
              ? (after as unknown[]).map(rebuild)
              : op === 'scalar'
                ? after
                : rebuild(after)
          const raw = counterparts.of(target)
          if (target.id === HOLDER) source.setRoot(value)()
          else if (raw)
            writeLive(tracker, raw, {
              op,
              key: rebuild(key),
              after: value,
              count: (before as unknown[] | undefined)?.length,
            })
        }
        if (details?.change === 'unregister') details.setMounted?.(false)
      })
    if (kind !== 'module' && kind !== 'reset' && kind !== 'replace' && kind !== 'edit')
      return work()
    const { module, change, setMounted, initialState, added, removed } = details ?? {}
    const sides = [removed!, added!]
    journal.change(
      { kind, module, change, setMounted, initialState, describe: added && (() => sides.shift()!) },
      work,
    )
  }
}

export function replay(recorder: Recorder, skip: readonly number[]): ReplayReport {
  const { source, history, journal, travel } = recorder
  if (source.lacks.replay) throw new Error(source.lacks.replay)
  journal.scan()
  const entries = history.entries.filter((entry) => entry.seq > history.oldest)
  const skipped = new Set(skip)
  for (const { seq, row } of entries) if (skipped.has(row.cause!)) skipped.add(seq)
  const { paused } = journal
  Object.assign(journal, { replaying: true, paused: false })
  try {
    let run!: Replay
    // Each module that came or went is put as it first was, newest change first.
    travel.goTo(null)
    travel.land(history.oldest, () => {
      for (const { details } of [...entries].reverse())
        details?.setMounted?.(details.change === 'unregister')
      history.rename('replay', 0)
      run = new Replay(recorder)
    })
    // A synchronous watcher may have answered the rewind with a commit, which is no part of the replay.
    if (journal.mark() > 0) travel.land(0, () => history.rename('replay', 0))
    for (const group of groupsOf(entries)) run.run(group, skipped.has(group[0]!.seq))
    reconcileModules(recorder)
    run.describe()
    return run.report
  } finally {
    Object.assign(journal, { replaying: false, paused })
    history.trim()
  }
}
