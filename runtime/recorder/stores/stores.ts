/**
 * A recorder's stores, which the rest of it treats as one. With a single store, the root state and the
 * module paths are that store's own. With several, the root is an object that holds each by its name.
 */
import type { ModuleInfo, ModulePath } from '../../../model/format/modules'
import type { Fields } from '../../objects'
import type { LiveGetter } from '../../vue/computed'
import type { Dependencies, Effect } from '../../vue/dependencies'
import type { RecordedEntry } from '../history/entry'
import type { Source } from '../source'
import { GetterIds } from './getter-ids'
import { Member } from './member'

export class Stores {
  readonly members: Member[] = []
  /** Each store's root state, by name. Undefined while there is one store. */
  roots: Fields | undefined
  /** Told before `roots` takes a store's new root, which Vue does not see. */
  onNewRoot: ((name: string) => void) | undefined
  private readonly getterIds = new GetterIds<Member>()

  add(source: Source, name: string): Member {
    const member = new Member(source, name, this.getterIds)
    this.members.push(member)
    return member
  }

  /** For one of several stores. */
  remove(member: Member): void {
    this.members.splice(this.members.indexOf(member), 1)
    this.getterIds.forget(member)
    this.onNewRoot!(member.name)
    delete this.roots![member.name]
  }

  /** The store that a module path leads into. */
  at(path: ModulePath | undefined): Member | undefined {
    return this.members.find((member) => member.holds(path))
  }

  get sources(): Source[] {
    return this.members.map(({ source }) => source)
  }

  /** The root state, untracked. A module's state lies at its path in it. */
  root(): unknown {
    const { roots, members } = this
    if (!roots) return members[0]!.source.root()
    for (const member of members) this.share(roots, member)
    return roots
  }

  /** Gives the app a root that the recorder has put in place, or the new roots that `roots` holds. */
  setRoot(root: unknown): void {
    if (root !== this.root()) this.members[0]!.source.setRoot(root)
  }

  /** Runs the recorder's own writes, which strict mode must allow. */
  allowWrites(write: () => void, from = 0): void {
    const member = this.members[from]
    if (member) member.source.allowWrites(() => this.allowWrites(write, from + 1))
    else write()
  }

  /** The watchers through which subscribers hear of direct writes. Travel never wakes them. */
  subscribers(dependencies: Dependencies): Effect[] {
    return this.sources.flatMap((source) => source.subscribers?.(dependencies) ?? [])
  }

  /** The objects and refs that a store reads directly, not by their path. A load must fill them. */
  bound(): object[] {
    return this.sources.flatMap((source) => source.bound?.() ?? []).concat(this.roots ?? [])
  }

  /** Every module as it is now, parents first. */
  modules(): ModuleInfo[] {
    const modules = this.members.flatMap(({ source, describe }) => source.modules().map(describe))
    return this.roots ? [{ path: [], assets: [] }, ...modules] : modules
  }

  hasModule(path: ModulePath): boolean {
    return !path.length || !!this.ask(path, (source, own) => source.hasModule(own))
  }

  /** Whether the app may yet make a module that it lacks, as it makes a store when it first uses one. */
  mayMake(path: ModulePath): boolean {
    const member = this.at(path)
    return !member || !!member.source.makesModulesOnUse
  }

  expect(paths: ModulePath[]): void {
    for (const member of this.members)
      member.source.expect?.(
        paths.filter((path) => member.holds(path)).map((path) => member.inner(path)),
      )
  }

  /** Runs today's handlers of a recorded mutation and tells no subscriber. False if it has none. */
  runMutation({ type, path, from }: RecordedEntry, payload: unknown, root?: boolean): boolean {
    const member = this.at(from)
    member?.origin(from && member.inner(from), path, root)
    try {
      return !!member?.source.runMutation?.(type!, payload)
    } finally {
      member?.origin()
    }
  }

  /** Must not run the getter unless `run` is set. */
  readGetter(id: string, run: boolean): LiveGetter {
    const found = this.getterIds.find(id)
    return found?.store.source.readGetter?.(found.type, run) ?? { status: 'unknown' }
  }

  /** Asks the store that a module path leads into, by its own path for that module. */
  ask<Answer>(
    path: ModulePath,
    question: (source: Source, own: ModulePath) => Answer,
  ): Answer | undefined {
    const member = this.at(path)
    return member && question(member.source, member.inner(path))
  }

  /** Either side may have a new root: the app by replacing its state, or the recorder by travel, an edit or a load. */
  private share(roots: Fields, member: Member): void {
    const { source, name } = member
    // Travel has gone back to before the store joined.
    if (!Object.hasOwn(roots, name)) return
    if (roots[name] !== member.root) {
      member.root = roots[name]
      source.allowWrites(() => source.setRoot(member.root))
    } else if (source.root() !== member.root) {
      this.onNewRoot?.(name)
      roots[name] = member.root = source.root()
    }
  }
}
