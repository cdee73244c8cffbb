import { ref, shallowRef, toRaw } from 'vue'
import { copyData, isWritableRef } from '../store/state/copy'

/** A copy of a state object that has refs of its own too. */
export function freshCopy<Data>(data: Data): Data {
  return copyData(data, (other) => {
    if (!isWritableRef(other)) return other
    return (other.__v_isShallow ? shallowRef : ref)(freshCopy(toRaw(other.value)))
  })
}
