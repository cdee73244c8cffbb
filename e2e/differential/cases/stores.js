import { createPinia, defineStore } from 'pinia'
import { computed, createApp, h, nextTick, ref, watch } from 'vue'
import { createStore } from 'vuex'

export const useTill = defineStore('till', () => {
  const coins = ref(0)
  async function take(amount) {
    coins.value += await amount
    if (amount < 0) throw new Error('refund')
    return coins.value
  }
  return { coins, double: computed(() => coins.value * 2), take }
})

export default async (log) => {
  const ledger = createStore({
    state: () => ({ lines: [] }),
    mutations: { note: (state, line) => state.lines.push(line) },
    actions: { note: async ({ commit }, line) => commit('note', await line) },
    plugins: [(store) => store.subscribe(({ type, payload }) => log(type, payload))],
  })
  const pinia = createPinia()
  const view = document.createElement('div')
  const render = () => (log('render'), h('p', `${till.double} ${ledger.state.lines}`))
  const app = createApp({ render }).use(pinia).use(ledger)
  const till = useTill(pinia)
  app.mount(view)
  till.$subscribe(({ type }, { coins }) => log(type, coins))
  till.$onAction(({ name, args, after, onError }) => (log(name, args), after(log), onError(log)))
  watch(
    () => till.coins,
    (now, before) => log(before, now),
    { flush: 'sync' },
  )

  const { take } = till
  log(await take(2), await ledger.dispatch('note', 'sold'))
  await till.take(-1).catch(log)
  till.take(-1)
  till.$patch({ coins: 9 })
  await nextTick()
  log(view.textContent, Object.keys(till.$state), ledger.state)
  app.unmount()
}
