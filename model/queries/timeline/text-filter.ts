/** Whether an entry has a word: in its name, its payload, its result or the values that it changed. */
import { capturesOf, type Entry } from '../../format/entries'
import { isRef, slotsOf, type NodeId, type Value } from '../../format/values'
import type { Recording } from '../../replica/recording'
import type { View } from '../../replica/view'
import { eachChange } from '../diff'
import { isCall, piecesOf } from '../entries/describe'
import { nameOf } from '../entries/summary'
import { preview } from '../preview'

/** An object that was searched in full for one entry gets so many looks for the next. */
const LOOKS_AGAIN = 200

export function textTest(recording: Recording, word: string): (entry: Entry) => boolean {
  const wanted = word.toLowerCase()
  const has = (text: string): boolean => text.toLowerCase().includes(wanted)
  /** Without this, a long list that is every entry's payload would be searched for each. */
  const searched = new Set<NodeId>()

  function holds(view: View, value: Value | undefined): boolean {
    const seen = new Set<NodeId>()
    const pending = value === undefined ? [] : [value]
    let looks = LOOKS_AGAIN
    for (const next of pending) {
      if (!isRef(next)) {
        if (has(typeof next === 'string' ? next : preview(view, next, Infinity))) return true
        continue
      }
      const isKnown = searched.has(next.ref)
      const node = !seen.has(next.ref) && (!isKnown || looks > 0) && view.node(next.ref)
      if (!node) continue
      seen.add(node.id)
      if ((node.kind === 'date' || node.kind === 'regexp') && has(preview(view, next))) return true
      for (const [slot, held] of slotsOf(node)) {
        if (isKnown && looks-- <= 0) break
        if (slot.in === 'entry' || (slot.in === 'prop' && node.kind === 'object'))
          pending.push(slot.key)
        // An error's stack names every function and file on the way.
        if (node.kind !== 'error' || slot.key !== 'stack') pending.push(held)
      }
    }
    for (const id of seen) if (id > 0) searched.add(id)
    return false
  }

  function changed(seq: number): boolean {
    let views: [View, View] | undefined
    for (const change of eachChange(recording, seq - 1, seq)) {
      if (!change) continue
      views ??= [recording.at(seq - 1), recording.at(seq)]
      const name = change.path?.findLast((slot) => slot.in !== 'item')
      if (name && holds(views[1], name.key)) return true
      if (change.kind === 'moved' || change.kind === 'replaced') continue
      if (holds(views[0], change.before) || holds(views[1], change.after)) return true
    }
    return false
  }

  return (entry) => {
    if (has(nameOf(recording, entry)) || (isCall(entry) && has(entry.type))) return true
    if (entry.lateFrom && has(entry.lateFrom)) return true
    if (isCall(entry) && has(entry.path)) return true
    const pieces = piecesOf(recording, entry)
    for (const [, captured, seq] of pieces.flatMap(capturesOf))
      if (holds(recording.captured(captured, seq), captured.value)) return true
    return pieces.some(({ seq, patches }) => patches && changed(seq))
  }
}
