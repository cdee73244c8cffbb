import { useQuery, VueQueryPlugin } from '@tanstack/vue-query'
import { createApp, h } from 'vue'
import { useStore } from 'vuex'
import { key, store } from './store'
import { tips } from './store/tips'

store.registerModule('tips', tips)
let fetches = 0

createApp({
  setup() {
    const { state, commit } = useStore(key)
    const { data, refetch } = useQuery({ queryKey: ['weather'], queryFn: async () => ++fetches })
    const add = () => ['counter/add', 'tips/add'].forEach((type) => commit(type))
    return () => [
      h('p', { role: 'status' }, `${state.counter.count} ${state.tips.count} ${data.value}`),
      h('button', { onClick: add }, 'Add'),
      h('button', { onClick: () => refetch() }, 'Fetch'),
    ]
  },
})
  .use(store, key)
  .use(VueQueryPlugin)
  .mount('#app')
