/** A range of entries as a Vitest test. */
import { oneStore } from '../../replica/one-store'
import type { RecordedStore } from '../../format/stores'
import type { Masked } from '../../redaction/masks'
import type { Recording } from '../../replica/recording'
import { actionTest } from './action-test'
import { commitTest } from './commit-test'
import { testFile } from './test-file'

/** `storePath` is the file that exports `store`, or for Pinia the folder or file of the stores. */
export function writeTest(
  recording: Masked<Recording>,
  range: readonly [number, number],
  storePath: string,
  store: RecordedStore = recording.stores[0]!,
): string {
  if (range[0] <= recording.oldest)
    throw new Error('The state before these entries is no longer held.')
  const write = store.lacks.mutations ? actionTest : commitTest
  return testFile(write(oneStore(recording, store), range, storePath))
}
