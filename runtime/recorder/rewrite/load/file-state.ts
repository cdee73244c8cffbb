/** The state in a recording or a state file, as a load needs to know it. */
import type { Captured, NodeId, Slot } from '../../../../model/format/values'
import { pathText } from '../../../../model/queries/preview'
import { slotName } from '../../../../model/replica/matching/slots'
import type { Recording } from '../../../../model/replica/recording'
import { viewOfState } from '../../../../model/replica/state-view'
import type { View } from '../../../../model/replica/view'

export interface FileState {
  /** Gives every node as it first was, those that came later too. */
  first: View
  last: View
  /** The state at the start, at the end, and after each time that it was replaced. */
  turns: View[]
  /** The nodes that entries write to. */
  patched: Set<NodeId>
  /** The places, by `slotName`, that entries add or delete. */
  rekeyed: Set<string>
  /** A state file, which says nothing of refs, freezing or the order of keys. */
  isPlain: boolean
  isRedacted: boolean
}

export function stateOfRecording(recording: Recording): FileState {
  const { oldest, newest, entries, info } = recording
  const [first, last] = [recording.at(oldest), recording.at(newest)]
  const [patched, rekeyed, turns] = [new Set<NodeId>(), new Set<string>(), [first, last]]
  for (const { seq, kind, patches } of entries) {
    if (seq <= oldest) continue
    if (kind === 'replace') turns.push(recording.at(seq))
    for (const patch of patches ?? []) {
      patched.add(patch.node)
      if ('key' in patch && (patch.before === undefined || patch.after === undefined))
        rekeyed.add(slotName(patch))
    }
  }
  return { first, last, turns, patched, rekeyed, isPlain: false, isRedacted: !!info.redacted }
}

export function stateOfSnapshot(state: Captured): FileState {
  const view = viewOfState(state)
  const [patched, rekeyed] = [new Set<NodeId>(), new Set<string>()]
  return {
    first: view,
    last: view,
    turns: [view],
    patched,
    rekeyed,
    isPlain: true,
    isRedacted: false,
  }
}

/** Where a node, or a place in it, lies in the first of these views that holds it. */
export function placeText(views: View[], id: NodeId, slot?: Slot): string {
  for (const view of views) {
    const path = view.pathOf(id)
    if (path) return pathText(view, slot && view.kindOf(id) !== 'ref' ? [...path, slot] : path)
  }
  return 'an object outside the state'
}
