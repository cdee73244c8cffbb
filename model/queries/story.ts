/** A recording in a few lines of text, for a terminal, a report or a coding agent. */
import { endingText, eventTitle, hasFailed } from '../events'
import type { Entry } from '../format/entries'
import { finish } from '../job'
import type { Recording } from '../replica/recording'
import { safeLine } from '../safe-line'
import { countOf, formatElapsed, isCall, payloadOf, titleOf } from './entries/describe'
import { requestsBefore } from './page/describe'
import { preview } from './preview'
import { bugsOf } from './problems/bugs'
import { EntryProblems, isWaste, likeliestFirst, PROBLEM_TITLES } from './problems/problems'
import { isQuietStep, stepSummary, stepTitle } from './steps/describe'
import { stepsOf, type Step } from './steps/steps'
import { formatLocation, traceOf } from './traces/frames'

const MOST_CHARACTERS = 2000
const MOST_BUGS = 4

function clipped(text: string, room: number): string {
  const line = safeLine(text)
  return line.length > room ? `${line.slice(0, room - 1)}…` : line
}

export const listedSteps = (recording: Recording): Step[] =>
  stepsOf(recording).all.filter((step) => !isQuietStep(recording, step))

/** `0:01.502  #4-#9  Click “Next”: skip 20 → 40, 2 more` */
export function stepLine(recording: Recording, step: Step): string {
  const [first, last] = [step.seqs[0], step.seqs.at(-1)]
  const seqs = first && (first === last ? `#${first}` : `#${first}-#${last}`)
  const words = [stepTitle(recording, step), finish(stepSummary(recording, [step]))]
  return [formatElapsed(step.start.time), seqs, words.filter(Boolean).join(': ')]
    .filter(Boolean)
    .join('  ')
}

/** `cart/add({id: 7})` */
function callText(recording: Recording, entry: Entry): string {
  const view = payloadOf(recording, entry)
  const given = view ? preview(view, view.root, 60).replace(/^Arguments\S* \[(.*)\]$/, '$1') : ''
  return `#${entry.seq} ${titleOf(entry)}(${given})`
}

export interface Origin {
  /** The entry if it is a call, and then the calls that led to it. */
  calls: string[]
  /** The last request that its action had made. */
  request?: string
  step?: string
  /** `src/cart.ts:12:5`, and that line's code. Only where traces were on. */
  source?: string
  code?: string
}

/** What led to an entry, as far as that is known. */
export function originOf(recording: Recording, entry: Entry): Origin {
  const calls: string[] = []
  let each: Entry | undefined = entry
  for (; each && calls.length < 3; each = recording.entry(each.cause ?? 0))
    if (isCall(each)) calls.push(callText(recording, each))
  const request = requestsBefore(recording, entry).at(-1)
  const step = stepsOf(recording).ofEntry(entry.seq)
  const isCause =
    step && !/background|unwatched/.test(step.kind) && !step.followed.includes(entry.seq)
  const { callSite } = traceOf(entry)
  return {
    calls,
    request: request && `${eventTitle(request)} ${endingText(request)}`,
    step: isCause ? stepTitle(recording, step) : undefined,
    source: callSite && formatLocation(callSite),
    code: callSite?.code,
  }
}

export function originLines({ calls, request, step, source, code }: Origin): string[] {
  const causes = [
    calls.length && `in ${calls.join(' in ')}`,
    request && `after ${request}`,
    step && `step: ${step}`,
  ]
  const lines = [causes.filter(Boolean).join('; '), source && `at ${source}  ${code ?? ''}`.trim()]
  return lines.filter((line) => !!line) as string[]
}

interface Suspect {
  seq: number
  text: string
}

/** The likeliest first. */
function suspectsOf(recording: Recording): Suspect[] {
  const bugs = bugsOf(recording).map(({ kind, text, seq }) => ({ seq, text: `${kind}: ${text}` }))
  const events = recording.page.events
    .filter((event) => event.kind === 'console' || (event.kind !== 'error' && hasFailed(event)))
    .map((event) => ({
      seq: event.after,
      text: `${event.kind}: ${eventTitle(event)} ${endingText(event)}`.trim(),
    }))
  const problems = likeliestFirst(finish(new EntryProblems(recording).update())).flatMap(
    (problem) => {
      const { kind, detail, place } = problem
      const isTold = kind === 'overwrite' || kind === 'unhandled-rejection' || isWaste(problem)
      if (isTold || !('seq' in place)) return []
      return { seq: place.seq, text: `${PROBLEM_TITLES[kind]}: ${detail}` }
    },
  )
  const unique = new Map<string, Suspect>()
  for (const each of [...bugs, ...problems, ...events])
    if (!unique.has(each.text)) unique.set(each.text, each)
  return [...unique.values()]
}

/** The command that tells more. No text of the page's goes into it, as a shell would run that. */
function nextCommand(
  { screen, newest }: Recording,
  suspect?: Suspect,
): [name: string, options: string] {
  if (suspect) return ['log', `--from ${Math.max(0, suspect.seq - 5)} --to ${suspect.seq + 1}`]
  return screen.newest
    ? ['why', '"the wrong text on the screen"']
    : ['state', `${newest} --depth 2`]
}

/** The steps, the likely bugs and the command to run next, in at most 2,000 characters. `file` is as a shell takes it. */
export function storyOf(recording: Recording, file = ''): string[] {
  const { entries, stores, oldest } = recording
  const command = (name: string, options: string): string =>
    ['treeline', name, file.length > 200 ? 'FILE' : safeLine(file), options]
      .filter(Boolean)
      .join(' ')
  const suspects = suspectsOf(recording)
  const names = stores.map(({ name }) => name).join(', ')
  const head = clipped(
    `${countOf(entries.length, 'entry', 'entries')}${oldest ? `, from #${oldest + 1} on` : ''}, in ${names}.`,
    120,
  )
  const more = suspects.length - MOST_BUGS
  const tail = [
    suspects.length ? 'Likely bugs:' : 'No race, error or failure was seen.',
    ...suspects.slice(0, MOST_BUGS).map(({ seq, text }) => `  ${clipped(`#${seq}  ${text}`, 180)}`),
    ...(more > 0 ? [`  ${more} more: see "problems", and "log is:failed".`] : []),
    `Next: ${command(...nextCommand(recording, suspects[0]))}`,
  ]

  // The newest steps get the room that is left, as a bug is reported once it has been seen.
  const steps = listedSteps(recording)
  const title = (count: number): string =>
    count < steps.length
      ? `The last ${count} of ${steps.length} steps ("steps" lists all):`
      : 'Steps:'
  let room = MOST_CHARACTERS - [head, title(steps.length - 1), ...tail, ''].join('\n').length
  const lines: string[] = []
  for (const step of steps.toReversed()) {
    const line = `  ${clipped(stepLine(recording, step), 130)}`
    if ((room -= line.length + 1) < 0) break
    lines.unshift(line)
  }
  return [head, ...(steps.length ? [title(lines.length)] : []), ...lines, ...tail]
}
