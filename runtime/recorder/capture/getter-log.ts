/** Notes each run of a getter, and the entries that changed what it had read. */
import { isObject } from '../../objects'
import {
  computedAt,
  dependenciesOf,
  noteComputed,
  type Computed,
  type Dependencies,
  type Dependency,
} from '../../vue/dependencies'
import { rawOf } from '../../vue/marks'
import { ABSENT } from '../../writes/content'
import type { Graph } from '../../writes/graph'
import { labelOf } from '../../writes/kinds'
import type { Patch, Tracked } from '../../writes/patch'
import { textBytes } from '../../writes/sizes'
import { currentEcho } from '../context/echo'
import { Label, patchesOf, type GetterNote } from '../history/entry'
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
  /** For each getter that is running, the keys of `getters` that led it to none. */
  private readonly missed: Set<string>[] = []
  /** Stands for the run of a getter that was cached before recording began. */
  private readonly beforeStart: Pick<Run, 'after' | 'history'>

  constructor(
    private readonly mode: ModeView,
    private readonly history: History,
    private readonly journal: Pick<CallLog, 'mark'> & { readonly writing: boolean },
    private readonly state: {
      graph: Graph
      signals: SignalTracker
      vue: { dependencies: Dependencies }
    },
  ) {
    this.beforeStart = { after: 0, history: history.info.id }
  }

  run(type: string, computed: object, work: () => unknown): unknown {
    // Vue forgets them as the getter runs again.
    const inputs = this.inputsOf(computed as Computed)
    this.missed.push(new Set())
    let value: unknown = ABSENT
    let error: string | undefined
    try {
      return (value = work())
    } catch (thrown) {
      error = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : 'It threw'
      throw thrown
    } finally {
      this.note(type, computed as Computed, inputs, value, error, [...this.missed.pop()!])
    }
  }

  getterMissed(path: string): void {
    const missed = this.missed.at(-1)
    if (missed && missed.size < MOST_REASONS) missed.add(path)
  }

  /** What it read, looking through the computeds that are no getter. */
  private inputsOf(computed: Computed): Set<Dependency> {
    const all = new Set(dependenciesOf(computed))
    for (const dependency of all) {
      const inner = computedAt(dependency)
      if (inner && !this.last.has(inner)) dependenciesOf(inner).forEach((each) => all.add(each))
    }
    return all
  }

  private note(
    type: string,
    computed: Computed,
    inputs: Set<Dependency>,
    value: unknown,
    error: string | undefined,
    missed: string[],
  ): void {
    const { journal, history, mode } = this
    // A run that travel caused is no part of the history.
    if (mode.is !== 'live' || currentEcho())
      return void this.remember(
        type,
        computed,
        value,
        mode.is === 'live' ? history.newest : undefined,
        [],
      )
    const isMidway = journal.writing
    const after = isMidway ? history.newest - 1 : journal.mark()
    const previous = this.last.get(computed) ?? (inputs.size ? this.beforeStart : undefined)
    const because = !previous ? [] : isMidway ? undefined : this.reasons(previous, inputs)
    this.remember(
      type,
      computed,
      value,
      after,
      because?.map(({ seq }) => seq) ?? (isMidway ? [history.newest] : []),
    )
    const shown = this.describe(value)
    const bytes = ENTRY_BYTES + textBytes(shown) + (because?.length ?? 0) * 40
    history.addNote({
      id: 0,
      after: history.newest,
      bytes,
      type,
      value: shown,
      error,
      because,
      missed: missed.length ? missed : undefined,
    })
    if (!isMidway) history.trim()
  }

  private remember(
    type: string,
    computed: Computed,
    value: unknown,
    after: number | undefined,
    seqs: number[],
  ): void {
    const previous = this.last.get(computed)
    const changed = !previous || !Object.is(previous.value, value)
    const changedBy = previous?.changedBy ?? []
    noteComputed(computed)
    this.last.set(computed, {
      type,
      after,
      history: this.history.info.id,
      changedBy: changed ? [...changedBy, ...seqs].slice(-MOST_REASONS) : changedBy,
      value,
    })
  }

  private describe(value: unknown): unknown {
    if (typeof value === 'string' && value.length > MOST_TEXT)
      return new Label(`Text(${value.length})`)
    const isThing = typeof value === 'function' || (isObject(value) && !this.state.graph.get(value))
    return isThing ? new Label(labelOf(rawOf(value as object))) : value
  }

  private reasons(
    { after, history: id }: Pick<Run, 'after' | 'history'>,
    inputs: Set<Dependency>,
  ): GetterNote['because'] {
    const { history, state } = this
    if (
      after === undefined ||
      id !== history.info.id ||
      after < history.oldest ||
      history.newest - after > MOST_ENTRIES
    )
      return undefined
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
      for (const patch of patchesOf(history.entry(seq)!))
        if (isInput(patch) && found.push({ seq, patch }) === enough) break
    }
    for (const dependency of inputs) {
      const getter = this.last.get(computedAt(dependency) ?? dependency)
      for (const seq of new Set(getter?.changedBy))
        if (seq > after) found.push({ seq, getter: getter!.type })
    }
    return found.length ? found.sort((a, b) => a.seq - b.seq).slice(-MOST_REASONS) : undefined
  }
}
