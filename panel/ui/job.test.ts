import { expect, test, vi } from 'vitest'
import { effectScope, shallowRef, triggerRef } from 'vue'
import { useJob } from './job'

test('work is done again when its input grows in place', async () => {
  const list = shallowRef([1])
  const length = effectScope().run(() =>
    useJob(
      () => 'the list',
      () => list.value,
      function* () {
        yield { done: 0, total: 1 }
        return list.value.length
      },
    ),
  )
  await vi.waitFor(() => expect(length.value).toBe(1))
  list.value.push(2)
  triggerRef(list)
  await vi.waitFor(() => expect(length.value).toBe(2))
})
