import type { Connection, ListedRecording } from '../connection/connection'
import { until } from '../ui/until'

/** Has the page look for unseen writes, and waits until what it found, and all before, has arrived. */
export async function catchUp(
  connection: Connection,
  from: ListedRecording,
  signal: AbortSignal,
): Promise<void> {
  const newest = from.origin === 'live' ? await from.send({ command: 'scan' }, { signal }) : 0
  const id = from.recording.value?.info.id
  await until(() => {
    const { partial, info, newest: arrived } = from.recording.value!
    const hasAll = !partial && ((arrived >= newest && !from.loading.value) || info.id !== id)
    return hasAll || !connection.recordings.value.includes(from)
  }, signal)
}
