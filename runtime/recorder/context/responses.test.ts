import { expect, test } from 'vitest'
import { newEntry } from '../history/entry'
import { answeredAction, noteAnswer, noteRequest } from './responses'

const action = (seq, cause?) => ({ entry: newEntry({ seq, kind: 'action', time: 0, cause }) })

test('a response belongs to its sender, unless another action may be sharing it', async () => {
  const [caller, sender, rival, sharer] = [action(1), action(2, 1), action(3), action(4)]
  for (const { entry } of [sender, rival]) noteRequest(entry)
  noteAnswer(sender.entry)
  expect(answeredAction([caller, sender, rival])).toBe(sender)
  expect(answeredAction([caller, sender, sharer])).toBeUndefined()
  await new Promise((resolve) => setTimeout(resolve))
  expect(answeredAction([sender])).toBeUndefined()
})
