/** Each version of Vue decides in its own way when a computed's readers run again. */
import { describe, expect, test, vi } from 'vitest'

describe.each(['vue-oldest', 'vue-3.4', 'vue'])('on %s', (name) => {
  test.each([
    ['gave undefined', () => undefined, undefined],
    ['threw', (state) => state.none.x, 'threw'],
  ])(
    'the reader of a getter that %s hears that it is replaced, removed and back',
    async (_, first, expected) => {
      vi.resetModules()
      const Vue = await vi.importActual(name)
      vi.doMock('vue', () => Vue)
      const { createStore } = await import('./create')
      const store = createStore({})
      const withGetter = (value) => ({ getters: { value } })
      store.registerModule('m', withGetter(first))
      let shown
      Vue.watchEffect(() => {
        try {
          shown = store.getters.value
        } catch {
          shown = 'threw'
        }
      })
      const seen = [shown]
      for (const change of [
        () => store.hotUpdate({ modules: { m: withGetter(() => 'new') } }),
        () => store.unregisterModule('m'),
        () =>
          store.registerModule(
            'm',
            withGetter(() => 'back'),
          ),
      ]) {
        change()
        await Vue.nextTick()
        seen.push(shown)
      }
      expect(seen).toEqual([expected, 'new', undefined, 'back'])
    },
  )
})
