/** How an action did when it was run again from the state before it, against how it did at first. */
import type { Entry } from '../../format/entries'
import type { Value } from '../../format/values'
import type { Recording } from '../../replica/recording'
import type { View } from '../../replica/view'
import { sourceOf } from '../tests/source-text'
import { changesOf } from '../diff'
import { pathText, preview } from '../preview'
import { effectsOf, endOf, failureText } from './describe'

export interface Run {
  recording: Recording
  action: Entry
}

export interface RunDifference {
  /** A path of the state, or `result`. */
  at: string
  was: string
  now: string
}

export interface RunComparison {
  differences: RunDifference[]
  /** Changes by others while either run went on, which the other run did not have. */
  between: number
}

/** `whole` is equal for equal values, in any two recordings. */
interface Reading {
  whole: string
  shown: string
}

const words = (text: string): Reading => ({ whole: text, shown: text })

const reading = (view: View, value: Value): Reading => ({
  whole: sourceOf(view, value),
  shown: preview(view, value, 60),
})

/** What the action left at each path that it changed. */
function readingsOf({ recording, action }: Run): Map<string, Reading> {
  const readings = new Map<string, Reading>()
  for (const { seq } of effectsOf(recording, action)) {
    const view = recording.at(seq)
    for (const { path, after } of changesOf(recording, seq))
      readings.set(
        pathText(view, path!),
        after === undefined ? words('removed') : reading(view, after),
      )
  }
  return readings
}

function resultOf({ recording, action }: Run): Reading {
  const outcome = action.kind === 'action' ? action.outcome : undefined
  if (!outcome || outcome.status === 'cut' || outcome.status === 'unknown') return words('unknown')
  if (outcome.status === 'rejected') return words(`threw ${failureText(recording, action, 200)}`)
  if (!outcome.result) return words('undefined')
  const view = recording.captured(outcome.result, outcome.after)
  return reading(view, view.root)
}

function countBetween({ recording, action }: Run): number {
  const own = new Set(effectsOf(recording, action))
  let count = 0
  for (let seq = endOf(recording, action); seq > action.seq; seq--) {
    const entry = recording.entry(seq)!
    if (entry.patches?.length && !own.has(entry)) count++
  }
  return count
}

export function compareRuns(first: Run, again: Run): RunComparison {
  const [was, now] = [readingsOf(first), readingsOf(again)]
  const pairs = [...new Set([...was.keys(), ...now.keys()])].map((at) => ({
    at,
    sides: [was, now].map((readings) => readings.get(at) ?? words('not changed')),
  }))
  pairs.push({ at: 'result', sides: [first, again].map(resultOf) })
  return {
    differences: pairs.flatMap(({ at, sides: [a, b] }) =>
      a!.whole === b!.whole ? [] : { at, was: a!.shown, now: b!.shown },
    ),
    between: countBetween(first) + countBetween(again),
  }
}
