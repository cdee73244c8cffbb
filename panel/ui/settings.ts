import * as v from 'valibot'
import { shallowRef, watch, type Ref } from 'vue'

/** A setting whose meaning changes takes a new name; this changes only if all of them do. */
const PREFIX = 'treeline:1:'

/**
 * A ref that is remembered; assign to it, as it is shallow. What is stored may be from another
 * release, and storage may be denied, so either falls back.
 */
export function useSetting<Value>(
  name: string,
  schema: v.GenericSchema<unknown, Value>,
  fallback: Value,
): Ref<Value> {
  function read(): Value {
    try {
      return v.parse(schema, JSON.parse(localStorage.getItem(PREFIX + name) ?? ''))
    } catch {
      return fallback
    }
  }

  const setting: Ref<Value> = shallowRef(read())
  watch(setting, (value) => {
    try {
      localStorage.setItem(PREFIX + name, JSON.stringify(value))
    } catch {
      // The setting still holds until the panel closes.
    }
  })
  return setting
}
