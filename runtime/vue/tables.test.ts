import { expect, test } from 'vitest'
import { effect, reactive } from 'vue'
import { Dependencies } from './dependencies'
import { Reactivity } from './reactivity'
import { vueBytesWith } from './tables'

test('an object weighs more once it has a proxy, and more again once an effect reads it', () => {
  const { get } = WeakMap.prototype
  const { table } = new Dependencies(new Reactivity(reactive({})))
  const bytesOf = vueBytesWith(reactive, table)
  const row = { id: 1 }
  const weights = [bytesOf(row)]
  const proxy = reactive(row)
  weights.push(bytesOf(row))
  effect(() => proxy.id)
  expect([...weights, bytesOf(row), WeakMap.prototype.get]).toEqual([0, 100, 360, get])
})
