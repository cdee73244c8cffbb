/** Works out a load without touching the app, and then carries it out. */
import { ROOT_KEY } from '../../../../model/format/values'
import type { Job } from '../../../../model/job'
import { nodeOf, unwrap } from '../../../../model/replica/reading'
import type { Fields } from '../../../objects'
import { isCustomRef, writeRef } from '../../../vue/refs'
import { read, same, write } from '../../../shadow/content'
import type { Tracked } from '../../../shadow/patch'
import { writeLive, type Write } from '../../../shadow/live-write'
import type { Redaction } from '../../outbound/redaction/redaction'
import { writesFor } from '../fill'
import type { RewriteParts } from '../parts'
import { AppState } from './app-state'
import { Builder } from './builder'
import { Classes, type Class } from './classes'
import type { FileState } from './file-state'
import type { Losses } from './losses'
import { Pairing } from './pairing'

export interface StatePlan {
  file: FileState
  app: AppState
  pairing: Pairing
  classes: Classes
  builder: Builder
  losses: Losses
}

/** Builds the file's first state. */
export function* planState(
  parts: RewriteParts,
  file: FileState,
  losses: Losses,
  { classes: given = [], redaction }: { classes?: readonly Class[]; redaction?: Redaction },
): Job<StatePlan> {
  const { tracker, journal, history } = parts
  if (file.turns.some((view) => nodeOf(view, view.root)?.kind !== 'object'))
    throw new Error(
      file.isPlain ? 'A state must be an object.' : 'The state in the file is not an object.',
    )
  journal.scan()
  const app = new AppState(tracker.graph, redaction)
  yield* app.read()
  const pairing = new Pairing(parts, file, app, losses)
  yield* pairing.run()
  const classes = new Classes(tracker.graph, history, given)
  const builder = new Builder(parts, file, app, pairing, classes, losses)
  const root = builder.valueOf(unwrap(file.first, file.first.root)!)
  write(builder.draftOf(tracker.graph.holder), 'prop', ROOT_KEY, root)
  yield* builder.settle()
  return { file, app, pairing, classes, builder, losses }
}

/**
 * Gives a function that brings the app's objects to their drafts, and returns those that it wrote.
 * Undefined if they are there already.
 */
export function writerOf(
  { stores, tracker }: RewriteParts,
  { file, app, builder }: StatePlan,
): (() => Set<Fields>) | undefined {
  const { holder } = tracker.graph
  const root = read(builder.draftOf(holder), 'prop', ROOT_KEY)
  const work: [Fields, Write[]][] = []
  const quiet: Tracked[] = []
  for (const [target, draft] of builder.drafts) {
    if (target === holder) continue
    const writes = writesFor(target, draft, !file.isPlain)
    if (writes[1].length) work.push(writes)
    else if (target.kind === 'ref' && app.shallow.has(target.id)) quiet.push(target)
  }
  const isNewRoot = !same(root, stores.root())
  if (!work.length && !isNewRoot) return undefined
  const written = new Set(work.map(([raw]) => raw))
  // Vue does not see a write to the instance that a shallow ref holds.
  const stale = quiet.filter((ref) =>
    [...tracker.graph.reach([ref])].some(({ raw }) => written.has(raw)),
  )
  return () => {
    for (const [raw, writes] of work) writes.forEach((each) => writeLive(tracker, raw, each))
    for (const [ref, [write]] of work.filter(([raw]) => isCustomRef(raw))) {
      // Its setter may put the value off, or alter it.
      if (same(ref.value, write!.after)) continue
      writeRef(ref, write!.after, (object) => tracker.reactivity.reactive(object))
      tracker.vue.dependencies.triggerRef(ref)
    }
    stale.forEach(({ raw }) => tracker.vue.dependencies.triggerRef(raw))
    stores.setRoot(root)
    return written
  }
}
