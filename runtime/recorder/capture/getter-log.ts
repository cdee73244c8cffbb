/** Notes each run of a getter, and the entries that changed what it had read. */
import { attempt } from '../../../model/attempt'
import { isObject } from '../../objects'
import { guardComputedsLike } from '../../vue/access'
import {
  computedAt,
  deepDependenciesOf,
  noteComputed,
  type Computed,
  type Dependencies,
  type Dependency,
} from '../../vue/dependencies'
import { cachedValueOf, peekComputed } from '../../vue/computed'
import { rawOf } from '../../vue/marks'
import { ABSENT } from '../../shadow/content'
import type { Graph } from '../../shadow/graph'
import { labelOf } from '../../shadow/kinds'
import type { Patch, Tracked } from '../../shadow/patch'
import { textBytes } from '../../shadow/sizes'
import { currentEcho } from '../context/echo'
import { Label, storedPatchesOf, type GetterNote } from '../history/entry'
import { ENTRY_BYTES, type History } from '../history/history'
import type { ModeView } from '../mode'
import type { CallLog, GetterRuns } from '../source'
import type { SignalTracker } from './signal-tracker'

/** Past this many entries since its last run, a run's reason is unknown. It bounds what a run costs. */
const MOST_ENTRIES = 20_000
const MOST_REASONS = 20
const MOST_TEXT = 2000

type Reason = NonNullable<GetterNote['because']>[number]

interface Run {
  type: string
  /** The newest entry that it had seen whole. Undefined if it ran on a state that is not in the history. */
  after: number | undefined
  /** The id of the history that `after` counts in. */
  history: string
  /** The last entries that gave the getter a new value, oldest first. */
  changedBy: number[]
  value: unknown
}

interface Start {
  after?: number
  /** A run that travel caused is no part of the history. */
  isLogged?: true
  isFirst?: true
  /** Absent where the entries since its last run cannot be gone through. */
  known?: { since: number; inputs: Set<Dependency>; writes: Reason[] }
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

function errorText(thrown: unknown): string {
  const text = attempt(() => thrown instanceof Error && `${thrown.name}: ${thrown.message}`)
  return ('value' in text && (text.value as string)) || 'It threw'
}

export class GetterLog implements GetterRuns {
  private readonly getters = new WeakSet<object>()
  private readonly last = new WeakMap<object, Run>()
  /** For each getter that is running, the keys of `getters` that led it to none. */
  private readonly missed: Set<string>[] = []

  constructor(
    private readonly mode: ModeView,
    private readonly history: History,
    private readonly journal: Pick<CallLog, 'mark'> & { readonly writing: boolean },
    private readonly state: {
      graph: Graph
      signals: SignalTracker
      vue: { dependencies: Dependencies }
    },
  ) {}

  add(type: string, computed: object): void {
    this.know(computed)
    const { last } = peekComputed(computed)
    const { newest: after, info } = this.history
    // It ran before recording began, so its next run is not its first.
    if (last && !this.last.has(computed))
      this.last.set(computed, {
        type,
        after,
        history: info.id,
        changedBy: [],
        value: 'value' in last ? last.value : ABSENT,
      })
  }

  run(type: string, computed: object, work: () => unknown): unknown {
    this.know(computed)
    // Vue forgets what the getter had read as it runs again.
    const start = this.start(computed as Computed)
    this.missed.push(new Set())
    let value: unknown = ABSENT
    let error: string | undefined
    try {
      return (value = work())
    } catch (thrown) {
      error = errorText(thrown)
      throw thrown
    } finally {
      const missed = [...this.missed.pop()!]
      this.end(computed as Computed, start, {
        type,
        value,
        error,
        missed: missed.length ? missed : undefined,
      })
    }
  }

  getterMissed(path: string): void {
    const missed = this.missed.at(-1)
    if (missed && missed.size < MOST_REASONS) missed.add(path)
  }

  private know(computed: object): void {
    if (this.getters.has(computed)) return
    this.getters.add(computed)
    noteComputed(computed as Computed)
    guardComputedsLike(computed)
  }

  private start(computed: Computed): Start {
    const { journal, history, mode } = this
    if (mode.is !== 'live') return {}
    if (currentEcho()) return { after: history.newest }
    const isMidway = journal.writing
    const after = isMidway ? history.newest - 1 : journal.mark()
    const inputs = deepDependenciesOf(computed, this.getters)
    const previous = this.last.get(computed)
    if (!previous) return { after, isLogged: true, isFirst: true }
    const since = previous.after
    const isKnown =
      !isMidway &&
      since !== undefined &&
      previous.history === history.info.id &&
      since >= history.oldest &&
      after - since <= MOST_ENTRIES
    return {
      after,
      isLogged: true,
      known: isKnown ? { since, inputs, writes: this.writesTo(inputs, since) } : undefined,
    }
  }

  private end(
    computed: Computed,
    { after, isLogged, isFirst, known }: Start,
    run: Pick<GetterNote, 'type' | 'value' | 'error' | 'missed'>,
  ): void {
    const { history } = this
    // The getters that it reads may have run only now.
    const found = known ? [...known.writes, ...this.changedGetters(known.inputs, known.since)] : []
    const reasons = found.sort((a, b) => a.seq - b.seq).slice(-MOST_REASONS)
    const previous = this.last.get(computed)
    const earlier = previous?.changedBy ?? []
    // Vue still holds the value of a run from before recording began.
    const changed = !Object.is(previous ? previous.value : cachedValueOf(computed), run.value)
    const changedBy = changed
      ? [...earlier, ...reasons.map(({ seq }) => seq)].slice(-MOST_REASONS)
      : earlier
    this.last.set(computed, {
      type: run.type,
      after,
      history: history.info.id,
      changedBy,
      value: run.value,
    })
    noteComputed(computed)
    if (!isLogged) return
    const value = this.describe(run.value)
    const bytes = ENTRY_BYTES + textBytes(value) + reasons.length * 40
    const because = isFirst || reasons.length ? reasons : undefined
    history.addNote({ ...run, id: 0, after: history.newest, bytes, value, because })
    if (after === history.newest) history.trim()
  }

  private describe(value: unknown): unknown {
    if (typeof value === 'string' && value.length > MOST_TEXT)
      return new Label(`Text(${value.length})`)
    const { graph } = this.state
    const isThing = typeof value === 'function' || (isObject(value) && !graph.unitOf(value))
    const raw = rawOf(value)
    return isThing ? new Label(labelOf(raw as object)) : graph.archive.pointerTo(raw)
  }

  /** The newest writes since an entry to what a getter had read. */
  private writesTo(inputs: Set<Dependency>, after: number): Reason[] {
    const { history, state } = this
    const keysRead = new Map<Tracked, unknown[]>()
    const keysOf = (target: Tracked): unknown[] => {
      if (!keysRead.has(target)) {
        const keys = []
        for (const [key, dependency] of state.vue.dependencies.of(target.raw) ?? [])
          if (inputs.has(dependency)) keys.push(key)
        keysRead.set(target, keys)
      }
      return keysRead.get(target)!
    }
    const isInput = (patch: Patch): boolean =>
      keysOf(patch.target).some((key) => wasRead(patch, key)) ||
      [...state.signals.refsAbove([patch.target])].some((ref) => keysOf(ref).length > 0)

    const found: Reason[] = []
    for (let seq = history.newest; seq > after && found.length < MOST_REASONS; seq--) {
      // A few of each entry's, so that one large entry does not hide the others.
      const enough = found.length + 3
      for (const patch of storedPatchesOf(history.entry(seq)!))
        if (isInput(patch) && found.push({ seq, patch }) === enough) break
    }
    return found
  }

  private changedGetters(inputs: Set<Dependency>, after: number): Reason[] {
    return [...inputs].flatMap((dependency) => {
      const getter = this.last.get(computedAt(dependency) ?? dependency)
      return getter
        ? [...new Set(getter.changedBy)]
            .filter((seq) => seq > after)
            .map((seq) => ({ seq, getter: getter.type }))
        : []
    })
  }
}
