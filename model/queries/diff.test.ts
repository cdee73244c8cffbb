import fc from 'fast-check'
import { expect, test } from 'vitest'
import Treeline from '../../runtime/index'
import { check, scripted } from '../../runtime/testing'
import { finish } from '../job'
import { diff } from './diff'
import { summaryOf } from './entries/summary'
import { pathText, preview } from './preview'

/** What one piece of code changes, as the panel lists it, and its row. */
function said(state, work) {
  const { run, replica } = scripted(Treeline, state)
  run(work)
  const recording = replica()
  const [before, after] = [recording.at(0), recording.at(1)]
  const changes = finish(diff(recording, 0, 1)).map((change) =>
    [
      change.kind,
      pathText(after, change.path),
      change.movedFrom && `from ${pathText(before, change.movedFrom)}`,
      change.kind === 'changed' && `to ${preview(after, change.after)}`,
    ]
      .filter(Boolean)
      .join(' '),
  )
  return { changes, row: finish(summaryOf(recording, recording.entry(1))) }
}

const records = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `n${id}` }))

test.each([
  ['in place', (s) => s.rows.unshift(s.rows.splice(10_000, 1)[0])],
  ['in a copy', (s) => (s.rows = [s.rows[10_000], ...s.rows.filter(({ id }) => id !== 10_000)])],
  [
    'in a fetched list',
    (s) => (s.rows = [records(10_001).pop(), ...records(20_000).filter(({ id }) => id !== 10_000)]),
  ],
])('one of 20,000 records that goes to the top %s is one move', (_, work) => {
  expect(said({ rows: records(20_000) }, work)).toEqual({
    changes: ['moved rows[0] from rows[10000]'],
    row: 'rows[0] moved from rows[10000]',
  })
})

test.each([
  ['keyed', () => records(2)],
  ['unkeyed', () => [{ name: 'n0' }, { name: 'n1' }]],
])('a fetched copy of a %s list reads as what differs', (_, fetch) => {
  expect(said({ rows: fetch() }, (s) => (s.rows = fetch()))).toEqual({
    changes: ['replaced rows'],
    row: 'rows replaced, same contents',
  })
  const renamed = fetch().map((row, at) => (at ? { ...row, name: 'x' } : row))
  expect(said({ rows: fetch() }, (s) => (s.rows = renamed))).toEqual({
    changes: ['changed rows[1].name to "x"'],
    row: 'name "n1" → "x"',
  })
})

test.each([
  [
    'another page',
    { l: records(2) },
    (s) => (s.l = [{ id: 7 }]),
    ['removed l[0]', 'removed l[1]', 'added l[0]'],
    'l +1 −2',
  ],
  [
    'a reversal',
    { l: records(3) },
    (s) => s.l.reverse(),
    ['moved l[0] from l[2]', 'moved l[2] from l[0]'],
    'l reordered',
  ],
  [
    'a move between lists',
    { a: records(2), b: [] },
    (s) => s.b.push(s.a.pop()),
    ['moved b[0] from a[1]'],
    'b[0] moved from a[1]',
  ],
  [
    'counters',
    { l: [5, 6, 0] },
    (s) => (s.l = s.l.map((n) => n + 1)),
    ['changed l[0] to 6', 'changed l[1] to 7', 'changed l[2] to 1'],
    'l 3 changed',
  ],
  [
    'a chart that slides',
    { l: [0, 1, 0, 0, 1, 1, 0] },
    (s) => (s.l.shift(), s.l.push(1)),
    ['removed l[0]', 'added l[6]'],
    'l +1 −1',
  ],
  [
    'a copied grid',
    {
      g: [
        [0, 0],
        [0, 0],
      ],
    },
    (s) =>
      (s.g = [
        [0, 0],
        [0, 1],
      ]),
    ['changed g[1][1] to 1'],
    'g[1][1] 0 → 1',
  ],
  [
    'another record',
    { user: { id: 1, n: 0 } },
    (s) => (s.user = { id: 2, n: 0 }),
    ['changed user to {id: 2, n: 0}'],
    'user {id: 1} → {id: 2}',
  ],
  [
    'a query with another id in it',
    { q: { shopId: 1, n: 0 } },
    (s) => (s.q = { ...s.q, shopId: 2 }),
    ['changed q.shopId to 2'],
    'shopId 1 → 2',
  ],
  [
    'a write to a row that then leaves',
    { l: records(1) },
    (s) => ((s.l[0].name = ''), s.l.pop()),
    ['removed l[0]'],
    'l − {name: "n0"}',
  ],
  [
    'a list with holes',
    { l: [] },
    (s) => (s.l[5000] = 1),
    ['changed l.length to 5001', 'added l[5000]'],
    'length 0 → 5001, 1 more',
  ],
])('%s', (_, state, work, changes, row) => expect(said(state, work)).toEqual({ changes, row }))

test('copies that hold themselves are compared to an end', () => {
  const ring = (n) => ((own) => Object.assign(own, { own }))({ n })
  expect(said({ ring: ring(1) }, (s) => (s.ring = ring(2))).changes).toEqual([
    'changed ring.n to 2',
  ])
})

test('property: the changes of a list of numbers, however it is written, lead to the new list', () => {
  const list = fc.array(fc.nat(4), { maxLength: 9 })
  check(
    fc.property(list, list, fc.nat(2), (was, now, how) => {
      const { run, replica, recorder } = scripted(Treeline, { list: [...was] })
      if (how === 0) run((s) => (s.list = [...now]))
      else if (how === 1) run((s) => s.list.splice(0, Infinity, ...now))
      else run((s) => (now.forEach((n, at) => (s.list[at] = n)), (s.list.length = now.length)))
      const changes = finish(diff(replica(), 0, 1)).filter(({ kind }) => kind !== 'replaced')
      recorder.stop()
      const of = (...kinds) => changes.filter(({ kind }) => kinds.includes(kind))
      const gone = of('removed', 'moved').map((each) => (each.movedFrom ?? each.path)[1].key)
      const result = was.filter((_, at) => !gone.includes(at))
      for (const { path, kind, before, after } of of('added', 'moved'))
        result.splice(path[1].key, 0, kind === 'moved' ? before : after)
      for (const { path, after } of of('changed')) result[path[1].key] = after
      expect(result).toEqual(now)
    }),
    400,
  )
})
