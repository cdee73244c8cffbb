import { expect, test } from 'vitest'
import Treeline from '../../../runtime/index'
import { scripted } from '../../../runtime/testing'
import { endOf, writesOf } from '../entries/describe'
import { affectedGetters } from './affected'

/** Runs the steps, with `look` for a render, and tells what the checkout did to the total. */
function checkoutDid(...steps) {
  const { store, run, replica } = scripted(
    Treeline,
    { lines: [], paid: 0 },
    {
      getters: { total: (s) => s.lines.reduce((sum, price) => sum + price, 0) },
      actions: {
        checkout({ commit }) {
          commit('run', (s) => (s.lines = []))
          commit('run', (s) => s.paid++)
        },
      },
    },
  )
  for (const step of steps) {
    if (step === 'look') void store.getters.total
    else if (step === 'checkout') store.dispatch(step)
    else run((s) => s.lines.push(step))
  }
  const recording = replica()
  const action = recording.entries.find(({ kind }) => kind === 'action')
  expect(endOf(recording, action)).toBe(action.seq + 2)
  return affectedGetters(recording, writesOf(recording, action)).map(
    ({ before, after }) => `${before} → ${after}`,
  )
}

test('a getter shows the values that it had on each side of the action', () => {
  expect(checkoutDid(2600, 'look', 'checkout', 'look', 900, 'look')).toEqual(['2600 → 0'])
})

test('a value that other entries had a part in is not the action’s', () => {
  expect(checkoutDid(2600, 'look', 'checkout', 900, 'look')).toEqual(['2600 → not run'])
  expect(checkoutDid(100, 'look', 2500, 'checkout', 'look')).toEqual(['not run → 0'])
})
