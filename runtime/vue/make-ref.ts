import type { Fields } from '../objects'
import { isShallow } from './marks'
import type { Reactivity } from './reactivity'
import { newRefLike } from './refs'

/** What `toRef` makes, with a reactive object of its own to hold the value. */
class BoxedRef {
  readonly __v_isRef = true
  readonly _key = 'held'

  constructor(readonly _object: Fields) {}

  get value(): unknown {
    return this._object.held
  }

  set value(value: unknown) {
    this._object.held = value
  }
}

export const isDeepRef = (ref: Fields): boolean => '_rawValue' in ref && !isShallow(ref)

/** An empty ref for the page's Vue, which cannot be imported. `like` is any of its deep refs. */
export function makeRef(like: Fields | undefined, reactivity: Reactivity): object {
  return (like && newRefLike(like)) ?? new BoxedRef(reactivity.reactive({ held: undefined }))
}
