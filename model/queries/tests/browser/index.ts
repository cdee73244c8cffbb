/** A recording as a Playwright spec, and the data file that it replays. */
import type { LoadFacts } from '../../../events/load'
import type { PageEvent } from '../../../format/page'
import type { PageStorage, ReplayFile } from '../../../format/replay'
import type { Masked } from '../../../redaction/masks'
import type { Recording } from '../../../replica/recording'
import { formatElapsed } from '../../entries/describe'
import { bugsOf } from '../../problems/bugs'
import { indent } from '../source-text'
import { gestureCode, literal, options, STAND_INS, withStandIns } from './code'
import { screenChecks } from './last-screen'
import { movesOf, type Move } from './moves'
import { exchangesOf, type Exchange } from './requests'

export interface BrowserTest {
  spec: string
  /** The text of the file `<name>.replay.json`, which lies beside the spec. */
  data: string
  /** What the test cannot replay. The spec begins with these too. */
  gaps: string[]
}

type Load = PageEvent & LoadFacts

const MOST_LISTED = 10
const NO_STORAGE: PageStorage = { local: {}, session: {}, cookies: {} }

/** Stands for the origin of a page whose start is not held. */
const SOME_ORIGIN = 'http://page.invalid'

const NOTHING_KEPT =
  'This recording has no typed values or bodies, so it cannot be replayed. Record under the Vite plugin, or with the page option { values: true }.'

function listed(lines: string[]): string[] {
  const all = [...new Set(lines)]
  const more = all.length - MOST_LISTED
  return more > 1 ? [...all.slice(0, MOST_LISTED), `And ${more} more.`] : all
}

function startGaps({ entries, info }: Recording, load: Load | undefined): string[] {
  const gaps = (load?.leftOut ?? []).map((key) => `The stored ${literal(key)}: it was too large.`)
  if (!load) gaps.push('The start of the session: it was evicted or cleared, with its storage.')
  if (load?.late) gaps.push('The start of the session: recording began after the page had loaded.')
  if (entries.some(({ kind }) => kind === 'gap')) gaps.push('What happened while paused.')
  if (entries.some(({ kind }) => kind === 'edit')) gaps.push('Edits made in the panel.')
  if (/^(continue|replay)$/.test(info.origin))
    gaps.push('The rewriting of the history from the panel.')
  return gaps
}

/** The inputs and the answers in their order, and the time of the last. */
function stepLines(moves: Move[], exchanges: Exchange[], start: number): [string[], number] {
  const answers = exchanges.flatMap(({ event, request }) =>
    request?.answer ? { order: event.ended ?? event.id, request } : [],
  )
  let now = 0
  const lines = [...moves, ...answers]
    .sort((a, b) => a.order - b.order)
    .flatMap((step) => {
      if ('request' in step) {
        const { name, answer } = step.request
        now = answer!.at = Math.max(now, answer!.at)
        return `await replay.answer(${literal(name)})`
      }
      // Vue ignores a bubbling event in the millisecond in which its listener was added.
      now = Math.max(now + 1, Math.round(step.time - start))
      const code = gestureCode(step.gesture)
      return code ? `await replay.at(${now}, () => ${code})` : []
    })
  return [lines, now]
}

const ADVICE = {
  race: 'The recording has a race. This fails until it is fixed.',
  error: 'The recording has an uncaught error. This fails until it is fixed.',
  'failed action': 'An action failed in the recording. If it should, check the screen instead.',
}

function checkLines(recording: Recording, moves: Move[], until: number): string[] {
  const bugs = bugsOf(recording).filter(({ time }) => time < until)
  // An app may well handle an action that fails, such as a mistyped password.
  const certain = bugs.filter(({ kind }) => kind !== 'failed action')
  const chosen = certain.length ? certain : bugs
  const texts = chosen.length
    ? []
    : screenChecks(
        recording,
        moves.map(({ time }) => time),
        until,
      )
  if (texts.length)
    return [
      '// This is what the screen showed. Correct any text that was wrong, and fix the app.',
      ...texts,
    ]
  if (!chosen.length)
    return [
      '// Add a check of what the screen should show.',
      'expect(await treeline.bugs()).toEqual([])',
    ]
  return [...new Set(chosen.map(({ kind }) => kind))].flatMap((kind) => [
    `// ${ADVICE[kind]}`,
    ...listed(chosen.flatMap((bug) => (bug.kind === kind ? literal(bug.text) : []))).map(
      (text) => `//   ${text}`,
    ),
    `expect(await treeline.bugs(${literal(kind)})).toEqual([])`,
  ])
}

function useLine({ viewport, locale, timeZone, dark }: Load): string {
  const fields = [
    `viewport: ${options({ width: viewport.width, height: viewport.height })}`,
    `locale: ${literal(locale)}`,
    `timezoneId: ${literal(timeZone)}`,
    ...(dark ? [`colorScheme: 'dark'`] : []),
  ]
  return `test.use({\n${indent(fields.join(',\n'))},\n})`
}

function storageOf({ storage }: Load): PageStorage {
  const each = (items: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(items).map(([key, text]) => [key, withStandIns(text)]))
  return {
    local: each(storage.local),
    session: each(storage.session),
    cookies: each(storage.cookies),
  }
}

/** `name` is the spec's file name without its endings. What began at the time `until` or later is left out. */
export function writeBrowserTest(
  recording: Masked<Recording>,
  name: string,
  until = Infinity,
): BrowserTest {
  const { events } = recording.page
  const load = events.find((event) => event.kind === 'load')
  const moves = movesOf(recording).filter(({ time }) => time < until)
  if (!load && !moves.length) throw new Error(NOTHING_KEPT)
  const start = load?.time ?? events[0]!.time
  const first = load?.url ?? events.find((event) => event.kind === 'route')?.from ?? '/'
  if (!URL.canParse(withStandIns(first), SOME_ORIGIN))
    throw new Error('The address of the page cannot be read.')
  const address = new URL(withStandIns(first), SOME_ORIGIN)

  // A request that began later stays in the file, as the replayed app may make it a little sooner.
  const exchanges = exchangesOf(recording, address, start).filter(
    ({ event }) => event.id > (load?.id ?? 0),
  )
  for (const { event, request } of exchanges)
    if (request && event.time + (event.duration ?? 0) >= until) request.answer = undefined
  const [steps, lastStep] = stepLines(moves, exchanges, start)
  const lastTime = [...events, ...recording.entries, ...recording.screen.frames].reduce(
    (last, { time }) => (time < until ? Math.max(last, time) : last),
    start,
  )
  const end = Math.ceil(lastTime - start)
  const checks = checkLines(recording, moves, until)

  const gaps = listed([
    ...startGaps(recording, load),
    ...moves
      .filter(({ gesture }) => !gestureCode(gesture))
      .map(({ gesture, time }) => `The ${literal(gesture.action)} at ${formatElapsed(time)}.`),
    ...exchanges.flatMap(({ event: { time, method, url }, gap }) =>
      gap && time < until ? `${literal(`${method} ${url}`)}: ${gap}.` : [],
    ),
  ])
  const file: ReplayFile = {
    treeline: 'replay',
    time: new Date(recording.info.startedAt + start).toISOString(),
    storage: load ? storageOf(load) : NO_STORAGE,
    requests: exchanges.flatMap(({ request }) => request ?? []),
  }
  const data = `${JSON.stringify(file, null, 2)}\n`
  // A path that begins with two slashes would name another host.
  const path = address.pathname.replace(/^\/(?=\/)/, '/./') + address.search + address.hash
  const body = [
    `await replay.open(${literal(path)}, ${literal(`./${name}.replay.json`)})`,
    ...steps,
    ...(end > lastStep ? [`await replay.at(${end})`] : []),
    '',
    ...checks,
  ].join('\n')
  const standIns = [...new Set(`${body}${data}`.match(STAND_INS))]
  const fixtures = ['page', 'replay', 'treeline'].filter((each) => body.includes(`${each}.`))
  const parts = [
    gaps.length && ['// This test cannot replay:', ...gaps].join('\n// - '),
    standIns.length &&
      `// These stand in for secrets, here and in the data: ${listed(standIns).join(', ')}`,
    `import { expect, test } from 'vuex-treeline/playwright'`,
    load && useLine(load),
    `test(${literal(name.replace(/[-_]/g, ' '))}, async ({ ${fixtures.join(', ')} }) => {\n${indent(body)}\n})`,
  ]
  return { spec: `${parts.filter(Boolean).join('\n\n')}\n`, data, gaps }
}
