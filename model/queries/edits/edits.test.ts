import fc from 'fast-check'
import { expect, test } from 'vitest'
import { computed, markRaw, ref, shallowRef, toRaw } from 'vue'
import Treeline from '../../../runtime/index'
import { check, keys, scripted } from '../../../runtime/testing'
import { locate } from '../../replica/reading'
import { Editable } from './editable'
import { textOf } from './literal'
import { parseLiteral } from './parse-literal'
import { alsoAt, planAddition, planEdit } from './plan-edit'

class Coupon {
  #uses = 3
  constructor(public code) {}
  get uses() {
    return this.#uses
  }
}

/** Opens the editor on a path, as the panel does. */
function open(state, ...names) {
  const app = scripted(Treeline, () => state, { strict: true })
  const view = app.replica().at(0)
  const { path, value } = locate(view, keys(...names))
  const old = new Editable(view, path, value)
  const text = textOf(old.literal)
  const plan = (typed) => planEdit(old, parseLiteral(typed).literal)
  const send = ({ steps }) => app.ask('editValues', { steps })
  return {
    ...app,
    view,
    text,
    plan,
    send,
    save: (from, to) => send(plan(text.replace(from, to))),
    add: (key, typed) => planAddition(view, path, value, key, parseLiteral(typed).literal),
  }
}

test.each([
  [new Date('2024-01-31T00:00Z'), '2024', '2025', new Date('2025-01-31T00:00Z')],
  [10n ** 20n, '1', '2', 2n * 10n ** 20n],
  [new Map([[1, 'a']]), '"a"]', '"b"], [2, "c"]', new Map([[1, 'b']]).set(2, 'c')],
  [new Set([1, '1']), '"1"', '2n', new Set([1, 2n])],
  [/a\/b/i, '"i"', '"g"', /a\/b/g],
  [new Int16Array([-1, 2]), '2', '300', new Int16Array([-1, 300])],
  [new BigInt64Array([1n]), '1n', '-2n', new BigInt64Array([-2n])],
  [new Uint8Array([7]).buffer, '7', '9', new Uint8Array([9]).buffer],
  [new DataView(new ArrayBuffer(1)), '[0]', '[1]', new DataView(new Uint8Array([1]).buffer)],
  [[NaN, -0, undefined, -Infinity], 'NaN', '1', [1, -0, undefined, -Infinity]],
  [Object.assign([], { 0: 1, 2: 3 }), '3', '4', Object.assign([], { 0: 1, 2: 4 })],
  [JSON.parse('{"__proto__":1}'), '1', '2', JSON.parse('{"__proto__":2}')],
])('an edit of %o keeps its type', async (value, from, to, expected) => {
  const { store, save, kinds } = open({ value }, 'value')
  await save(from, to)
  expect(toRaw(store.state).value).toStrictEqual(expected)
  expect(kinds()).toEqual(['edit'])
})

test('what the edit does not touch stays the very same thing', async () => {
  const [run, symbol, count] = [() => {}, Symbol('s'), ref(1)]
  const [coupon, error] = [new Coupon('A'), new TypeError('old')]
  const value = { run, symbol, count, coupon, error, again: coupon, [symbol]: 1 }
  const { text, plan, send } = open({ value }, 'value')
  expect(text).toContain('coupon: Coupon({ code: "A" })')
  expect(plan(text).steps).toEqual([])
  await send(plan(text.replace('"A"', '"B"').replace('"old"', '"new"').replace('t: 1', 't: 2')))
  expect([coupon.code, coupon.uses, error.message, count.value]).toEqual(['B', 3, 'new', 2])
  for (const [key, held] of Object.entries({ run, symbol, count, coupon, error, again: coupon }))
    expect(value[key]).toBe(held)
  expect(value[symbol]).toBe(1)
})

test('a symbol and a frozen object can be edited', async () => {
  const inner = { n: 1 }
  const value = { tag: Symbol('a'), frozen: Object.freeze({ inner, n: 1 }) }
  const { plan, send } = open({ value }, 'value')
  await send(plan('{ tag: Symbol("b"), frozen: { inner: { n: 1 }, n: 2 } }'))
  expect([value.tag.description, value.frozen.n]).toEqual(['b', 2])
  expect([Object.isFrozen(value.frozen), value.frozen.inner === inner]).toEqual([true, true])
})

test('a new type is announced, and an instance can be added', async () => {
  const { plan, send, store } = open({ value: { n: 1n, all: [new Coupon('A')] } }, 'value')
  const made = plan('{ n: 2, all: [Coupon({ code: "A" }), Coupon({ code: "B" })] }')
  expect(made.effects[0].retyped).toEqual({ from: 'bigint', to: 'number' })
  await send(made)
  expect(store.state.value.all[1]).toBeInstanceOf(Coupon)
  expect(() => plan('Voucher({})')).toThrow('holds no Voucher')
  expect(() => plan('same("elsewhere")')).toThrow('names nothing')
})

test('taking a line out of the text does not write the next line over it', async () => {
  const products = [{ name: 'fern' }, { name: 'moss' }]
  const lines = products.map((product) => ({ product, quantity: 1 }))
  const [, second] = lines
  const { plan, send, view, text } = open({ products, lines }, 'lines')
  const renames = plan(text.replace('fern', 'ivy'))
  expect(renames.effects.map((effect) => alsoAt(view, effect))).toContain('products[0].name')
  await send(plan('[{ product: { name: "moss" }, quantity: 5 }]'))
  expect(products).toEqual([{ name: 'fern' }, { name: 'moss' }])
  expect([lines.length, lines[0] === second, second.quantity]).toEqual([1, true, 5])
})

test('an edit is refused whole if the list has shifted under it', async () => {
  const { plan, send, run, store } = open({ list: [{ n: 1 }, { n: 2 }, { n: 3 }] }, 'list')
  const made = plan('[{ n: 1 }, { n: 3 }]')
  run((state) => state.list.shift())
  await expect(send(made)).rejects.toThrow('moved or replaced')
  expect(store.state.list).toEqual([{ n: 2 }, { n: 3 }])
})

test.each([shallowRef, markRaw])('the app sees an edit inside %o', async (wrap) => {
  const { store, save } = open({ value: wrap({ n: 1 }) }, 'value', 'n')
  const shown = computed(() => store.state.value.n)
  expect(shown.value).toBe(1)
  await save('1', '2')
  expect(shown.value).toBe(2)
})

test('adding says when the key exists, and gives a Map a key of the type that was typed', async () => {
  expect(open({ o: { a: 1 } }, 'o').add('a', '2').replaces).toBe(true)
  expect(open({ s: new Set([1]) }, 's').add('', '1').steps).toEqual([])
  for (const [first, key, expected] of [
    [1, '2', 2],
    [1, 'two', 'two'],
    ['a', '2', '2'],
  ]) {
    const { add, send, store } = open({ m: new Map([[first, 0]]) }, 'm')
    await send(add(key, '0'))
    expect([...store.state.m.keys()]).toEqual([first, expected])
  }
})

test('whatever is typed over whatever was there, the state becomes what was typed', async () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 2, 'a', null, 3n),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('id', 'a', 'b'), tie('value'), { noNullPrototype: true }),
      fc.array(fc.tuple(fc.nat(2), tie('value')), { maxLength: 3 }).map((all) => new Map(all)),
      fc.array(tie('value'), { maxLength: 3 }).map((all) => new Set(all)),
    ),
  }))
  await check(
    fc.asyncProperty(value, value, async (before, after) => {
      const app = open({ value: structuredClone(before) }, 'value')
      const plan = app.plan(open({ value: structuredClone(after) }, 'value').text)
      await app.send(plan)
      expect(app.store.state.value).toEqual(after)
    }),
    300,
  )
})

test.each([
  ['{ a: oops }', 'text needs quotes', 6],
  ['alert(1)', 'only a value', 1],
  ['1 2', 'Nothing may follow', 3],
  ['{ a: 1', 'ends too soon', 7],
  ['{ a: 1, a: 2 }', 'twice', 9],
  ['new Date("2024-02-30")', 'no date', 10],
  ['new Uint8Array([256])', 'cannot hold', 17],
  ['['.repeat(300) + ']'.repeat(300), 'nested', 201],
])('mistake %# is refused at its place', (text, words, column) => {
  expect(parseLiteral(text).mistake).toEqual({
    message: expect.stringContaining(words),
    line: 1,
    column,
  })
})
