import { expect, test } from 'vitest'
import { lazily, moveFor } from './tree'

test('with no row active, the left arrow goes to the first of rows that are made on demand', () => {
  const rows = lazily([{ id: 'a' }, { id: 'b' }], ({ id }) => ({ key: id, level: 1 }))
  expect(moveFor('ArrowLeft', rows, -1, 10)).toEqual({ to: 0 })
})
