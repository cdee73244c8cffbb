import type { AssetKind, ModulePath } from '../../../model/format/modules'
import type { LocalContext, ModuleAssets, ModuleDefinition } from '../../types/modules'
import type { Core } from '../core'
import type { StoreScope } from './scope'

export type Definition = ModuleDefinition<unknown, unknown>
export type State = Record<string, unknown>
export type Handler = (...args: unknown[]) => unknown

/** A getter, mutation or action of one mounted module. */
export interface Asset {
  readonly module: ModuleNode
  readonly kind: AssetKind
  readonly name: string
  readonly type: string
  readonly root: boolean
  readonly handler: Handler
}

/** One mount of a module definition. */
export class ModuleNode {
  /** An object rather than a Map, so that numeric keys come first as they do in Vuex. */
  children: Record<string, ModuleNode> | undefined
  scope!: StoreScope
  assets: Asset[] = []
  mounted = false
  /** The state that it was registered with, and how to get such a state again. */
  firstState: unknown
  freshState: (() => unknown) | undefined
  context: LocalContext | undefined
  /** From `mergeInContext` and `mergeInModule`. */
  extras: object | undefined
  merged: ModuleAssets<unknown, unknown>[] | undefined
  /** Its state when last looked up: as its parent holds it, and as its handlers get it. */
  heldState: unknown
  localState: unknown
  private knownPath: ModulePath | undefined

  constructor(
    readonly core: Core,
    readonly parent: ModuleNode | undefined,
    readonly key: string,
    public definition: Definition,
    readonly dynamic: boolean,
  ) {}

  get path(): ModulePath {
    return (this.knownPath ??= this.parent ? [...this.parent.path, this.key] : [])
  }

  get opensScope(): boolean {
    return this.scope !== this.parent?.scope
  }

  /** This module and all below it, parents first. */
  subtree(found: ModuleNode[] = []): ModuleNode[] {
    found.push(this)
    for (const key in this.children) this.children[key]!.subtree(found)
    return found
  }

  find(path: ModulePath): ModuleNode | undefined {
    return path.reduce<ModuleNode | undefined>((module, key) => module?.children?.[key], this)
  }
}

export function describeModule(path: ModulePath): string {
  return path.length ? `module "${path.join('.')}"` : 'the root module'
}

export const isObject = (value: unknown): value is State =>
  typeof value === 'object' && value !== null

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key)

/** An object in which no key is special. */
export const table = <Value>(): Record<string, Value> => Object.create(null)
