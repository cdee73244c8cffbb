/** The state outside stores, as a tree of modules. Each change of the tree is one entry. */
import { moduleKey, type ModuleInfo, type ModulePath } from '../../../model/format/modules'
import type { Fields } from '../../objects'
import type { Hooks, Source, StoreChange } from '../../recorder/source'
import { vue } from '../../vue-api'

/** How often changes that wait for the present look whether it has come. */
const LOOK_MS = 20

interface Branch {
  info: ModuleInfo
  state: unknown
  /** The keys that its own code gave it. */
  refs: string[]
}

export type TreeListener = Required<Pick<Source, 'beforeWrite' | 'expect'>>

export class Tree {
  readonly holder = vue().reactive({ data: {} as unknown })
  /** Undefined while nothing records. */
  hooks: Hooks | undefined
  listener: TreeListener | undefined
  private readonly branches = new Map<string, Branch>()
  private readonly waiting: (() => void)[] = []
  private timer: ReturnType<typeof setInterval> | undefined

  get root(): Fields {
    return vue().toRaw(this.holder).data as Fields
  }

  /** Parents first. */
  modules(): ModuleInfo[] {
    return [{ path: [], assets: [] }, ...Array.from(this.branches.values(), ({ info }) => info)]
  }

  find(path: ModulePath): Branch | undefined {
    return this.branches.get(moduleKey(path))
  }

  /** Whether a key of the state is in use, by a module or by a file's own ref. A loaded file's keys wait for their modules. */
  isTaken(path: ModulePath): boolean {
    return !!this.find(path) || !!this.find(path.slice(0, -1))?.refs.includes(path.at(-1)!)
  }

  /**
   * Travel mounts and unmounts components, and must make no entries. So the tree stays as it is
   * until the app is back in the present.
   */
  whenPresent(work?: () => void): void {
    const { hooks, waiting } = this
    if (work) waiting.push(work)
    const isAway = hooks && !hooks.travel.isIdle
    if (isAway) {
      if (waiting.length) this.timer ??= setInterval(() => this.whenPresent(), LOOK_MS)
      return
    }
    clearInterval(this.timer)
    this.timer = undefined
    while (waiting.length) waiting.shift()!()
  }

  /** A module inside a file brings the file's own module with it. */
  register(info: ModuleInfo, state: unknown): void {
    const above = info.path.slice(0, -1)
    const isFirst = above.length > 0 && !this.find(above)
    const added = isFirst ? [above, info.path] : [info.path]
    this.change('register', added, () => {
      if (isFirst) this.put({ path: above, assets: [] }, {})
      this.put(info, state)
    })
  }

  /** `refs` join the module's state, in place of any that have their names. */
  update(info: ModuleInfo, refs: Fields = {}, change: StoreChange['change'] = 'update'): void {
    this.change(change, [info.path], () => {
      const branch = this.find(info.path)!
      branch.info = info
      branch.refs = [...new Set([...branch.refs, ...Object.keys(refs)])]
      for (const [name, ref] of Object.entries(refs)) replaceKey(branch.state as Fields, name, ref)
    })
  }

  unregister(path: ModulePath): void {
    this.change('unregister', [path], () => {
      delete vue().reactive(this.stateAbove(path)!)[path.at(-1)!]
      this.branches.delete(moduleKey(path))
    })
  }

  private stateAbove(path: ModulePath): Fields | undefined {
    return path.length > 1 ? (this.find(path.slice(0, -1))?.state as Fields) : this.root
  }

  private put(info: ModuleInfo, state: unknown): void {
    replaceKey(this.stateAbove(info.path)!, info.path.at(-1)!, state)
    this.branches.set(moduleKey(info.path), {
      info,
      state,
      refs: Object.keys(vue().toRaw(state) as object),
    })
  }

  private change(change: StoreChange['change'], paths: ModulePath[], work: () => void): void {
    const describe = (): ModuleInfo[] => paths.flatMap((path) => this.find(path)?.info ?? [])
    if (this.hooks)
      this.hooks.journal.change({ kind: 'module', change, module: paths[0], describe }, work)
    else work()
  }
}

/** It reads nothing through the proxy, so the component that is being set up gains no dependency. */
function replaceKey(raw: Fields, key: string, value: unknown): void {
  const proxy = vue().reactive(raw)
  // Or Vue would write into the ref that is there.
  if (vue().isRef(raw[key])) raw[key] = undefined
  proxy[key] = value
}
