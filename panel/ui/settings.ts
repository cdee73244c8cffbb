import { useStorage } from '@vueuse/core'
import * as v from 'valibot'
import type { Ref } from 'vue'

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
  return useStorage(PREFIX + name, fallback, undefined, {
    serializer: { read: (text) => v.parse(schema, JSON.parse(text)), write: JSON.stringify },
    shallow: true,
    writeDefaults: false,
    listenToStorageChanges: false,
    // The setting still holds until the panel closes.
    onError() {},
  })
}
