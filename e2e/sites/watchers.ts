/** A Pinia app with a watcher that fetches, a mounted hook that writes, a timer and a slow action. */
import { createPinia, defineStore } from 'pinia'
import { computed, createApp, h, onMounted, ref, watch } from 'vue'
import { treelinePinia } from 'vuex-treeline/devtools'

const world = { requests: 0, step: 1, tick: false, answer: () => {} }

const useList = defineStore('list', () => {
  const [page, views, clicks, ticks, rows] = [ref(1), ref(0), ref(0), ref(0), ref([])]
  watch(page, () => world.requests++)
  setInterval(() => world.tick && ((world.tick = false), ticks.value++), 10)
  async function load() {
    await new Promise((answer) => (world.answer = answer))
    rows.value.push(`page ${page.value}`)
  }
  return { page, views, clicks, ticks, rows, load, next: () => void (page.value += world.step) }
})

const Odd = { setup: () => (onMounted(() => useList().views++), () => h('i', 'odd')) }

createApp({
  setup() {
    const list = useList()
    const clicks = computed(() => list.clicks)
    return () => [
      h('button', { id: 'next', onClick: () => list.next() }, 'Next'),
      h('button', { id: 'load', onClick: () => list.load() }, 'Load'),
      h('button', { id: 'count', onClick: () => list.clicks++ }, 'Count'),
      list.page % 2 ? h(Odd) : null,
      h(
        'p',
        `page ${list.page}, views ${list.views}, clicks ${clicks.value}, ticks ${list.ticks}, rows ${list.rows}`,
      ),
    ]
  },
})
  .use(createPinia().use(treelinePinia({ name: 'app' })))
  .mount('#app')

Object.assign(window, { world })
