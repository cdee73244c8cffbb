import { append } from '../../model/lists'
import { replaceMethod } from '../replace'
import { rawOf } from '../vue/marks'

export type Method = (...args: unknown[]) => unknown

/** Changes made to another library's objects, so that all of them can be undone. */
export class Patching {
  active = true
  private readonly undos = new Map<object, (() => void)[]>()

  /** `wrapper` runs in place of a method. One that something else has wrapped since only falls silent. */
  wrap(object: object, name: string, wrapper: (run: Method, ...args: unknown[]) => unknown): void {
    const isActive = (): boolean => this.active
    const undo = replaceMethod(object, name, (original) => {
      function replacement(this: unknown, ...args: unknown[]): unknown {
        return isActive()
          ? wrapper(original.bind(this), ...args)
          : Reflect.apply(original, this, args)
      }
      // A spy or an action keeps its marks, which its library may look for.
      return Object.setPrototypeOf(replacement, original)
    })
    this.onUndo(object, undo)
  }

  onUndo(owner: object, undo: () => void): void {
    append(this.undos, owner, undo)
  }

  undoFor(owner: object): void {
    this.undos
      .get(owner)
      ?.reverse()
      .forEach((undo) => undo())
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
