/**
 * Puts a recording, or a state file, into the live app. All is built beside the app first, in slices
 * that can be cancelled, and what cannot be restored is known by then. One short step changes the app.
 */
import type { ModulePath } from '../../../../model/format/modules'
import type { Captured } from '../../../../model/format/values'
import { finish, type Job } from '../../../../model/job'
import { MB } from '../../../../model/limits'
import type { Loss } from '../../../../model/messages/commands'
import type { Recording } from '../../../../model/replica/recording'
import type { Fields } from '../../../objects'
import { writeLive } from '../../../shadow/live-write'
import type { RewriteParts } from '../parts'
import { reconcileModules } from '../reconcile'
import { takeDraft } from './builder'
import type { Class } from './classes'
import { LoadedEntries } from './entries'
import { stateOfRecording, stateOfSnapshot } from './file-state'
import type { LateModules } from './late-modules'
import { LoadError, Losses } from './losses'
import { compareStores, keysAt, noteUnregistered } from './other-store'
import { planState, writerOf, type StatePlan } from './plan'
import { withModulesKept } from './remade-modules'

export interface LoadOptions {
  /** Loads what can be restored, where without it nothing would be. */
  partial?: boolean
  /** Classes of the file's instances, for those that the app's state has no instance of. */
  classes?: readonly Class[]
}

type RecordingPlan = StatePlan & { recording: Recording; entries: LoadedEntries }

/** The watchers that the writes wake must not answer them: the file holds what they did then. */
function writeQuietly({ tracker, travel }: RewriteParts, work: () => void): void {
  travel.withoutEchoes(() => tracker.reactivity.batch(work))
}

/** The app runs on between slices. A plan holds while it shows the present of the same modules. */
function* planForPresent<Plan>(parts: RewriteParts, plan: () => Job<Plan>): Job<Plan> {
  const { stores, mode, travel } = parts
  const situation = (): string => JSON.stringify([mode.cursor, stores.modules()])
  const before = situation()
  const planned = yield* plan()
  if (mode.is === 'stopped') throw new Error('The recorder has been stopped.')
  if (mode.cursor === null && situation() === before) return planned
  travel.goTo(null)
  return finish(plan())
}

function* planRecording(
  parts: RewriteParts,
  given: Recording,
  { classes }: LoadOptions,
): Job<RecordingPlan> {
  const { stores, history } = parts
  const losses = new Losses()
  const recording = yield* withModulesKept(given, losses)
  const plan = yield* planState(parts, stateOfRecording(recording), losses, { classes })
  const { file, app, builder } = plan
  compareStores(file, app.view, recording.modulesAt(recording.newest), stores, losses)
  const entries = new LoadedEntries(parts, recording, plan)
  yield* entries.build()
  yield* builder.finish()
  if (entries.bytes > history.maxBytes) {
    const [needed, budget] = [entries.bytes, history.maxBytes].map(
      (bytes) => +(bytes / MB).toPrecision(2),
    )
    losses.add(
      `The history needs about ${needed} MB and the budget is ${budget} MB, so its oldest entries will go.`,
    )
  }
  return { ...plan, recording, entries }
}

/** What loading this recording would not restore, and what would not work yet. Changes nothing. */
export function* checkRecording(parts: RewriteParts, recording: Recording): Job<Loss[]> {
  const { losses } = yield* planRecording(parts, recording, {})
  noteUnregistered(recording.modulesAt(recording.newest), parts.stores, losses)
  return losses.list()
}

/** Returns what it did not restore. Unless `partial`, it throws that instead, and changes nothing. */
export function* loadRecording(
  parts: RewriteParts & { late: LateModules },
  given: Recording,
  options: LoadOptions = {},
): Job<Loss[]> {
  const { history, journal, tracker } = parts
  const { classes = [] } = options
  if (!Array.isArray(classes) || classes.some((each) => typeof each !== 'function'))
    throw new TypeError('classes must be a list of classes, such as [Coupon].')
  if (journal.writing)
    throw new Error('Cannot load from inside a mutation. Wait until the commit has returned.')
  const plan = yield* planForPresent(parts, function* () {
    const planned = yield* planRecording(parts, given, options)
    if (!options.partial && planned.losses.stopsLoad) throw new LoadError(planned.losses.list())
    return planned
  })
  const { recording, builder, pairing, entries, losses } = plan
  journal.flush()
  const write = writerOf(parts, plan)
  writeQuietly(parts, () => {
    const written = write && journal.change({ kind: 'replace' }, write)
    history.startAgain('load', recording.oldest, recording.info.startedAt)
    history.baseModules = [...recording.modulesAt(recording.oldest)]
    builder.drafts.forEach((draft, target) => takeDraft(target, draft))
    entries.install()
    const paths = recording.modulesAt(recording.newest).map(({ path }) => path)
    parts.late.expect(
      paths.filter((path) => !parts.stores.hasModule(path)),
      builder.made,
    )
    const putBack = (): void => {
      for (const [ref, key, after] of pairing.returning)
        writeLive(tracker, builder.valueOf({ ref }) as Fields, { op: 'prop', key, after })
    }
    reconcileModules(parts, putBack, true)
    // A setter may have refused or altered its value. That then shows, as an entry of its own.
    for (const target of builder.drafts.keys())
      if (written?.has(target.raw)) tracker.graph.touch(target, 'clear', undefined)
    journal.flush()
  })
  history.trim()
  return losses.list()
}

function* planSnapshot(parts: RewriteParts, state: Captured): Job<StatePlan> {
  const { redaction } = parts
  const file = stateOfSnapshot(state)
  const below = (path: ModulePath): ModulePath[] =>
    keysAt(file.last, path).map((key) => [...path, key])
  // A snapshot lists no modules. One that is kept back lies under its file, and maybe under its store.
  const second = below([]).flatMap(below)
  parts.stores.expect([...second, ...second.flatMap(below)])
  const plan = yield* planState(parts, file, new Losses(), { redaction })
  yield* plan.builder.finish()
  return plan
}

/** What importing this state would not restore. Changes nothing. */
export function* checkState(parts: RewriteParts, state: Captured): Job<Loss[]> {
  return (yield* planSnapshot(parts, state)).losses.list()
}

/** Gives the app a state, as one entry, or as none if it has that state already. */
export function* setState(parts: RewriteParts, state: Captured): Job<void> {
  const plan = yield* planForPresent(parts, () => planSnapshot(parts, state))
  parts.journal.flush()
  const write = writerOf(parts, plan)
  if (write) writeQuietly(parts, () => parts.journal.change({ kind: 'replace' }, write))
}
