/** Watches the page for as long as any recorder wants it watched, and patches nothing otherwise. */
import type { EventFacts } from '../../model/events'
import { attempt } from '../../model/attempt'
import { addressToKeep } from '../events/addresses'
import { watchConsole } from '../events/console'
import { addVueError, watchErrors } from '../events/error'
import { idOf, Inputs, type Input } from '../events/input'
import { Repeats } from '../events/input/repeat'
import { listen } from '../events/listen'
import { describeLoad } from '../events/load'
import { watchRequests } from '../events/request'
import { watchSockets } from '../events/request/sockets'
import { watchRoutes } from '../events/route'
import type { EventSink, Running } from '../events/sink'
import { currentEcho } from '../recorder/context/echo'
import type { LiveEntry } from '../recorder/history/entry'
import { nextOrder } from '../recorder/history/ids'
import type { PageOptions, Recorder } from '../recorder/recorder'
import { isRouter, type Router } from '../recorder/travel/past-routes'
import { undoAll, wrapMethod, type Undo } from '../replace'
import { recordScreen } from '../screen'
import { appOfStore, knownApps } from '../vue/components'
import { EarlyEvents } from './early-events'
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

const hasDocument = (): boolean => typeof window !== 'undefined' && typeof document !== 'undefined'

class PageWatch implements EventSink {
  readonly members = new Map<Recorder, Member>()
  private readonly repeats = new Repeats(this)
  private readonly inputs = new Inputs((event) => this.repeats.of(event))
  private router: Router | undefined
  private readonly renders = new Renders({
    beforeRenders: () =>
      this.members.forEach((_, { journal }) => journal.writing || journal.mark()),
    rendered: (tallies) => this.members.forEach(({ feed }) => noteRenders(tallies, feed)),
    failed: (error) => addVueError(this, error),
    foundApp: ({ appContext }) => {
      const { $router } = appContext.config.globalProperties
      if (isRouter($router)) this.router ??= $router
      this.members.forEach((_, { travel }) => travel.routes.follow(this.router))
    },
    readersOf: (raw, key) =>
      [...this.members.keys()].flatMap(({ tracker }) => tracker.vue.dependencies.readers(raw, key)),
  })
  private readonly undo: Undo
  private early: EarlyEvents | undefined
  /** Undoes what is watched only while values are kept. */
  private undoValues: Undo | undefined

  constructor() {
    const undos = [watchRequests(this)]
    if (hasDocument()) {
      undos.push(
        this.inputs.watch((input) => this.addInput(input)),
        watchConsole(this),
        watchErrors(this),
        watchRoutes(this),
        listen(['click'], () => this.renders.findFirstApp()),
        listen(['pointerdown', 'keydown'], ({ isTrusted }) => isTrusted && this.learnFlush()),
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
      recordScreen(recorder, [])
      recorder.travel.routes.follow(undefined)
      onLeave?.()
      if (this.members.size === 1) this.close()
      this.members.delete(recorder)
      this.followValues()
    }
    history.listeners.add(leaveIfStopped)
    recorder.tracker.observer = feed
    recorder.travel.routes.follow(this.router)
    const member = { feed, asked: new Map(), leave }
    this.members.set(recorder, member)
    return member
  }

  get keepsValues(): boolean {
    return !!this.early || [...this.members.values()].some(({ feed }) => feed.keepsValues)
  }

  beginEarly(): void {
    this.early = new EarlyEvents()
    attempt(() => this.early!.add(describeLoad()))
    this.followValues()
  }

  /** Call it when what a member has asked for changes. */
  update({ feed, asked }: Member): void {
    const kept = feed.keepsValues
    feed.keepsValues = [...asked.values()].some(({ values }) => values)
    if (feed.keepsValues && !kept) {
      if (this.early) this.early.giveTo(feed)
      else if (hasDocument()) attempt(() => feed.addEvent(nextOrder(), describeLoad(), undefined))
      this.early = undefined
    }
    this.followValues()
  }

  private followValues(): void {
    if (this.keepsValues && hasDocument())
      this.undoValues ??= undoAll([this.repeats.watch(), watchSockets(this)])
    else {
      this.undoValues?.()
      this.undoValues = undefined
    }
  }

  private close(): void {
    this.early = undefined
    watch = undefined
    this.renders.stop()
    this.undo()
  }

  /**
   * A store that is made during Vue's flush cannot learn how flushes are queued, and then each prop that
   * a render passes costs a look at the stack. At the start of a user's input, no flush is under way.
   */
  private learnFlush(): void {
    this.members.forEach((_, { tracker }) => tracker.vue.learn())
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
    if (this.early && !this.members.size)
      return this.early.add(describe((address) => addressToKeep(address, true)))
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
        const withValues = feed.keepsValues || [...asked.values()].some((each) => each.queryValues)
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
  let member = watch?.members.get(recorder)
  if (!options) {
    if (member?.asked.delete(asker) && !member.asked.size) return member.leave()
  } else if (member) member.asked.set(asker, options)
  else if (!recorder.stopped) {
    const onLeave = store && hearOfApps(store)
    member = (watch ??= new PageWatch()).join(recorder, onLeave)
    member.asked.set(asker, options)
  }
  if (member) watch!.update(member)
  const asked = watch?.members.get(recorder)?.asked
  if (asked) recordScreen(recorder, [...asked.values()])
}

/** Begins before the page has a store, for the first recorder that will keep values. */
export function watchPageEarly(): void {
  if (!watch) (watch = new PageWatch()).beginEarly()
}

export const keepsValuesForPanel = (recorder: Recorder): boolean =>
  !!watch?.members.get(recorder)?.asked.get('panel')?.values

/** What `record`'s `page` option asks for. */
export function pageOptionsOf(page: unknown): PageOptions | undefined {
  if (typeof page === 'boolean') return page ? {} : undefined
  const { queryValues = false, values = false, screen = false } = (page ?? {}) as PageOptions
  const areFlags = [queryValues, values, screen].every((each) => typeof each === 'boolean')
  if (typeof page === 'object' && page && areFlags) return { queryValues, values, screen }
  throw new TypeError('page must be true, false or options such as { values: true }.')
}
