// @vitest-environment happy-dom
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { nextTick } from 'vue'
import { useSetting } from './settings'

test('a setting is read from where releases have stored it, and a damaged one falls back', async () => {
  localStorage.setItem('treeline:1:timeline.muted', '["tick"]')
  localStorage.setItem('treeline:1:broken', '{')
  const muted = useSetting('timeline.muted', v.array(v.string()), [])
  expect([muted.value, useSetting('broken', v.number(), 7).value]).toEqual([['tick'], 7])
  expect(localStorage.getItem('treeline:1:broken')).toBe('{')
  muted.value = []
  await nextTick()
  expect(localStorage.getItem('treeline:1:timeline.muted')).toBe('[]')
})

test('a setting is stored only once it is changed, and one of the wrong type falls back', () => {
  localStorage.setItem('treeline:1:size', '"wide"')
  expect(useSetting('size', v.number(), 7).value).toBe(7)
  expect(useSetting('untouched', v.number(), 7).value).toBe(7)
  expect(localStorage.getItem('treeline:1:untouched')).toBeNull()
})
