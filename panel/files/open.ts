import { runInSlices } from '../../model/job'
import { readRecording } from '../../model/files/file'
import { checkFileSize } from '../../model/files/file-text'
import type { PanelState } from '../panel-state'
import { withProgress } from '../ui/dialogs'

export async function bytesOfFile(file: File): Promise<ArrayBuffer> {
  checkFileSize(file.size)
  return file.arrayBuffer()
}

/** A file that cannot be read leaves the open recording as it is. */
export async function openFile({ connection, picked }: PanelState, file: File): Promise<void> {
  const recording = await withProgress('Opening the recording', async (options) =>
    runInSlices(readRecording(await bytesOfFile(file)), options),
  )
  if (recording) picked.value = connection.addFile(file.name, recording)
}
