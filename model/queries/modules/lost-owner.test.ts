import { expect, test } from 'vitest'
import { hasLostOwner, indexModules } from './module-index'

const indexOf = (...infos) =>
  indexModules(infos.map((info) => ({ path: ['a'], assets: [], ...info })))

test('an owner has gone if its module is marked, removed, or now another call’s', () => {
  const lost = (then, ...now) => hasLostOwner(indexOf(then).find(['a']), indexOf(...now))
  expect([lost({ owner: 1 }, { owner: 1 }), lost({})]).toEqual([false, false])
  expect([
    lost({ owner: 1 }, { owner: 1, gone: true }),
    lost({ owner: 1 }),
    lost({ owner: 1 }, { owner: 2 }),
  ]).toEqual([true, true, true])
})
