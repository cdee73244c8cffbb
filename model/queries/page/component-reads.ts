/** What a component reads, and who last wrote each value. */
import { identityOf } from '../../format/values'
import type { Job } from '../../job'
import { append } from '../../lists'
import type { ComponentRead } from '../../messages/page-commands'
import { locate, unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import type { StatePath } from '../../replica/view'
import { headOf } from '../entries/describe'
import { pathText, preview } from '../preview'
import { writersOf } from '../writers'
import { inputOf, pathOfReading, type InputEvent } from './describe'

export interface ValueRead {
  path: StatePath
  text: string
  value: string
  /** The entry that last wrote it or anything in it, and the input that set that off. */
  writer?: number
  /** What caused that entry. */
  cause?: number
  input?: InputEvent
}

export interface ReadGroup {
  /** Undefined for what the component reads itself. */
  getter: string | undefined
  /** The most recently written comes first. */
  values: ValueRead[]
}

/** Past this, the values in a list give way to the list. */
const MOST_VALUES = 12

const keyOf = (path: StatePath): string => path.map(({ key }) => `${identityOf(key)}\n`).join('')

/** Leaves out the objects that were read only on the way to another value. */
function leavesOf(paths: StatePath[]): StatePath[] {
  const passed = new Set(paths.flatMap((path) => path.map((_, at) => keyOf(path.slice(0, at)))))
  const leaves = paths.filter((path) => path.length && !passed.has(keyOf(path)))
  return [...new Map(leaves.map((path) => [keyOf(path), path])).values()]
}

function shorten(paths: StatePath[]): StatePath[] {
  let shown = leavesOf(paths)
  if (shown.length <= MOST_VALUES) return shown
  shown = leavesOf(
    shown.map((path) => {
      const inList = path.findIndex((slot) => slot.in !== 'prop')
      return inList > 0 ? path.slice(0, inList) : path
    }),
  )
  // An object that is used as a table has as many keys as a list has items.
  for (let depth = 8; shown.length > 4 * MOST_VALUES && depth > 0; depth--)
    shown = leavesOf(shown.map((path) => path.slice(0, depth)))
  return shown
}

export function* describeReads(
  recording: Recording,
  reads: ComponentRead[],
  seq: number,
): Job<ReadGroup[]> {
  const view = recording.at(seq)
  const paths = new Map<string | undefined, StatePath[]>([[undefined, []]])
  for (const { reading, through } of reads) {
    if ('getter' in reading && !paths.has(reading.getter)) paths.set(reading.getter, [])
    const path = pathOfReading(view, reading)
    if (path) append(paths, through, path)
  }
  const groups: ReadGroup[] = []
  for (const [getter, all] of paths) {
    const values: ValueRead[] = []
    for (const path of shorten(all)) {
      const [last] = (yield* writersOf(recording, path, seq)).list
      const entry = last && recording.entry(last.seq)
      values.push({
        path,
        text: pathText(view, path),
        value: preview(view, unwrap(view, locate(view, path)?.value), 60),
        writer: entry && headOf(recording, entry).seq,
        cause: entry && headOf(recording, entry).cause,
        input: entry && inputOf(recording, entry),
      })
    }
    values.sort((a, b) => (b.writer ?? 0) - (a.writer ?? 0))
    if (values.length || getter !== undefined) groups.push({ getter, values })
  }
  return groups
}
