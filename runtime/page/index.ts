/** Watches the page for as long as any recorder wants it watched, and patches nothing otherwise. */
import type { EventFacts } from '../../model/events'
import { attempt } from '../attempt'
import { addressToKeep } from '../events/addresses'
import { watchConsole } from '../events/console'
import { addVueError, watchErrors } from '../events/error'
import { idOf, Inputs, type Input } from '../events/input'
import { listen } from '../events/listen'
import { watchRequests } from '../events/request'
import { watchRoutes } from '../events/route'
import type { EventSink, Running } from '../events/sink'
import { currentEcho } from '../recorder/context/echo'
import type { LiveEntry } from '../recorder/history/entry'
import { nextOrder } from '../recorder/history/ids'
import type { PageOptions, Recorder } from '../recorder/recorder'
import { undoAll, wrapMethod, type Undo } from '../replace'
import { appOfStore, knownApps } from '../vue/components'
import { noteRenders } from './render-notes'
import { Renders } from './renders'
import { StoreFeed } from './store-feed'

/** The app asks through `record`'s options, and a panel by a command. */
type Asker = 'app' | 'panel'

interface Member {
  feed: StoreFeed
  asked: Map<Asker, PageOptions>
  leave(): void
}

class PageWatch implements EventSink {
  readonly members = new Map<Recorder, Member>()
  private readonly inputs = new Inputs()
  private readonly renders = new Renders({
    beforeRenders: () =>
      this.members.forEach((_, { journal }) => journal.writing || journal.mark()),
    rendered: (tallies) => this.members.forEach(({ feed }) => noteRenders(tallies, feed)),
    failed: (error) => addVueError(this, error),
    readersOf: (raw, key) =>
      [...this.members.keys()].flatMap(({ tracker }) => tracker.vue.dependencies.readers(raw, key)),
  })
  private readonly undo: Undo

  constructor() {
    const undos = [watchRequests(this)]
    if (typeof window !== 'undefined' && typeof document !== 'undefined') {
      undos.push(
        this.inputs.watch((input) => this.addInput(input)),
        watchConsole(this),
        watchErrors(this),
        watchRoutes(this),
        listen(['click'], () => this.renders.findFirstApp()),
      )
    }
    this.undo = undoAll(undos)
  }

  join(recorder: Recorder, onLeave?: Undo): Member {
    const { history } = recorder
    recorder.journal.mark()
    const feed = new StoreFeed(recorder, this.inputs, this.renders.wakes)
    const leaveIfStopped = (): void => void (recorder.stopped && leave())
    const leave = (): void => {
      history.listeners.delete(leaveIfStopped)
      recorder.tracker.observer = undefined
      onLeave?.()
      if (this.members.size === 1) this.close()
      this.members.delete(recorder)
    }
    history.listeners.add(leaveIfStopped)
    recorder.tracker.observer = feed
    const member = { feed, asked: new Map(), leave }
    this.members.set(recorder, member)
    return member
  }

  private close(): void {
    watch = undefined
    this.renders.stop()
    this.undo()
  }

  private addInput(input: Input): void {
    if (currentEcho()) return
    for (const { feed } of this.members.values())
      if (!feed.recorder.mode.paused) feed.addInput(input)
  }

  running(): Running {
    const running = new Map()
    attempt(() =>
      this.members.forEach((member, { journal }) => running.set(member, journal.currentAction())),
    )
    return running
  }

  /** What an action caused belongs to that action's recorder. All else is added to every one. */
  add<Facts extends EventFacts>(
    describe: (keep: (address: string) => string) => Facts,
    begunIn?: Running | null,
  ): ((more: Partial<Facts>) => void) | undefined {
    if (currentEcho()) return undefined
    const updates: ((more: Partial<EventFacts>) => void)[] = []
    let cause: LiveEntry | undefined
    attempt(() => {
      let members = [...this.members.values()].filter(({ feed }) => !feed.recorder.mode.paused)
      for (const member of begunIn === null ? [] : members) {
        const { journal, history } = member.feed.recorder
        const { entry, echo } = journal.currentAction() ?? begunIn?.get(member) ?? {}
        if (echo) return
        if (entry && history.holds(entry) && entry.order! > (cause?.order ?? 0))
          [cause, members] = [entry, [member]]
      }
      // The writes and the input that came before it must be numbered before it.
      members.forEach(
        ({ feed: { recorder } }) => recorder.journal.writing || recorder.journal.mark(),
      )
      const input = this.inputs.current()
      if (input) idOf(input)
      const id = nextOrder()
      for (const { feed, asked } of members) {
        const withValues = [...asked.values()].some(({ queryValues }) => queryValues)
        const facts = describe((address) => addressToKeep(address, withValues))
        updates.push(feed.addEvent(id, facts, cause))
      }
    })
    if (!updates.length) return undefined
    return (more) => void attempt(() => updates.forEach((update) => update(more)))
  }
}

let watch: PageWatch | undefined

/** Vuex does not remember the app that it is installed in, and that may mount outside the document. */
function hearOfApps(store: object): Undo {
  const app = appOfStore(store)
  if (app) knownApps.add(new WeakRef(app))
  return wrapMethod(
    store,
    'install',
    (run, [given]) => (knownApps.add(new WeakRef(given as object)), run()),
  )
}

/** With no options, that asker no longer wants it. */
export function watchPage(
  recorder: Recorder,
  asker: Asker,
  options: PageOptions | undefined,
  store?: object,
): void {
  const member = watch?.members.get(recorder)
  if (!options) {
    if (member?.asked.delete(asker) && !member.asked.size) member.leave()
  } else if (member) member.asked.set(asker, options)
  else if (!recorder.stopped) {
    const onLeave = store && hearOfApps(store)
    ;(watch ??= new PageWatch()).join(recorder, onLeave).asked.set(asker, options)
  }
}

/** What `record`'s `page` option asks for. */
export function pageOptionsOf(page: unknown): PageOptions | undefined {
  if (typeof page === 'boolean') return page ? {} : undefined
  const { queryValues = false } = (page ?? {}) as PageOptions
  if (typeof page === 'object' && page && typeof queryValues === 'boolean') return { queryValues }
  throw new TypeError('page must be true, false or { queryValues: true }.')
}
