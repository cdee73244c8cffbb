/** From a piece of the screen back to the values, the writes and the input behind it. */
import type { Entry } from '../../format/entries'
import type { Reading, Render } from '../../format/page'
import type { Moment } from '../../format/screen'
import { sameValue } from '../../format/values'
import { locate, nodeOf, unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import { placeOf } from '../changes'
import { nameReadings, type InputEvent, type NamedReading } from '../page/describe'
import { preview, sizeOf } from '../preview'
import { lastChanges, ownText, type ScreenChange } from './last-change'

/** Something that the render read, and that had changed. */
export interface ChangedValue extends NamedReading {
  before?: string
  after?: string
  /** 2 if the picked text has this value in it, 1 if it has this list's length, and else 0. */
  likeness: number
  /** Oldest first. Empty if it is not known which of the render's entries changed it. */
  writes: number[]
}

export interface Explanation extends ScreenChange {
  /** The outer component that read the values, where the render only got them as props. */
  reader?: string
  /** Those that the text shows come first. */
  values: ChangedValue[]
  /** All the entries that caused the render. Empty if no recorded state did. */
  seqs: number[]
  /** Only where no entry is known. It came before, which does not make it the cause. */
  lastInput?: InputEvent
}

export interface WhoChanged {
  /** The element's own text, or its tag. */
  title: string
  changes: Explanation[]
}

const ROOM = 60

/** The render itself, or the nearest around it, in the same update, that read something. */
function readerOf({ page }: Recording, render: Render): Render | undefined {
  const same = page.rendersOf(render.seqs[0]!).filter(({ after }) => after === render.after)
  let reader: Render | undefined = render
  for (let left = same.length; reader?.parent !== undefined && left > 0; left--) {
    const parent: string = reader.parent
    const above: Render[] = same.filter((each) => each !== reader && each.component === parent)
    reader = above.length === 1 ? above[0] : above.find(({ through }) => through)
  }
  return reader
}

function wrote({ patches = [] }: Entry, reading: Reading): boolean {
  return patches.some((patch) => {
    if (!('slot' in reading)) return 'whole' in reading && patch.node === reading.whole
    const place = placeOf(patch)
    const { node, key } = reading.slot
    if (patch.node !== node) return false
    return place.in === 'node' || place.in === 'item' || sameValue(place.key, key)
  })
}

/** `cart.count 2` is in "2 in all", and not in "12 in all". */
function shows(text: string, value: unknown): boolean {
  if (typeof value === 'number')
    return (
      text
        .match(/\d+(\.\d+)?/g)
        ?.map(Number)
        .includes(Math.abs(value)) ?? false
    )
  return typeof value === 'string' && value.trim() !== '' && text.includes(value.trim())
}

function describeValue(
  recording: Recording,
  { seqs, after: seq }: Render,
  reading: Reading,
  text: string,
): ChangedValue[] {
  const [named] = nameReadings(recording, [reading], seq)
  if (!named) return []
  const [was, now] = [recording.at(recording.nearestHeld(seqs[0]! - 1)), recording.at(seq)]
  let values
  let writes: number[]
  if ('getter' in named.place) {
    const runs = recording.runsByType.get(named.place.getter) ?? []
    const run = runs.findLast(({ after }) => after <= seq && after >= seqs[0]!)
    values = [runs.findLast(({ after }) => after < seqs[0]!)?.value, run?.value]
    writes = seqs.filter((each) => run?.because?.some((reason) => reason.seq === each))
  } else {
    const { path } = named.place
    values = [was, now].map((view) => unwrap(view, locate(view, path)?.value))
    writes = seqs.filter((each) => recording.entry(each) && wrote(recording.entry(each)!, reading))
  }
  const [before, after] = values
  const node = nodeOf(now, after)
  return [
    {
      ...named,
      before: before === undefined ? undefined : preview(was, before, ROOM, false),
      after: after === undefined ? undefined : preview(now, after, ROOM, false),
      likeness: shows(text, after) ? 2 : Number(!!node && shows(text, sizeOf(node))),
      writes: seqs.length === 1 ? seqs : writes,
    },
  ]
}

function explain(recording: Recording, change: ScreenChange, text: string): Explanation {
  const { frame } = change
  const id = change.render?.render
  const render =
    id === undefined ? undefined : recording.page.renders.findLast((each) => each.id === id)
  if (!render) {
    const input = recording.page.events.findLast(
      ({ kind, time }) => kind === 'input' && time <= frame.time,
    )
    const lastInput = change.kind === 'recorded' ? undefined : (input as InputEvent | undefined)
    return { ...change, values: [], seqs: [], lastInput }
  }
  const reader = readerOf(recording, render)
  const values = (reader?.through ?? [])
    .flatMap((reading) => describeValue(recording, reader!, reading, text))
    .filter((value, at, all) => all.findIndex((other) => other.text === value.text) === at)
    .sort((a, b) => b.likeness - a.likeness)
  return {
    ...change,
    reader: reader === render ? undefined : reader?.component,
    values,
    seqs: render.seqs,
  }
}

/** Undefined if the recorded screen has no such element at that moment. */
export function whoChanged(
  recording: Recording,
  id: number,
  { frame }: Pick<Moment, 'frame'>,
): WhoChanged | undefined {
  const { screen } = recording
  const element = screen.nodeAt(id, frame)
  if (!element) return undefined
  const text = ownText(screen, element, frame) || (element.typed ?? '')
  return {
    title: text ? `“${text.slice(0, 200)}”` : `<${element.tag}>`,
    changes: lastChanges(screen, id, frame).map((change) => explain(recording, change, text)),
  }
}
