/** What some entries did to the getters, as far as the app ran them at the right moments. */
import type { GetterReason, GetterRun } from '../../format/entries'
import { countWhile } from '../../lists'
import type { Recording } from '../../replica/recording'
import { pathOfPlace } from '../changes'
import { pathText, preview } from '../preview'

export interface AffectedGetter {
  type: string
  /** Its value on each side of the entries, as text. `not run` where the app did not compute it. */
  before: string
  after: string
  /** The seq after which it ran, if other entries had changed the state by then. */
  ranAfter?: number
}

const NOT_RUN = 'not run'

function textOf(recording: Recording, run: GetterRun | undefined): string {
  if (!run) return 'unknown'
  return run.error ? `threw ${run.error}` : preview(recording.at(run.after), run.value, 40)
}

function outermost(recording: Recording, seq: number): number {
  for (let depth = 0; depth < 64; depth++) seq = recording.entry(seq)?.cause ?? seq
  return seq
}

/** `seqs` are oldest first. A getter has several rows if other entries changed it in between. */
export function affectedGetters(recording: Recording, seqs: number[]): AffectedGetter[] {
  const own = new Set(seqs)
  const isOwn = ({ seq }: GetterReason): boolean => own.has(seq)

  function describe(
    type: string,
    previous: GetterRun | undefined,
    runs: GetterRun[],
  ): AffectedGetter {
    const [first, last] = [runs[0]!.because!, runs.at(-1)!.because!]
    const start = Math.min(...first.filter(isOwn).map(({ seq }) => seq))
    const end = Math.max(...last.filter(isOwn).map(({ seq }) => seq))
    const { after } = runs.at(-1)!
    // A run names only changes to what the run before had read, so any later write may have counted.
    // Those of the same outer action are taken to belong with these, and the moment is then shown.
    let [isLate, isMixed] = [false, last.some(({ seq }) => seq > end)]
    for (let seq = end + 1; seq <= after && !isMixed; seq++) {
      if (own.has(seq) || !recording.entry(seq)?.patches?.length) continue
      isLate = true
      isMixed = outermost(recording, seq) !== outermost(recording, end)
    }
    return {
      type,
      before: first.some(({ seq }) => seq < start) ? NOT_RUN : textOf(recording, previous),
      after: isMixed ? NOT_RUN : textOf(recording, runs.at(-1)),
      ...((isLate || isMixed) && { ranAfter: after }),
    }
  }

  const found: [at: number, AffectedGetter][] = []
  for (const [type, runs] of recording.runsByType) {
    // A run names only what changed since the run before it.
    const end = Math.min(runs.length, countWhile(runs, ({ after }) => after < seqs.at(-1)!) + 2)
    for (let at = countWhile(runs, ({ after }) => after < seqs[0]!); at < end; at++) {
      if (!runs[at]!.because?.some(isOwn)) continue
      const start = at
      while (runs[at + 1]?.because?.length && runs[at + 1]!.because!.every(isOwn)) at++
      found.push([runs[start]!.after, describe(type, runs[start - 1], runs.slice(start, at + 1))])
    }
  }
  return found.sort((a, b) => a[0] - b[0]).map(([, row]) => row)
}

/** Where the state that made a getter run lay, just after it was written. */
export function reasonPath(
  recording: Recording,
  { seq, slot }: Extract<GetterReason, { slot: unknown }>,
): string | undefined {
  const view = recording.at(seq)
  const path = pathOfPlace(view, slot) ?? pathOfPlace(recording.at(seq - 1), slot)
  return path && pathText(view, path)
}
