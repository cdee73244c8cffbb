/** `screen` and `why`: the answers that need the recorded screen. */
import { eventTitle } from '../../../model/events'
import type { Moment } from '../../../model/format/screen'
import { finish } from '../../../model/job'
import { formatElapsed, headOf } from '../../../model/queries/entries/describe'
import { summaryOf } from '../../../model/queries/entries/summary'
import { lastMoment, momentAfter } from '../../../model/queries/screen/moments'
import { outlineOf } from '../../../model/queries/screen/outline'
import { isHidden, screenAt, squeezed, type ScreenTree } from '../../../model/queries/screen/tree'
import { whoChanged, type Explanation } from '../../../model/queries/screen/who-changed'
import { originLines, originOf } from '../../../model/queries/story'
import type { Recording } from '../../../model/replica/recording'
import { momentOf } from '../../../runtime/open-recording'
import type { Asked } from '../recordings'
import type { Answer, Given } from './answer'

const MOST_MATCHES = 2
const MOST_VALUES = 4
const MOST_WRITES = 3

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`)

const momentFor = (recording: Recording, seq: number | undefined): Moment =>
  seq === undefined ? lastMoment(recording) : momentAfter(recording, momentOf(recording, seq))

function treeAt(recording: Recording, moment: Moment): ScreenTree {
  const tree = screenAt(recording, moment)
  if (tree) return tree
  throw new Error('No screen was recorded then. Use the Vite plugin, or page: { screen: true }.')
}

export function screen({ whole: recording }: Asked, { seq }: Given): Answer {
  const tree = treeAt(recording, momentFor(recording, seq))
  const outline = outlineOf(tree)
  return { lines: () => [`page ${tree.url}`, ...outline], json: () => ({ url: tree.url, outline }) }
}

const says = (text: string | undefined, wanted: string): boolean =>
  text !== undefined && squeezed(text).toLowerCase().includes(wanted)

const shownText = (node: ScreenTree): string =>
  isHidden(node) ? '' : (node.text ?? node.children.map(shownText).join(''))

/** The elements under a node that have text of their own. */
function textHoldersIn(node: ScreenTree): ScreenTree[] {
  if (isHidden(node)) return []
  const inner = node.children.flatMap(textHoldersIn)
  return node.children.some(({ text }) => text?.trim()) ? [node, ...inner] : inner
}

/** The innermost elements that show the text. One that several elements share leads to each of them. */
function elementsWith(node: ScreenTree, wanted: string): ScreenTree[] {
  if (isHidden(node) || node.text !== undefined) return []
  if (says(node.typed, wanted)) return [node]
  const inner = node.children.flatMap((child) => elementsWith(child, wanted))
  if (inner.length || !says(shownText(node), wanted)) return inner
  return node.children.some(({ text }) => says(text, wanted)) ? [node] : textHoldersIn(node)
}

function writeLines(recording: Recording, seqs: number[]): string[] {
  const lines = seqs.slice(-MOST_WRITES).flatMap((seq) => {
    const written = recording.entry(seq)
    if (!written) return `#${seq} is no longer held`
    const entry = headOf(recording, written)
    const summary = finish(summaryOf(recording, entry))
    return [`#${entry.seq} wrote ${summary}`, ...indented(originLines(originOf(recording, entry)))]
  })
  return seqs.length > MOST_WRITES
    ? [`(${seqs.length - MOST_WRITES} earlier writes)`, ...lines]
    : lines
}

function changeLines(recording: Recording, change: Explanation): string[] {
  const { kind, frame, before, names, render, reader, values, seqs, lastInput } = change
  if (kind === 'recorded')
    return ['is so in the oldest frame that has it; when and why it changed is unknown']
  const what = {
    text: `changed from ${JSON.stringify(before?.slice(0, 100))}`,
    typed: `held ${JSON.stringify(before?.slice(0, 100))} until it changed`,
    element: `had its ${names?.join(', ')} changed`,
    appeared: 'appeared',
  }[kind]
  const where = render ? `, in a render of ${render.component}${reader ? ` by ${reader}` : ''}` : ''
  const shown = values.slice(0, MOST_VALUES)
  const explained = seqs.filter((seq) => shown.some(({ writes }) => writes.includes(seq)))
  const causes = [
    ...shown.map(
      ({ text, before = 'unknown', after = 'unknown' }) => `read ${text}: ${before} → ${after}`,
    ),
    ...writeLines(recording, explained.length ? explained : seqs),
  ]
  const earlier = lastInput ? ` The last input before it was ${eventTitle(lastInput)}.` : ''
  return [
    `${what} at ${formatElapsed(frame.time)}${where}`,
    ...indented(
      causes.length ? causes : [`No recorded state is known to have caused it.${earlier}`],
    ),
  ]
}

export function why({ whole: recording }: Asked, { text = '', seq }: Given): Answer {
  const wanted = squeezed(text).toLowerCase()
  let moment = momentFor(recording, seq)
  let found = elementsWith(treeAt(recording, moment), wanted)
  const gone = found.length
    ? undefined
    : recording.screen
        .between(0, moment.frame)
        .findLast(({ nodes }) => nodes.some((node) => says(node.text, wanted)))
  if (gone) {
    moment = { seq: gone.after, frame: gone.number }
    found = elementsWith(treeAt(recording, moment), wanted)
  }
  if (!found.length)
    throw new Error(
      `The screen does not show ${JSON.stringify(text)}. "screen" prints what it shows.`,
    )
  const all = found
    .flatMap(({ id }) => whoChanged(recording, id, moment) ?? [])
    .sort((a, b) => (b.changes[0]?.frame.number ?? 0) - (a.changes[0]?.frame.number ?? 0))
    .map(({ title, changes }) => ({
      title,
      chain: changes.flatMap((each) => changeLines(recording, each)),
    }))
  const unlike = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]
  const more = unlike.length - MOST_MATCHES
  return {
    lines: () => [
      ...(gone ? [`It has left the screen. This is of the moment after #${gone.after}.`] : []),
      ...unlike.slice(0, MOST_MATCHES).flatMap(({ title, chain }) => [title, ...indented(chain)]),
      ...(more > 0
        ? [`${more} more places changed no later. Give more of the text, or --json.`]
        : []),
    ],
    json: () => all,
  }
}
