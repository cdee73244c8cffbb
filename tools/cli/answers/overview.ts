/** `summary`, `steps` and `problems`: the whole recording at a glance. */
import { listedSteps, stepLine, storyOf } from '../../../model/queries/story'
import { answersOf } from '../../../runtime/open-recording'
import type { Asked } from '../recordings'

import { table, type Answer, type Given, type Row } from './answer'

export function summary({ recording }: Asked, { source }: Given): Answer {
  const lines = storyOf(recording, source)
  return { lines: () => lines, json: () => lines }
}

export function steps({ recording }: Asked): Answer {
  return {
    lines: () => listedSteps(recording).map((step) => stepLine(recording, step)),
    json: () =>
      answersOf(recording).steps.map(({ entries, events: _, ...step }) => ({
        ...step,
        seqs: entries.map(({ seq }) => seq),
      })),
  }
}

export function problems(asked: Asked): Answer {
  const { recording } = asked
  const rows = answersOf(recording)
    .problems()
    .map(({ entry, ...problem }): Row => ({
      store: entry?.store ?? recording.storeAt(problem.module ?? [])?.name,
      text() {
        const { title, detail, count, seq } = problem
        return `${seq ? `#${seq}  ` : ''}${title}: ${detail}${count > 1 ? ` (${count} times)` : ''}`
      },
      fields: () => problem,
    }))
  return table(asked, rows)
}
