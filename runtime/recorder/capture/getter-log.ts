/** Notes each run of a getter, and which of the things that it had read made it run. */
import { isObject } from '../../objects'
import { rawOf } from '../../vue/marks'
import { ABSENT } from '../../writes/content'
import type { Graph } from '../../writes/graph'
import { labelOf } from '../../writes/kinds'
import type { Patch } from '../../writes/patch'
import { textBytes } from '../../writes/sizes'
import { Label, patchesOf, type GetterNote } from '../history/entry'
import { ENTRY_BYTES, type History } from '../history/history'
import type { ModeView } from '../mode'
import type { CallLog, GetterRuns } from '../source'

/** Past these, the reason for a run is unknown. They bound what a run costs. */
const MOST_READS = 40_000
const MOST_ENTRIES = 500
const MOST_REASONS = 20
const MOST_TEXT = 2000

interface Run {
  /** Each raw object, then the key that was read. */
  reads: unknown[]
  getters: string[]
  missed?: string[]
  after: number
  epoch: number
  value: unknown
  /** The seq at which its value last changed. */
  changedAt: number
}

function wasRead({ op, key, before, after }: Patch, read: unknown): boolean {
  // Vue names iteration by a symbol.
  if (typeof read === 'symbol' && read !== key)
    return op !== 'prop' || before === ABSENT || after === ABSENT
  if (op === 'length') return read === 'length'
  if (op !== 'splice') return rawOf(read) === rawOf(key)
  const [removed, added] = [(before as unknown[]).length, (after as unknown[]).length]
  if (read === 'length') return removed !== added
  return (
    Number(read) >= (key as number) && (removed !== added || Number(read) < (key as number) + added)
  )
}

export class GetterLog implements GetterRuns {
  private readonly last = new WeakMap<object, Run>()
  private readonly running: Run[] = []

  constructor(
    private readonly mode: ModeView,
    private readonly history: History,
    private readonly journal: Pick<CallLog, 'writing' | 'mark'>,
    private readonly graph: Graph,
  ) {}

  stateRead(target: object, key: unknown): void {
    const reads = this.running.at(-1)?.reads
    if (reads && reads.length < MOST_READS) reads.push(target, key)
  }

  getterRead(type: string): void {
    const getters = this.running.at(-1)?.getters
    if (getters && getters.length < MOST_READS) getters.push(type)
  }

  getterMissed(path: string): void {
    const run = this.running.at(-1)
    if (!run || run.missed?.includes(path)) return
    if ((run.missed ??= []).length < MOST_REASONS) run.missed.push(path)
  }

  run(type: string, find: (type: string) => object | undefined, work: () => unknown): unknown {
    const run: Run = {
      reads: [],
      getters: [],
      after: 0,
      epoch: this.history.epoch,
      value: ABSENT,
      changedAt: 0,
    }
    this.running.push(run)
    let error: string | undefined
    try {
      return (run.value = work())
    } catch (thrown) {
      error = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : 'It threw'
      throw thrown
    } finally {
      this.running.pop()
      this.note(type, find, run, error)
    }
  }

  private note(
    type: string,
    find: (type: string) => object | undefined,
    run: Run,
    error: string | undefined,
  ): void {
    const { journal, history } = this
    const key = find(type)
    if (!key) return
    const previous = this.last.get(key)
    this.last.set(key, run)
    // A run that travel caused is no part of the history, and the next has nothing to go by.
    if (this.mode.is !== 'live') return void (run.epoch = -1)
    const midway = journal.writing
    run.after = midway ? history.newest - 1 : journal.mark()
    run.changedAt =
      previous && Object.is(previous.value, run.value) ? previous.changedAt : run.after
    const because = !previous ? [] : midway ? undefined : this.reasons(previous, find)
    const value = this.describe(run.value)
    const bytes = ENTRY_BYTES + textBytes(value) + (because?.length ?? 0) * 40
    history.addNote({
      id: 0,
      after: history.newest,
      bytes,
      type,
      value,
      error,
      because,
      missed: run.missed,
    })
    if (!midway) history.trim()
  }

  private describe(value: unknown): unknown {
    if (typeof value === 'string' && value.length > MOST_TEXT)
      return new Label(`Text(${value.length})`)
    const isThing = typeof value === 'function' || (isObject(value) && !this.graph.get(value))
    return isThing ? new Label(labelOf(rawOf(value as object))) : value
  }

  private reasons(
    previous: Run,
    find: (type: string) => object | undefined,
  ): GetterNote['because'] {
    const { history } = this
    const { reads, after } = previous
    if (
      previous.epoch !== history.epoch ||
      after < history.oldest ||
      history.newest - after > MOST_ENTRIES
    )
      return undefined
    const written = new Map<unknown, { seq: number; patch: Patch }[]>()
    for (let seq = after + 1; seq <= history.newest; seq++) {
      for (const patch of patchesOf(history.entry(seq)!)) {
        const list = written.get(patch.target.raw)
        if (!list) written.set(patch.target.raw, [{ seq, patch }])
        else if (list.length < MOST_ENTRIES) list.push({ seq, patch })
      }
    }
    const found = new Set<NonNullable<GetterNote['because']>[number]>()
    for (let index = 0; index < reads.length && found.size < MOST_REASONS; index += 2) {
      for (const write of written.get(reads[index]) ?? [])
        if (wasRead(write.patch, reads[index + 1])) found.add(write)
    }
    for (const getter of new Set(previous.getters)) {
      const key = find(getter)
      const seq = (key && this.last.get(key)?.changedAt) ?? 0
      if (seq > after) found.add({ seq, getter })
    }
    return found.size ? [...found].sort((a, b) => a.seq - b.seq).slice(-MOST_REASONS) : undefined
  }
}
