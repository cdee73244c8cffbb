import type { Entry } from '../../format/entries'
import type { Recording } from '../../replica/recording'
import { ownEndOf } from './describe'

type Question<Answer> = (recording: Recording, entry: Entry) => Answer

/** Rows are drawn again with each batch. This works out an answer again only if the entry went on. */
export function remembered<Answer>(workOut: Question<Answer>): Question<Answer> {
  const answers = new WeakMap<Entry, { end: number; answer: Answer }>()
  return (recording, entry) => {
    const end = ownEndOf(recording, entry)
    if (answers.get(entry)?.end !== end)
      answers.set(entry, { end, answer: workOut(recording, entry) })
    return answers.get(entry)!.answer
  }
}
