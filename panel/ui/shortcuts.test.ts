// @vitest-environment happy-dom
import { expect, onTestFinished, test } from 'vitest'
import { effectScope } from 'vue'
import { shortcutFor, useShortcut } from './shortcuts'

function press(init, tag = 'div') {
  const scope = effectScope()
  onTestFinished(() => scope.stop())
  for (const keys of ['f', '[', '?'])
    scope.run(() => useShortcut({ keys, does: '', group: '', run() {} }))
  const target = document.createElement(tag)
  let found
  target.addEventListener('keydown', (event) => (found = shortcutFor(event)))
  target.dispatchEvent(new KeyboardEvent('keydown', init))
  return found?.keys
}

test('a shortcut is its character, however the layout types it', () => {
  expect(press({ key: 'f' })).toBe('f')
  expect(press({ key: '?', shiftKey: true })).toBe('?')
  expect(press({ key: '[', altKey: true })).toBe('[')
  expect(press({ key: '[', altKey: true, ctrlKey: true })).toBe('[')
})

test('the keys of the browser and of a text field are left to them', () => {
  expect(press({ key: 'f', ctrlKey: true })).toBeUndefined()
  expect(press({ key: 'f', altKey: true })).toBeUndefined()
  expect(press({ key: '[', metaKey: true })).toBeUndefined()
  expect(press({ key: 'f' }, 'input')).toBeUndefined()
})
