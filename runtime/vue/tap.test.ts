import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { allowNaNKeys, applyEdit, edit, picture, startState } from '../testing/edits'

beforeEach(allowNaNKeys)

describe.each(['vue-oldest', 'vue'])('on %s', (name) => {
  async function load() {
    const Vue = await import(name)
    vi.resetModules()
    vi.doMock('vue', () => Vue)
    return {
      Vue,
      Treeline: (await import('../index')).default,
      ...(await import('../testing')),
      ...(await import('../devtools')),
    }
  }

  test('the tap sees every write that the scan does, and Vue hears of every jump', async () => {
    const { Vue, Treeline, scripted, check, logged } = await load()
    // Vue takes a NaN key for an object that a collection holds both raw and reactive, and warns.
    const warnings = logged('warn')
    check(
      fc.property(
        fc.array(fc.array(edit, { maxLength: 4 }), { minLength: 2, maxLength: 15 }),
        (script) => {
          const { store, run, recorder, inner } = scripted(Treeline, startState, { strict: true })
          const shown = Vue.computed(() => picture(store.state))
          const pictures = [shown.value]
          for (const edits of script) {
            run((state) => edits.forEach((each) => applyEdit(state, each)))
            pictures.push(picture(store.state))
          }
          for (const seq of [0, script.length >> 1, 1, script.length]) {
            recorder.travel(seq)
            expect(shown.value).toBe(pictures[seq])
          }
          expect([inner.history.info.observer, recorder.entries.length]).toEqual([
            'tap',
            script.length,
          ])
          recorder.stop()
        },
      ),
      100,
    )
    expect(warnings.filter((text) => !text.includes('both the raw and reactive'))).toEqual([])
  })

  test('it sees refs and shallow state, and serves strict mode', async () => {
    const { Vue, Treeline, scripted, logged } = await load()
    logged('warn')
    const count = Vue.ref(0)
    const { store, run, replica } = scripted(
      Treeline,
      { count, flat: Vue.shallowReactive({ n: 0 }), n: 0 },
      { strict: true },
    )
    run(() => count.value++)
    run((state) => state.flat.n++)
    expect(replica().entries.map(({ patches }) => patches.length)).toEqual([1, 1])
    expect(() => store.state.n++).toThrow('state.n')
  })
})

test('the tap leaves Vue as it was when its last user stops', async () => {
  vi.resetModules()
  const { ref, reactive } = await import('vue')
  const { Tap } = await import('./tap')
  const setter = () => Object.getOwnPropertyDescriptor(Object.getPrototypeOf(ref()), 'value').set
  const [before, { Proxy }] = [setter(), globalThis]
  const listener = { write() {} }
  const [first, second] = [Tap.open(listener, reactive), Tap.open(listener, reactive)]
  first.watch(ref(), true)
  first.close()
  expect(setter()).not.toBe(before)
  second.close()
  expect([setter(), globalThis.Proxy]).toEqual([before, Proxy])
  expect(Tap.open(listener, (target) => new Proxy(target, {}))).toBeUndefined()
})
