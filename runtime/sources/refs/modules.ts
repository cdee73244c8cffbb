/** Names each piece of tracked state, and bounds how many the tree holds. */
import { moduleKey, type ModuleInfo, type ModulePath } from '../../../model/format/modules'
import { attempt } from '../../../model/attempt'
import type { Fields } from '../../objects'
import type { OnEnd } from '../../recorder/source'
import type { Tree } from './tree'

/** Of those whose owner has gone, and of each function's that have no owner to tell when they go. */
const MOST_KEPT = 20

export interface PlainState {
  /** A name, or a file and a function. A name that is in use gets a number. */
  path: ModulePath
  /** The number to try first. */
  number?: number
  state: unknown
  actions?: string[]
  leftOut?: string[]
  component?: number
  /** The refs of a file's top level, which share its module with its functions. */
  isFile?: true
  /** For one call of a composable: whether a scope will tell when it ends. */
  owner?: 'scope' | 'unknown'
  staysInPresent?: true
}

export interface PlainModule {
  /** For a call that no scope will end: whether later ones have pushed it out of the tree. */
  hasLeft(): boolean
  /** Records a call. The caller gets what `run` returns, or a promise that follows it. `end` ends it ahead of that promise. */
  action(name: string, payload: unknown, run: (end?: OnEnd) => unknown): unknown
  /** Records some writes as one entry. */
  patch(name: string, payload: unknown, write: () => void): void
  /** The keys of `state` join the module's, in place of any that have their names. */
  change(change: 'register' | 'update', given: Omit<PlainState, 'path'>): void
  /** Keeps the module in the tree for a while, marked, so that a late write to it can be seen. */
  loseOwner(): void
  remove(): void
}

/** `info` is there while the module is in the tree. */
interface Tracking {
  info?: ModuleInfo
  hasEnded?: true
  /** For a call that no scope will end: those of its function, oldest first. */
  namesakes?: Set<Tracking>
}

/** All instances share their calls' types. An entry's `from` says which one was called. */
const prefixOf = (path: ModulePath): string =>
  `${path.at(-1)!.split('/').at(-1)!.replace(/#\d+$/, '')}/`

function describe(path: ModulePath, given: Omit<PlainState, 'path'>): ModuleInfo {
  const { actions = [], leftOut, component, staysInPresent } = given
  const prefix = prefixOf(path)
  return {
    path,
    assets: actions.map((name) => ({ kind: 'action', name, type: prefix + name })),
    ...(!!leftOut?.length && { leftOut }),
    ...(component !== undefined && { component }),
    ...(staysInPresent && { staysInPresent }),
  }
}

export class PlainModules {
  private readonly gone = new Map<string, Tracking>()
  private readonly byName = new Map<string, Set<Tracking>>()
  private owners = 0

  constructor(readonly tree: Tree) {}

  add(given: PlainState): PlainModule {
    const { tree } = this
    const tracking: Tracking = {}
    const end = (work: () => void): void => {
      tracking.hasEnded = true
      tree.whenPresent(work)
    }
    /** Undefined if the module is not being recorded. */
    const typeOf = (name: string): string | undefined => {
      tree.whenPresent()
      return tree.hooks && tracking.info && prefixOf(tracking.info.path) + name
    }
    tree.whenPresent(() => tracking.hasEnded || this.show(tracking, given))
    return {
      action(name, payload, run) {
        const type = typeOf(name)
        if (!type) return run()
        const { journal, travel } = tree.hooks!
        return travel.inPresent(() => {
          journal.origin(tracking.info?.path)
          return journal.action(type, payload, () => run(journal.earlyEnd()))
        })
      },
      patch(name, payload, write) {
        const type = typeOf(name)
        if (!type) return write()
        const { journal, travel } = tree.hooks!
        // What it copies does not travel, so it has happened whoever set it off.
        const endWork = travel.beginWork()
        journal.beginMutation(type, payload)
        const result = attempt(write)
        journal.end('error' in result ? result : undefined)
        endWork()
      },
      change: (change, next) =>
        tree.whenPresent(() => {
          if (!tracking.info) return
          const { path, leftOut: _, ...kept } = tracking.info
          tracking.info = { ...kept, ...describe(path, next) }
          tree.update(tracking.info, next.state as Fields, change)
        }),
      hasLeft: () => !tracking.info && !!tracking.namesakes,
      loseOwner: () => end(() => this.markGone(tracking)),
      remove: () => end(() => this.remove(tracking)),
    }
  }

  private show(tracking: Tracking, given: PlainState): void {
    const { tree } = this
    const file = given.isFile && tree.find(given.path)
    if (file) {
      // With no refs of its own yet, it was there for its functions' modules.
      const change = file.refs.length ? 'update' : 'register'
      tracking.info = describe(given.path, given)
      return tree.update(tracking.info, given.state as Fields, change)
    }
    const path = this.freePath(given)
    const info = { ...describe(path, given), ...(given.owner && { owner: ++this.owners }) }
    tree.register((tracking.info = info), given.state)
    if (given.owner !== 'unknown') return
    const key = moduleKey(given.path)
    const calls = (tracking.namesakes = this.byName.get(key) ?? new Set())
    this.byName.set(key, calls.add(tracking))
    const [oldest] = calls
    if (calls.size > MOST_KEPT) this.remove(oldest!)
  }

  /** The first name that no living module has. One whose owner has gone gives way. */
  private freePath({ path: wanted, number = 1 }: PlainState): ModulePath {
    for (let count = number; ; count++) {
      const path = count === 1 ? wanted : [...wanted.slice(0, -1), `${wanted.at(-1)}#${count}`]
      const gone = this.gone.size > 0 && this.gone.get(moduleKey(path))
      if (gone) this.forget(gone)
      if (gone || !this.tree.isTaken(path)) return path
    }
  }

  private markGone(tracking: Tracking): void {
    if (!tracking.info) return
    this.tree.update((tracking.info = { ...tracking.info, gone: true }))
    this.gone.set(moduleKey(tracking.info.path), tracking)
    const [oldest] = this.gone.values()
    if (this.gone.size > MOST_KEPT) this.remove(oldest!)
  }

  private remove(tracking: Tracking): void {
    const { info } = tracking
    if (!info) return
    this.forget(tracking)
    this.tree.unregister(info.path)
  }

  private forget(tracking: Tracking): void {
    this.gone.delete(moduleKey(tracking.info!.path))
    tracking.namesakes?.delete(tracking)
    tracking.info = undefined
  }
}
