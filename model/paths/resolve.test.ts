import { describe, expect, test } from 'vitest'
import { answerPath } from '../queries/resolver/answer-path'
import { indexModules } from '../queries/modules/module-index'
import { createStore } from '../../runtime/index'
import { logged, watched } from '../../runtime/testing'
import { cases, trees } from './fixtures/path-cases.json'
import { shortestPath } from './suggest'

function moduleOf({ names = [], modules = {}, ...options }, path, contexts) {
  const each = (make) => Object.fromEntries(names.map((name) => [name, make(name)]))
  return {
    ...options,
    getters: each((name) => () => JSON.stringify([...path, name])),
    mutations: each(() => () => {}),
    actions: {
      ...each(() => () => {}),
      [`grab ${path}`]: { root: true, handler: (context) => contexts.push(context) },
    },
    modules: Object.fromEntries(
      Object.entries(modules).map(([key, child]) => [
        key,
        moduleOf(child, [...path, key], contexts),
      ]),
    ),
  }
}

describe.each(cases)('$tree: $path from $from ($why)', ({ tree, from, path, type, root }) => {
  function setUp() {
    logged('warn')
    const contexts = []
    const store = createStore(moduleOf(trees[tree], [], contexts))
    store.dispatch(`grab ${from}`)
    return { store, context: contexts[0] }
  }

  test('the store commits, dispatches and reads it', () => {
    const { store, context } = setUp()
    const errors = logged('error')
    const heard = []
    store.subscribe((mutation) => heard.push(mutation.type))
    store.subscribeAction((action) => heard.push(action.type))
    context.commit(path, 1, { root })
    const result = context.dispatch(path, 1, { root })
    expect(heard).toEqual(type === null ? [] : [type, type])
    expect(result === undefined).toBe(type === null)
    expect(errors.length > 0).toBe(type === null)
    expect((root ? context.rootGetters : context.getters)[path]).toBe(
      type === null ? undefined : store.getters[type],
    )
  })

  test('the panel agrees, and its shortest path leads to the same type', () => {
    const index = indexModules(watched(setUp().store).replica().modulesAt(0))
    const module = index.find(root ? [] : from)
    const reached = (each) => answerPath(module, each).reached.map((found) => found.type)
    expect(reached(path)).toEqual(type === null ? [] : [type, type, type])
    if (type === null) return
    expect(
      reached(
        shortestPath(module.scope, type, 'action', (each) => module.store.types.action.has(each)),
      )[0],
    ).toBe(type)
  })
})
