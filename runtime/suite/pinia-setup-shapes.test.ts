/** Setup stores that return their state in other shapes than a ref for each value. */
import { defineStore } from 'pinia'
import { expect } from 'vitest'
import { computed, reactive, ref, toRefs } from 'vue'
import { checkApp, settle } from './testing'

checkApp(
  'a reactive object that is spread with toRefs',
  (app) => {
    const store = defineStore('s', () => {
      const state = reactive({ a: 1, b: { c: 1 } })
      const go = async () => (await settle(), state.a++, (state.b = { c: state.a * 2 }))
      return { ...toRefs(state), sum: computed(() => state.a + state.b.c), go }
    })(app.root)
    return {
      store,
      view: () => [store.a, store.sum],
      steps: [() => store.go(), () => (store.a = 9), () => store.go()],
    }
  },
  {
    kinds: ['pinia-setup'],
    async afterTravel({ built: { store }, recorder, file }) {
      expect(file.entries.at(-1).cause).toBe(file.entries.at(-2).seq)
      recorder.travel(0)
      await store.go()
      expect(store.sum).toBe(2)
      recorder.resume()
      expect(store.a).toBe(11)
    },
  },
)

checkApp(
  'a composable’s plain object of refs',
  (app) => {
    const useCounter = () => {
      const n = ref(0)
      return { n, twice: computed(() => n.value * 2), add: () => void n.value++ }
    }
    const store = defineStore('s', () => ({ counter: useCounter() }))(app.root)
    const add = () => store.counter.add()
    return { view: () => [store.counter.n, store.counter.twice], steps: [add, add] }
  },
  { kinds: ['pinia-setup'], inFile: ({ s }) => [s.counter.n, s.counter.n * 2] },
)
