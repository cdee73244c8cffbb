import { ref, shallowRef, toRaw } from 'vue'
import { copyData, isWritableRef } from '../store/state/copy'
import { isShallow } from '../vue/marks'

/** A copy of a state object that has refs of its own too. */
export function freshCopy<Data>(data: Data): Data {
  return copyData(data, (other) => {
    if (!isWritableRef(other)) return other
    return (isShallow(other) ? shallowRef : ref)(freshCopy(toRaw(other.value)))
  })
}
