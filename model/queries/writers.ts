/** Who wrote a value. The value is followed back through time, to where it was made. */
import { isRef, patchesByNode, sameValue, type Patch, type Value } from '../format/values'
import type { Job } from '../job'
import { countWhile } from '../lists'
import type { Recording } from '../replica/recording'
import type { StatePath, View } from '../replica/view'
import { Comparison, sameContents } from './compare'
import { Contents } from './contents'
import { Follower } from './identity/follower'
import { Step } from './identity/step'
import { preview } from './preview'

export interface Writer {
  seq: number
  /** Where the value lay just after the entry, and what it was then. */
  path: StatePath
  value: Value | undefined
  /** What it was just before. */
  before?: Value
  /** The entry replaced the value's object, or the value itself, by a copy. */
  byCopy: boolean
}

export interface Writers {
  upTo: number
  path: StatePath
  /** Newest first. */
  list: Writer[]
  /** The entries that replaced it or its object by a copy, and left the value as it was. */
  copies: Writer[]
}

export const samePath = (a: StatePath, b: StatePath): boolean =>
  a.length === b.length &&
  a.every((slot, depth) => slot.in === b[depth]!.in && sameValue(slot.key, b[depth]!.key))

/** Whether an object that an entry put at `path` is still at its earlier place too. */
function wasShared(recording: Recording, seq: number, earlier: StatePath): boolean {
  const arrival = new Step(recording, seq, true).cross(earlier)
  return !!arrival && arrival.foundAt === undefined
}

/** False for patches that only put equal copies in place. */
function changesSomething(views: [View, View], patches: Patch[]): boolean {
  const comparison = new Comparison(views)
  for (const [id, own] of patchesByNode(patches))
    for (const change of comparison.patched(id, own, [[], []]))
      if (change && change.kind !== 'replaced') return true
  return false
}

/**
 * The entries up to `seq` that wrote the value then at a path, or anything in it. `known` is an
 * earlier answer, which spares the search of what it covers if it is about the same value.
 */
export function* writersOf(
  recording: Recording,
  wanted: StatePath,
  seq: number,
  known?: Writers,
): Job<Writers> {
  if (seq <= recording.oldest) return { upTo: seq, path: wanted, list: [], copies: [] }
  const follower = new Follower(recording, wanted, seq)
  const found: Writers = { upTo: seq, path: follower.path, list: [], copies: [] }
  let value = follower.read(recording.at(seq))
  const contents = new Contents().swap(recording.at(seq), undefined, value)

  for (let at = seq; at > recording.oldest && !follower.lost; at--) {
    const { path } = follower
    if (at === known?.upTo && follower.leftAt === undefined && samePath(path, known.path)) {
      const held = (writers: Writer[]): Writer[] =>
        writers.slice(
          0,
          countWhile(writers, (writer) => writer.seq > recording.oldest),
        )
      found.list = found.list.concat(held(known.list))
      found.copies = found.copies.concat(held(known.copies))
      break
    }
    const within = recording.entry(at)?.patches?.filter(({ node }) => contents.has(node)) ?? []
    const crossing = follower.step(false)
    if (within.length || crossing) {
      const before = recording.at(at - 1)
      const earlier = follower.read(before)
      const isOther = !sameValue(earlier, value)
      const isNewHere =
        crossing === 'left' || (crossing === 'relocated' && wasShared(recording, at, follower.path))
      const [holder, oldHolder] = [path.at(-1), follower.path.at(-1)]
      const inCopy =
        crossing === 'shifted' && holder?.in === 'prop' && holder.node !== oldHolder?.node
      const views: [View, View] = [before, recording.at(at)]
      const wrote = isNewHere
        ? value !== undefined
        : changesSomething(views, within) || (isOther && !sameContents(views, [earlier, value]))
      const was = isNewHere ? undefined : earlier
      if (wrote) found.list.push({ seq: at, path, value, before: was, byCopy: inCopy })
      else if (!isNewHere && value !== undefined && (isOther || inCopy || within.length))
        found.copies.push({ seq: at, path, value, byCopy: true })
      contents.undo(before, within)
      if (isOther) contents.swap(before, value, (value = earlier))
    }
    if (crossing || at % 64 === 0) yield { done: seq - at, total: seq - recording.oldest }
  }
  return found
}

/** What a writer left there. Undefined for an object, of which the entry's summary says more. */
export function writtenText(recording: Recording, { seq, value }: Writer): string | undefined {
  if (value === undefined) return 'deleted'
  return isRef(value) ? undefined : `= ${preview(recording.at(seq), value, 60)}`
}
