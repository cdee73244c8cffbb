/** Random sessions of everyday list code, with a full copy of the state after each step. */
import fc from 'fast-check'
import { toRaw } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'

export const LISTS = ['rows', 'done']

/** What the code does with a row, `at` an index, given a small number `n`. */
const STEPS = {
  push: (s, { make }) => s.rows.push(make()),
  unshift: (s, { make }) => s.rows.unshift(make()),
  append: (s, { make }) => (s.rows = [...s.rows, make()]),
  insert: (s, { make, at }) => s.rows.splice(at, 0, make(), make()),
  splice: (s, { at }) => s.rows.splice(at, 1),
  swapOut: (s, { make, at }) => s.rows.splice(at, 1, make()),
  filter: (s, { n }) => (s.rows = s.rows.filter((row) => row.n !== n)),
  sort: (s) => s.rows.sort((a, b) => a.n - b.n),
  sortCopy: (s) => (s.rows = [...s.rows].sort((a, b) => b.n - a.n)),
  reverse: (s) => s.rows.reverse(),
  toTop: (s, { at }) => s.rows.unshift(...s.rows.splice(at, 1)),
  finish: (s, { at }) => s.done.push(...s.rows.splice(at, 1)),
  set: (s, { row, n }) => row && (row.n = n),
  setAndSort: (s, { row, n }) => row && ((row.n = n), s.rows.sort((a, b) => a.n - b.n)),
  setDone: (s, { n }) => s.done.forEach((row) => (row.n = n)),
  note: (s, { row, n }) => row && (row.meta.note = `note ${n}`),
  spread: (s, { row, at, n, copy }) => row && (s.rows[at] = copy(row, { ...row, n })),
  mapOne: (s, { row, n, copy }) =>
    (s.rows = s.rows.map((each) => (each === row ? copy(row, { ...row, n }) : each))),
  mapAll: (s, { copy }) => (s.rows = s.rows.map((row) => copy(row, { ...row }))),
  refetch: (s, { fetched }) => (s.rows = s.rows.map(fetched)),
  refetchChanged(s, { fetched, make, at, n }) {
    const rows = s.rows.map(fetched).reverse().slice(1)
    if (rows[at]) Object.assign(rows[at], { n, meta: { note: `fetched ${n}` } })
    s.rows = [...rows, make()]
  },
  refill: (s, { fetched }) => s.rows.splice(0, Infinity, ...s.rows.map(fetched)),
  save: (s, { memory }) => (memory.saved = [...s.rows]),
  restore: (s, { memory }) =>
    (s.rows = memory.saved.filter((row) => !s.done.some(({ name }) => name === row.name))),
  text: (s, { n }) => (s.query = { ...s.query, text: `text ${n}` }),
  category: (s, { n }) => (s.query = { ...s.query, category: n }),
  textInPlace: (s, { n }) => (s.query.text = `text ${n}`),
}

export const session = fc.record({
  key: fc.constantFrom('id', '_id', 'uuid', 'key', 'slug', 'plantId', undefined),
  steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(7), fc.nat(3)), {
    minLength: 6,
    maxLength: 18,
  }),
})

const clone = (value) => JSON.parse(JSON.stringify(value))

/**
 * Gives the file, and `moments`: the start, then one for each step. Each has the state, and each
 * row with its `object` and its `thing`, which a copy shares with its original if it has a key.
 */
export function play(app, { key, steps }) {
  const things = new WeakMap()
  let count = 0
  function make() {
    const name = `row ${++count}`
    const row = { ...(key && { [key]: count }), name, n: count % 4, meta: { note: '' } }
    things.set(row, name)
    return row
  }
  function copy(original, row) {
    things.set(row, key ? things.get(toRaw(original)) : Symbol())
    return row
  }
  const fetched = (row) => copy(row, clone(row))
  const memory = { saved: [] }

  const store = app.store('shop', {
    state: () => ({ rows: [make(), make(), make()], done: [], query: { text: '', category: 0 } }),
    mutations: {
      run(state, [name, index, n]) {
        const at = index % (state.rows.length || 1)
        STEPS[name](state, { make, copy, fetched, memory, at, n, row: state.rows[at] })
      },
    },
  })
  const { recorder } = app
  const moment = (name?) => ({
    name,
    seq: recorder.entries.at(-1)?.seq ?? 0,
    state: clone(store.$state),
    rows: LISTS.flatMap((list) =>
      store[list].map((row, index) => {
        const object = toRaw(row)
        return { list, index, object, thing: things.get(object), value: clone(row) }
      }),
    ),
  })
  const moments = [moment()]
  for (const step of steps) {
    store.run(step)
    moments.push(moment(step[0]))
  }
  const file = openRecording(recorder.export())
  app.close()
  const stepOf = ({ seq }) => moments.findIndex((each) => each.seq >= seq)
  return { file, moments, stepOf }
}
