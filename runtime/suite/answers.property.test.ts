/** Each answer against a slow and obvious one, worked out from a full copy of the state at each step. */
import { isDeepStrictEqual as same } from 'node:util'
import fc from 'fast-check'
import { expect } from 'vitest'
import { setting, testStores } from './testing'
import { LISTS, play, session } from './testing/list-session'

const { TREELINE_SEED = 20, TREELINE_RUNS = 1 } = process.env

/** The answers are read from a file, so one version of Vue and of Pinia is enough. */
function testSessions(name, check) {
  const when = setting.vue === 'vue' && setting.pinia === 'pinia'
  testStores(
    name,
    ({ newApp }) =>
      fc.assert(
        fc.property(session, (script) => void check(play(newApp(), script), script)),
        { seed: Number(TREELINE_SEED), numRuns: 40 * Number(TREELINE_RUNS) },
      ),
    { recorded: 'plugin', when },
  )
}

/** The same row at another moment: the same object, or a copy with its key in the same list. */
const counterpart = (row, { rows }) =>
  rows.find(({ object }) => object === row.object) ??
  rows.find(({ thing, list }) => thing === row.thing && list === row.list)

const get = (value, keys) => keys.reduce((inner, key) => inner?.[key], value)

/** The steps, newest first, at which some reading of the state changed. */
const stepsWhere = (moments, changed) =>
  [...moments.keys()].filter((step) => step && changed(moments[step - 1], moments[step])).reverse()

testSessions('the writers of a row, of its fields and of a query', (played, { key }) => {
  const { file, moments, stepOf } = played

  function writersOf(row, keys, upTo) {
    const steps = []
    let isHeld = true
    for (let step = upTo; step > 0; step--) {
      const { rows } = moments[step - 1]
      const earlier = isHeld
        ? counterpart(row, { rows })
        : rows.find(({ object }) => object === row.object)
      if (earlier ? !same(get(earlier.value, keys), get(row.value, keys)) : isHeld) steps.push(step)
      isHeld = !!earlier
      row = earlier ?? row
    }
    return steps
  }

  for (const upTo of [moments.length - 1, moments.length >> 1]) {
    const { seq, rows } = moments[upTo]
    const found = (...path) =>
      file
        .writers(['shop', ...path], seq)
        .map(stepOf)
        .filter(Boolean)
    for (const row of rows) {
      // A row that is put back may share its `meta` with a later copy, which this oracle cannot follow.
      const isSimple = key && !moments.some(({ name }) => name === 'restore')
      for (const keys of isSimple ? [['n'], ['meta', 'note'], []] : [['n']]) {
        const path = [row.list, row.index, ...keys]
        expect(found(...path), `${path} at ${upTo}`).toEqual(writersOf(row, keys, upTo))
      }
    }
    for (const path of [['query', 'text'], ['query'], ['done'], ...(key ? [['rows']] : [])]) {
      const differs = (a, b) => !same(get(a.state, path), get(b.state, path))
      expect(found(...path), `${path}`).toEqual(stepsWhere(moments.slice(0, upTo + 1), differs))
    }
  }
})

/** Does what the changes say: takes items out, puts items in, and then sets values. */
function applied(state, changes) {
  const next = structuredClone(state)
  const isItem = ({ path }) => typeof path.at(-1) === 'number'
  const [items, values] = [changes.filter(isItem), changes.filter((each) => !isItem(each))]
  const leaving = items.filter(({ before }) => before).map((each) => each.movedFrom ?? each.path)
  for (const [list, index] of leaving.sort((a, b) => b[1] - a[1])) next[list].splice(index, 1)
  for (const change of items.filter(({ after }) => after).sort((a, b) => a.path[1] - b.path[1])) {
    const item = change.movedFrom ? get(state, change.movedFrom) : change.after
    next[change.path[0]].splice(change.path[1], 0, structuredClone(item))
  }
  for (const { path, before, after } of values) {
    expect(get(next, path), `${path}`).toEqual(before)
    get(next, path.slice(0, -1))[path.at(-1)] = after
  }
  return next
}

testSessions('the changes of a step lead to the next state, and say no more', (played, { key }) => {
  const { file, moments } = played
  for (let step = 1; step < moments.length; step++) {
    const [was, now] = [moments[step - 1], moments[step]]
    const changes = file.changes(was.seq + 1).map((change) => ({
      ...change,
      path: change.path.slice(1),
      movedFrom: change.movedFrom?.slice(1),
    }))
    expect(applied(was.state, changes)).toEqual(now.state)
    if (same(was.state, now.state)) expect(changes).toEqual([])

    const moves = changes.filter(({ movedFrom }) => movedFrom)
    for (const { path, movedFrom } of moves) {
      expect(path).not.toEqual(movedFrom)
      expect(get(now.state, path).name).toBe(get(was.state, movedFrom).name)
    }
    if (['toTop', 'finish'].includes(now.name)) expect(changes.length).toBeLessThan(2)
    if (!key) continue

    const expected = was.rows
      .filter((row) => !counterpart(row, now))
      .map(({ list, index }) => `removed ${list},${index}`)
    for (const row of now.rows) {
      const earlier = counterpart(row, was)
      const path = `${row.list},${row.index}`
      if (!earlier) expected.push(`added ${path}`)
      for (const keys of earlier ? [['n'], ['meta', 'note']] : [])
        if (get(earlier.value, keys) !== get(row.value, keys))
          expected.push(`changed ${path},${keys}`)
    }
    const said = changes
      .filter(({ path, movedFrom }) => !movedFrom && LISTS.includes(path[0]))
      .map(({ path, before, after }) => {
        const kind = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'
        return `${kind} ${path}`
      })
    expect(said.sort()).toEqual(expected.sort())
  }
})

testSessions('the path filter keeps the steps that changed the path', (played, { key }) => {
  const { file, moments, stepOf } = played
  const found = (path) => file.find(`path:${path}`).map(stepOf).filter(Boolean).reverse()
  for (const path of ['query.text', 'query.category', 'query', 'rows', 'done']) {
    const differs = (a, b) => !same(get(a.state, path.split('.')), get(b.state, path.split('.')))
    expect(found(`shop.${path}`), path).toEqual(stepsWhere(moments, differs))
    expect(found(path), path).toEqual(found(`state.shop.${path}`))
  }
  // A row that only shifts to an index has not changed there.
  for (const index of key ? [0, 1, 3] : []) {
    const at = ({ rows }) => rows.find((row) => row.list === 'rows' && row.index === index)
    const nIn = (row, moment) => {
      const other = counterpart(row, moment)
      return other?.list === 'rows' ? other.value.n : undefined
    }
    const differs = (a, b) =>
      (at(b) && nIn(at(b), a) !== at(b).value.n) || (at(a) && nIn(at(a), b) === undefined)
    expect(found(`shop.rows[${index}].n`), `${index}`).toEqual(stepsWhere(moments, differs))
  }
})
