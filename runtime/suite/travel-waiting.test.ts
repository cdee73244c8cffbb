/** Code that is waiting while the app travels goes on as it would have. */
import { expect } from 'vitest'
import { h, onMounted, ref, watch } from 'vue'
import { settle, testStores } from './testing'

function request() {
  let answer
  const response = new Promise((resolve) => (answer = resolve))
  return { response, answer }
}

const queues = {
  'an array': { make: () => [], add: (queue, id) => queue.push(id) },
  'a Set': { make: () => new Set(), add: (queue, id) => queue.add(id) },
  'a Map': { make: () => new Map(), add: (queue, id) => queue.set(`key ${id}`, id) },
}

for (const [name, { make, add }] of Object.entries(queues)) {
  for (const place of ['in the past', 'after the return']) {
    testStores(
      `a loop over ${name} that goes on ${place} has each item once`,
      async ({ newApp }) => {
        const app = newApp()
        const { response, answer } = request()
        const sent = []
        const store = app.store('outbox', {
          state: () => ({ queue: make() }),
          mutations: { add: (state, id) => void add(state.queue, id) },
          actions: {
            async send(outbox) {
              for (const id of outbox.queue.values()) {
                if (sent.push(id) > 9) return
                await response
              }
            },
          },
        })
        const { recorder } = app
        for (const id of [1, 2, 3]) store.add(id)
        const sending = store.send()
        recorder.travel(0)
        store.add(4)
        if (place === 'after the return') recorder.resume()
        await settle()
        answer()
        await sending
        expect(sent).toEqual([1, 2, 3, 4])
      },
    )
  }
}

testStores('a watcher counts in a flush that a late echo has queued', async ({ newApp }) => {
  const app = newApp()
  const { response, answer } = request()
  const store = app.store('shelf', {
    state: () => ({ open: false, genre: 'all', page: 9 }),
    mutations: {
      show: (state) => void (state.open = true),
      setGenre: (state, genre) => void (state.genre = genre),
      setPage: (state, page) => void (state.page = page),
    },
    setup: (shelf) =>
      watch(
        () => shelf.genre,
        () => shelf.setPage(1),
      ),
  })
  const { recorder } = app
  const Card = {
    setup() {
      const text = ref('')
      onMounted(async () => (text.value = await response))
      return () => text.value
    },
  }
  app.mount({ render: () => (store.open ? h(Card) : null) })
  store.show()
  await settle()
  recorder.travel(0, { watchers: true })
  await settle()
  recorder.resume()
  await settle()
  response.then((genre) => store.setGenre(genre))
  answer('maps')
  await settle()
  expect([store.genre, store.page]).toEqual(['maps', 1])
})

testStores('a click in the past ends, though a template reads a getter', async ({ newApp }) => {
  const app = newApp()
  let runs = 0
  const store = app.store('counter', {
    state: () => ({ count: 0 }),
    getters: { twice: (state) => (runs++, state.count * 2) },
    mutations: { set: (state, count) => void (state.count = count) },
  })
  const { recorder } = app
  const page = app.mount({ render: () => h('p', store.twice) })
  store.set(1)
  await settle()
  recorder.travel(0)
  await settle()
  // A browser keeps this set through the microtasks that follow a handler.
  Object.assign(globalThis, { event: new Event('click') })
  store.set(store.count + 1)
  const runsAfter = async (microtasks) => {
    while (microtasks--) await null
    return runs
  }
  const [early, late] = [await runsAfter(20), await runsAfter(20)]
  Reflect.deleteProperty(globalThis, 'event')
  expect([late, page.textContent]).toEqual([early, '0'])
  recorder.resume()
  await settle()
  expect(page.textContent).toBe('4')
})
