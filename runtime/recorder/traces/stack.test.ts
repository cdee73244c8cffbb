import { expect, onTestFinished, test, vi } from 'vitest'
import { RunningActions } from '../context/running-actions'
import { stackNow } from './stack'

test('two calls of an action have the same awaiter on the stack after an await', async () => {
  const actions = new RunningActions({ running: false })
  async function action() {
    await null
    return stackNow()
  }
  const call = () => actions.follow({ type: 'load' }, action(), () => {}).then()
  const [first, second] = await Promise.all([call(), call()])
  const awaiterIn = (stack) => stack.split('\n').find((line) => line.includes('treeline action'))
  expect(awaiterIn(first)).toBeDefined()
  expect(awaiterIn(second)).toBe(awaiterIn(first))
})

test('`Error` is left as it was, and a frozen one still gives a stack', () => {
  class Locked extends Error {}
  onTestFinished(() => vi.unstubAllGlobals())
  vi.stubGlobal('Error', Locked)
  stackNow()
  expect(Object.getOwnPropertyNames(Locked)).toEqual(['length', 'name', 'prototype'])
  Object.freeze(Locked)
  expect(stackNow()).toContain('stack.test.ts')
})
