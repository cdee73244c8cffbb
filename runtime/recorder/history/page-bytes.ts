import { bytesOfText } from '../../../model/text-bytes'
import type { EventNote, RenderNote } from './entry'
import { ENTRY_BYTES } from './history'

/** What news of the page counts toward the budget. */
export function bytesOfPageNote(note: EventNote | RenderNote): number {
  if ('happened' in note) return ENTRY_BYTES + bytesOfText(JSON.stringify(note.happened))
  const { seqs, instances } = note.render
  return 2 * ENTRY_BYTES + 8 * (seqs.length + instances.length + 6 * note.reads.length)
}
