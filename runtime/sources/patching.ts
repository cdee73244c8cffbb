import type { Fields } from '../objects'
import { rawOf } from '../vue/marks'

export type Method = (...args: unknown[]) => unknown

/** Changes made to another library's objects, so that all of them can be undone. */
export class Patching {
  active = true
  private readonly undos = new Map<object, (() => void)[]>()

  /** `wrapper` runs in place of a method. One that something else has wrapped since only falls silent. */
  wrap(
    object: object,
    name: string,
    wrapper: (run: Method, ...args: unknown[]) => unknown,
  ): Method {
    const holder = object as Fields
    const own = Object.hasOwn(holder, name)
    const original = holder[name] as Method
    const isActive = (): boolean => this.active
    function replacement(this: unknown, ...args: unknown[]): unknown {
      return isActive() ? wrapper(original.bind(this), ...args) : original.apply(this, args)
    }
    // A spy or an action keeps its marks, which its library may look for.
    holder[name] = Object.setPrototypeOf(replacement, original)
    this.onUndo(object, () => {
      if (holder[name] !== replacement) return
      if (own) holder[name] = original
      else delete holder[name]
    })
    return replacement
  }

  onUndo(owner: object, undo: () => void): void {
    this.undos.set(owner, [undo, ...(this.undos.get(owner) ?? [])])
  }

  undoFor(owner: object): void {
    this.undos.get(owner)?.forEach((undo) => undo())
    this.undos.delete(owner)
  }

  undoAll(): void {
    this.active = false
    for (const owner of [...this.undos.keys()]) this.undoFor(owner)
  }
}

/** Replaces the root that a reactive `{ data }` holds. The function returned tells Vue. */
export function setData(holder: { data: unknown }, state: unknown): () => void {
  const raw = rawOf(holder)
  raw.data = state
  return () => {
    raw.data = undefined
    holder.data = state
  }
}
