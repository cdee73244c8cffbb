/** Names each piece of tracked state, and bounds how many the tree holds. */
import { moduleKey, type ModuleInfo, type ModulePath } from '../../../model/format/modules'
import { attempt } from '../../attempt'
import type { Fields } from '../../objects'
import type { OnEnd } from '../../recorder/source'
import type { Tree } from './tree'

/** A list may call one composable for each of its rows. */
const MOST_OF_A_NAME = 200
/** Of those whose owner has gone, and of each function's that have no owner to tell when they go. */
const MOST_KEPT = 20

export interface PlainState {
  /** A name, or a file and a function. A name that is in use gets a number. */
  path: ModulePath
  state: unknown
  actions?: string[]
  /** The refs of a file's top level, which share its module with its functions. */
  isFile?: true
  /** For one call of a composable: whether a scope will tell when it ends. */
  owner?: 'scope' | 'unknown'
  staysInPresent?: true
}

export interface PlainModule {
  /** Records a call. The caller gets what `run` returns, or a promise that follows it. `end` ends it ahead of that promise. */
  action(name: string, payload: unknown, run: (end?: OnEnd) => unknown): unknown
  /** Records some writes as one entry. */
  patch(name: string, payload: unknown, write: () => void): void
  /** Keeps the module in the tree for a while, marked, so that a late write to it can be seen. */
  loseOwner(): void
  remove(): void
}

/** `info` is there while the module is in the tree. */
interface Tracking {
  info?: ModuleInfo
  hasEnded?: true
  /** The living modules that asked for the same name, oldest first. */
  namesakes?: Set<Tracking>
}

function describe(path: ModulePath, { actions = [], staysInPresent }: PlainState): ModuleInfo {
  const prefix = `${path.at(-1)!.split('/').at(-1)}/`
  return {
    path,
    assets: actions.map((name) => ({ kind: 'action', name, type: prefix + name })),
    ...(staysInPresent && { staysInPresent }),
  }
}

export class PlainModules {
  private readonly gone = new Map<string, Tracking>()
  private readonly byName = new Map<string, Set<Tracking>>()
  private readonly ownerless = new WeakSet<Tracking>()
  private readonly warned = new Set<string>()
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
      const last = tree.hooks && tracking.info?.path.at(-1)
      return last && `${last.split('/').at(-1)}/${name}`
    }
    tree.whenPresent(() => tracking.hasEnded || this.show(tracking, given))
    return {
      action(name, payload, run) {
        const type = typeOf(name)
        if (!type) return run()
        const { journal, travel } = tree.hooks!
        return travel.inPresent(() => journal.action(type, payload, () => run(journal.earlyEnd())))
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
      loseOwner: () => end(() => this.markGone(tracking)),
      remove: () => end(() => this.remove(tracking)),
    }
  }

  private show(tracking: Tracking, given: PlainState): void {
    const { tree } = this
    if (given.isFile && tree.find(given.path))
      return tree.update((tracking.info = describe(given.path, given)), given.state as Fields)
    const key = moduleKey(given.path)
    const namesakes = this.byName.get(key) ?? new Set()
    if (namesakes.size >= MOST_OF_A_NAME) return this.warnOfTooMany(given.path)
    const path = this.freePath(given.path)
    const info = { ...describe(path, given), ...(given.owner && { owner: ++this.owners }) }
    tree.register((tracking.info = info), given.state)
    this.byName.set(key, (tracking.namesakes = namesakes.add(tracking)))
    if (given.owner !== 'unknown') return
    this.ownerless.add(tracking)
    const calls = [...namesakes].filter((each) => this.ownerless.has(each))
    if (calls.length > MOST_KEPT) this.remove(calls[0]!)
  }

  /** The first name that no living module has. One whose owner has gone gives way. */
  private freePath(wanted: ModulePath): ModulePath {
    for (let count = 1; ; count++) {
      const path = count === 1 ? wanted : [...wanted.slice(0, -1), `${wanted.at(-1)}#${count}`]
      const gone = this.gone.size > 0 && this.gone.get(moduleKey(path))
      if (gone) this.remove(gone)
      if (!this.tree.isTaken(path)) return path
    }
  }

  private warnOfTooMany(path: ModulePath): void {
    const name = path.join(' › ')
    if (!this.warned.has(name))
      this.tree.hooks?.journal.warn(
        `${name} is in use more than ${MOST_OF_A_NAME} times at once. The rest are not tracked.`,
      )
    this.warned.add(name)
  }

  private markGone(tracking: Tracking): void {
    if (!tracking.info) return
    tracking.namesakes?.delete(tracking)
    this.tree.update((tracking.info = { ...tracking.info, gone: true }))
    this.gone.set(moduleKey(tracking.info.path), tracking)
    const [oldest] = this.gone.values()
    if (this.gone.size > MOST_KEPT) this.remove(oldest!)
  }

  private remove(tracking: Tracking): void {
    const { info } = tracking
    if (!info) return
    tracking.info = undefined
    tracking.namesakes?.delete(tracking)
    this.gone.delete(moduleKey(info.path))
    this.tree.unregister(info.path)
  }
}
