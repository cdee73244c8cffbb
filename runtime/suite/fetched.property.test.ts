/** Lists long enough to be packed, against pictures that were taken as the app ran. */
import fc from 'fast-check'
import { expect } from 'vitest'
import { computed, h, markRaw, toRaw, watch } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { check, collectGarbage } from '../testing'
import { picture } from '../testing/edits'
import { checkApp, testStores } from './testing'
import { fetchRows, list, MUTATIONS, rowAt } from './testing/fetched-rows'

const step = fc.record({
  name: fc.constantFrom(...Object.keys(MUTATIONS)),
  count: fc.constantFrom(3, 5, 40, 70),
  n: fc.nat(80),
  then: fc.constantFrom('', '', '', 'write raw', 'spoil payload', 'pass again'),
})

testStores('every state and payload of a session with fetched lists is exact', ({ newApp }) => {
  check(
    fc.property(fc.array(step, { minLength: 2, maxLength: 8 }), (script) => {
      const app = newApp()
      const store = list(app)
      const { recorder } = app
      const ids = new Map()
      const shown = computed(() => picture(store.$state, ids))
      const moments = []
      const payloads = []
      function note() {
        const seq = recorder.entries.at(-1)?.seq ?? 0
        moments.push({ seq, live: picture(store.$state, ids), filed: picture(store.$state) })
      }
      function run(payload) {
        payloads.push(picture(payload))
        store.run(payload)
        note()
      }
      note()
      for (const { name, count, n, then } of script) {
        const rows = fetchRows(count, n)
        run({ name, rows, n })
        if (then === 'pass again') run({ name: 'set', rows, n })
        if (!then || then === 'pass again') continue
        rowAt(then === 'write raw' ? toRaw(store.rows) : rows, n + 1).unseen = n
        // It scans.
        recorder.export()
        note()
      }
      const file = openRecording(recorder.export())
      expect(file.entries.at(-1).seq).toBe(moments.at(-1).seq)
      const passed = file.entries.filter(({ type }) => type === 'list/run')
      expect(passed.map(({ payload }) => picture(payload))).toEqual(payloads)
      for (const { seq, live, filed } of moments.toReversed().slice(1)) {
        if (seq === moments.at(-1).seq) continue
        recorder.travel(seq)
        expect([shown.value, picture(file.stateAt(seq).list)]).toEqual([live, filed])
      }
      recorder.resume()
      expect(picture(store.$state, ids)).toBe(moments.at(-1).live)
      app.close()
    }),
    12,
  )
})

for (const flush of ['pre', 'sync'] as const) {
  checkApp(`a ${flush} watcher that writes to the rows that arrive`, (app) => {
    const store = app.store('inbox', {
      state: () => ({ mails: [] }),
      mutations: {
        set: (state, mails) => void (state.mails = mails),
        open: (state, at) => void state.mails[at].opened.times++,
      },
      setup: (own) =>
        watch(
          () => own.mails,
          (mails) => mails.length && own.open(1),
          { flush },
        ),
    })
    const text = () => store.mails.map(({ id, opened }) => `${id}:${opened.times}`).join()
    const page = app.mount({ render: () => h('p', text()) })
    const fetchMails = (from) => () =>
      store.set(Array.from({ length: 60 }, (_, at) => ({ id: from + at, opened: { times: 0 } })))
    return {
      view: () => [text(), page.textContent],
      steps: [fetchMails(0), () => store.open(55), fetchMails(100), () => store.open(1)],
    }
  })
}

testStores('a row is followed after its pack has been read, and collected', async ({ newApp }) => {
  const app = newApp()
  const store = list(app)
  const { recorder } = app
  store.run({ name: 'set', rows: fetchRows(200, 1) })
  const seq = recorder.entries.at(-1).seq
  recorder.export()
  await collectGarbage()
  store.run({ name: 'edit', n: 150 })
  await collectGarbage()
  const file = openRecording(recorder.export())
  expect(file.changes(file.entries.at(-1).seq)).toContainEqual({
    path: ['list', 'rows', 150, 'n'],
    before: 1,
    after: -150,
  })
  recorder.travel(seq)
  expect(store.rows[150].n).toBe(1)
})

testStores('two stores that hold the same fetched rows each see a write', ({ newApp }) => {
  const rows = fetchRows(40, 1)
  const apps = [newApp(), newApp()].map((app) => ({ store: list(app), recorder: app.recorder }))
  for (const { store } of apps) store.run({ name: 'set', rows })
  apps[1].store.run({ name: 'edit', n: 8 })
  for (const { recorder } of apps) {
    const file = openRecording(recorder.export())
    const [last, ...earlier] = file.writers(['list', 'rows', 8, 'n'])
    expect(earlier).toHaveLength(1)
    expect([last.seq - 1, last.seq].map((seq) => file.stateAt(seq).list.rows[8].n)).toEqual([1, -8])
  }
})

testStores('the app finds nothing of the recorder on a fetched row', ({ newApp }) => {
  const app = newApp()
  const store = list(app)
  void app.recorder
  const rows = fetchRows(40, 1)
  store.run({ name: 'set', rows })
  expect(rows.map(Object.getOwnPropertyDescriptors)).toStrictEqual(
    fetchRows(40, 1).map(Object.getOwnPropertyDescriptors),
  )
  expect(structuredClone(rows)).toStrictEqual(fetchRows(40, 1))
})

testStores('a component that a mutation marks raw in its rows gets a label', ({ newApp }) => {
  const app = newApp()
  const store = app.store('tabs', {
    state: () => ({ all: [] }),
    mutations: {
      set: (state, tabs) => void (tabs.forEach(({ view }) => markRaw(view)), (state.all = tabs)),
    },
  })
  const { recorder } = app
  const shown = [1, 5].map((length) => {
    store.set(Array.from({ length }, () => ({ view: { template: '<p />' } })))
    return openRecording(recorder.export()).stateAt(recorder.entries.at(-1).seq).tabs.all[0]
  })
  expect(shown[1]).toEqual(shown[0])
})

testStores('rows that are frozen and passed again are frozen in that payload', ({ newApp }) => {
  const app = newApp()
  const store = list(app)
  const { recorder } = app
  const rows = Array.from({ length: 5 }, (_, id) => ({ id }))
  store.run({ name: 'ignore', rows })
  store.run({ name: 'ignore', rows: rows.map(Object.freeze) })
  expect(recorder.export().match(/"frozen":true/g)).toHaveLength(5)
})
