/** A store of fetched rows, and what apps do with such rows. */
export const fetchRows = (count, n) =>
  Array.from({ length: count }, (_, id) =>
    id % 7 ? { id, n, author: { name: `A${id}` }, tags: ['a', { n }] } : { id, at: new Date(n) },
  )

export const rowAt = (rows, n) => rows[n % rows.length] ?? {}

class Page {}

/** What a mutation does with the rows that it is given. */
export const MUTATIONS = {
  set: (state, rows) => (state.rows = rows),
  push: (state, rows) => state.rows.push(...rows),
  keepSome: (state, rows) => (state.rows = rows.filter(({ id }) => id % 3)),
  keepInner: (state, rows) => (state.rows = rows.map(({ author }) => author ?? {})),
  reverse: (state, rows) => (state.rows = rows.reverse()),
  prepare: (state, rows, n) => ((rowAt(rows, n).seen = true), (state.rows = rows)),
  prepareInner: (state, rows, n) => (rowAt(rows, n).tags?.pop(), (state.rows = rows)),
  share: (state, rows, n) => (state.rows = rows.map((row) => ((row.of = rowAt(rows, n)), row))),
  index: (state, rows) => (state.other = Object.fromEntries(rows.map((row) => [row.id, row]))),
  twice: (state, rows) => ((state.rows = rows), (state.other = [...rows])),
  ignore: (state) => state.n++,
  filter: (state, _, n) => (state.rows = state.rows.filter((row, at) => at % 5 !== n % 5)),
  copy: (state) => (state.rows = state.rows.map((row) => ({ ...row }))),
  splice: (state, _, n) => state.rows.splice(n, 2),
  select: (state, _, n) => (state.other = rowAt(state.rows, n).tags ?? rowAt(state.rows, n)),
  edit: (state, _, n) => (rowAt(state.rows, n).n = -n),
  remove: (state, _, n) => delete rowAt(state.rows, n).id,
  editInner: (state, _, n) => rowAt(state.rows, n).tags?.push(n),
  sort: (state) => state.rows.reverse(),
  map: (state, rows) =>
    (state.other = new Map(rows.map((row) => [row.id % 5 ? row.id : row, row]))),
  wrap: (state) => (state.other = Object.assign(new Page(), { rows: state.rows })),
  editOther: (state, _, n) => state.other && !(state.other instanceof Map) && (state.other[0] = n),
}

export function list(app) {
  return app.store('list', {
    state: () => ({ rows: fetchRows(10, 0), other: null, n: 0 }),
    mutations: {
      run(state, { name, rows, n }) {
        MUTATIONS[name](state, rows, n)
        state.n++
      },
    },
  })
}
