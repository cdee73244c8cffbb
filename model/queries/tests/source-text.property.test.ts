import { runInThisContext } from 'node:vm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeCaptured } from '../../replica/decode'
import Treeline from '../../../runtime/index'
import { check, scripted } from '../../../runtime/testing'
import { applyEdit, edit, picture, startState } from '../../../runtime/testing/edits'
import { readSnapshot } from '../../files/snapshot'
import { writeSnapshot } from '../../files/write-snapshot'
import { sourceOf } from './source-text'

test('any state comes back from its source text, and from a snapshot', () => {
  check(
    fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
      const { store, run, replica, recorder } = scripted(Treeline, () => ({
        ...startState(),
        tagged: { $set: 1 },
      }))
      run((state) => edits.forEach((each) => applyEdit(state, each)))
      const view = replica().at(1)
      recorder.stop()
      expect(picture(runInThisContext(`(${sourceOf(view, view.root)})`))).toBe(picture(store.state))
      // JSON has no place for an array's named keys.
      if (!picture(store.state).includes('note=')) {
        expect(picture(decodeCaptured(readSnapshot(JSON.parse(writeSnapshot(view)))))).toBe(
          picture(store.state),
        )
      }
    }),
  )
})

test.each([
  [[], 'must hold one object'],
  [{ format: 'treeline-recording' }, 'Open it as a recording'],
  [{ a: { $map: 1 } }, '$map'],
  [{ a: { $date: 'never' } }, '$date'],
  [{ a: { $date: '01/02/2024' } }, '"01/02/2024" is no ISO time'],
  [{ a: { $date: '2024-02-30' } }, '"2024-02-30" is no ISO time'],
  [{ a: { $date: 5 } }, '5 is no ISO time'],
  [{ a: { $same: 9 } }, '$same'],
])('the snapshot %j is refused by name', (json, message) => {
  expect(() => readSnapshot(json)).toThrow(message)
})

test.each(['2024-02-29', '2024-02-29T01:00+01:00', '2024-02-29T00:00:00.000Z'])(
  'a snapshot may spell a date %s',
  ($date) => {
    expect(decodeCaptured(readSnapshot({ at: { $date } }))).toEqual({
      at: new Date(Date.UTC(2024, 1, 29)),
    })
  },
)
