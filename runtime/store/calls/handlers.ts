import { table, type ModuleNode } from '../modules/module'

export interface BoundHandler {
  (payload: unknown): unknown
  /** Absent on one that a plugin added. */
  module?: ModuleNode
}

/** Sorts as a walk of the module tree would. */
export function inTreeOrder(a: ModuleNode | undefined, b: ModuleNode | undefined): number {
  if (!a || !b) return 0
  const [first, second] = [a.path, b.path]
  const fork = first.findIndex((key, depth) => key !== second[depth])
  if (fork < 0 || fork >= second.length) return first.length - second.length
  const keys = Object.keys(a.core.root.find(first.slice(0, fork))?.children ?? {})
  return keys.indexOf(first[fork]!) - keys.indexOf(second[fork]!)
}

/** The mutations or the actions of a store, by global type. */
export class Handlers {
  readonly byType = table<BoundHandler[]>()
  /** The handlers of shared types once more, as a plugin may wrap those that it finds. */
  private readonly shared = table<BoundHandler[]>()
  /** Shared types that gained a handler after the store was made. */
  private readonly unsorted = new Set<string>()
  /** Changes with the types, for those who remember what a path reached. */
  version = 0
  readonly has = (type: string): boolean => type in this.byType

  add(type: string, handler: BoundHandler): void {
    this.version++
    const handlers = this.byType[type]
    if (!handlers) this.byType[type] = [handler]
    else {
      this.shared[type] = [...(this.shared[type] ?? handlers), handler]
      handlers.push(handler)
      if (handler.module?.dynamic) this.unsorted.add(type)
    }
  }

  /** Takes out one handler. A module may have several of one type. */
  remove(type: string, module: ModuleNode): void {
    this.version++
    const shared = this.shared[type] ?? []
    const own = shared.find((each) => each.module === module)
    const left = shared.filter((each) => each !== own)
    if (left.length) this.byType[type] = [...left]
    else delete this.byType[type]
    if (left.length > 1) this.shared[type] = left
    else delete this.shared[type]
  }

  /** In Vuex, any unregistration puts shared types' handlers in tree order. */
  sort(): void {
    for (const type of this.unsorted) {
      const handlers = this.shared[type]?.sort((a, b) => inTreeOrder(a.module, b.module))
      if (handlers) this.byType[type] = [...handlers]
    }
    this.unsorted.clear()
  }
}
