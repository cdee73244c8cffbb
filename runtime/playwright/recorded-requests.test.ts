import { expect, test } from 'vitest'
import { RecordedRequests } from './recorded-requests'

const ORIGIN = 'http://app.test'

function isTaken(recorded, made) {
  const known = { name: 'call', method: 'POST', url: '/api', sent: JSON.stringify(recorded) }
  const request = {
    url: () => `${ORIGIN}/api`,
    method: () => 'POST',
    postData: () => JSON.stringify(made),
  }
  return new RecordedRequests([known], ORIGIN).take({ request: () => request }, 0)
}

test.each([
  [{ query: '{me}' }, { query: 'mutation{wipe}' }, false],
  [{ method: 'list', id: 1 }, { method: 'remove', id: 1 }, false],
  [[{ operationName: 'Me' }], [{ operationName: 'Wipe' }], false],
  [{ operationName: 'Me', query: '{me}' }, { operationName: 'Me', query: '{me{id}}' }, true],
  [{ title: 'Fern' }, { title: 'Fern', draft: false }, true],
])('where %j was recorded, %j gets its answer: %s', async (recorded, made, result) => {
  expect(await isTaken(recorded, made)).toBe(result)
})
