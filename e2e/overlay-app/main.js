import { createPinia, defineStore } from 'pinia'
import { createApp, h } from 'vue'

const TYPES = 'pointerdown pointerup mousedown mouseup click keydown focus blur focusin focusout'

/** What an app's earliest listeners hear, as those of a menu or a focus trap are. */
window.heard = []
for (const type of TYPES.split(' '))
  addEventListener(
    type,
    ({ target, key }) => {
      if (key !== 'Alt' && key !== 'Shift') window.heard.push(`${type} ${target.id ?? 'window'}`)
    },
    true,
  )

const useQueue = defineStore('queue', {
  state: () => ({ ticket: 0 }),
  actions: {
    next() {
      this.ticket++
    },
  },
})

createApp({
  setup() {
    const queue = useQueue()
    return () => h('button', { onClick: () => queue.next() }, `Ticket ${queue.ticket}`)
  },
})
  .use(createPinia())
  .mount('#app')
