import type { JobOptions } from '../../model/job'
import type { Command, Loss } from '../../model/messages/commands'
import type { ListedRecording } from '../connection/connection'

/** What the app could not restore of a file. Undefined from the first release, which cannot say. */
export async function lossesIn(
  app: ListedRecording,
  command: Command<'checkLoad' | 'checkState'>,
  options: JobOptions,
): Promise<Loss[] | undefined> {
  const { value: status } = app.status
  return status && status.revision === undefined ? undefined : app.send(command, options)
}
