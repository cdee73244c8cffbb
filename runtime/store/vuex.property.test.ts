import fc from 'fast-check'
import { expect, test } from 'vitest'
import Vuex from 'vuex'
import Treeline from '../index'
import { check, logged } from '../testing'

const KEYS = ['a', 'b', 'c', '1']
const NAMES = ['x', 'y', 'a/x', 'z.z']
const names = fc.subarray(NAMES)

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    namespaced: fc.boolean(),
    getters: names,
    mutations: names,
    actions: names,
    rootAction: fc.boolean(),
    modules: fc.oneof(
      { maxDepth: 3 },
      fc.constant({}),
      fc.dictionary(fc.constantFrom(...KEYS), tie('tree'), { maxKeys: 2 }),
    ),
  }),
}))

const n = fc.nat(50)
const operation = fc.record({
  op: fc.constantFrom(
    'commit',
    'commit',
    'dispatch',
    'dispatch',
    'register',
    'unregister',
    'replace',
    'subscribe',
    'hot',
  ),
  pick: n,
  payload: n,
  tree,
})

function define(shape, id, log) {
  const each = (list, make) => Object.fromEntries(list.map((name) => [name, make(name)]))
  return {
    namespaced: shape.namespaced,
    state: () => ({ n: id.length }),
    getters: each(shape.getters, (name) => (state, getters, rootState) => [
      id,
      state.n,
      rootState.n,
      name === 'y' && getters.x,
    ]),
    mutations: each(shape.mutations, (name) => (state, payload) => {
      log.push(`${id} ${name}`)
      state.n += typeof payload === 'object' ? payload.by : payload
    }),
    actions: {
      ...each(shape.actions, (name) => async ({ commit, dispatch, getters, state }, payload) => {
        commit(name, payload)
        if (payload % 3 === 0)
          await dispatch(NAMES[payload % 4], payload + 1, { root: payload % 2 === 0 })
        if (payload % 7 === 0) throw new Error(id)
        return [state.n, Object.keys(getters).sort()]
      }),
      ...(shape.rootAction && { shared: { root: true, handler: ({ state }) => [id, state.n] } }),
    },
    modules: Object.fromEntries(
      Object.entries(shape.modules).map(([key, child]) => [
        key,
        define(child, `${id}.${key}`, log),
      ]),
    ),
  }
}

async function play(library, shape, operations) {
  const log = []
  const store = library.createStore({ ...define(shape, 'root', log), namespaced: false })
  const dynamic = []
  const paths = (module = store._modules.root, path = []) => [
    path,
    ...Object.entries(module._children).flatMap(([key, child]) => paths(child, [...path, key])),
  ]
  for (const [step, { op, pick, payload, tree: extra }] of operations.entries()) {
    const among = (list) => list[pick % (list.length || 1)]
    const typeIn = (table) => among([...Object.keys(table).sort(), 'unknown'])
    if (op === 'commit' && payload % 2) store.commit(typeIn(store._mutations), payload)
    else if (op === 'commit') store.commit({ type: typeIn(store._mutations), by: payload })
    else if (op === 'dispatch')
      log.push(
        await store.dispatch(typeIn(store._actions), payload)?.catch((error) => error.message),
      )
    else if (op === 'replace')
      store.replaceState({ ...JSON.parse(JSON.stringify(store.state)), n: payload })
    else if (op === 'hot') store.hotUpdate({ mutations: { x: (state) => (state.n = -step) } })
    else if (op === 'subscribe') {
      const say =
        (when) =>
        ({ type }, state) =>
          log.push(`${step} ${when} ${type} ${state.n}`)
      store.subscribe(say('mutation'), { prepend: payload % 2 === 0 })
      store.subscribeAction(
        { before: say('before'), after: say('after'), error: say('error') },
        { prepend: payload % 3 === 0 },
      )
    } else if (op === 'register') {
      const path = [...among(paths()), KEYS[payload % 4]]
      if (store.hasModule(path)) continue
      store.registerModule(path, define(extra, `m${step}`, log))
      dynamic.push(path)
    } else if (dynamic.length && paths().some((path) => `${path}` === `${among(dynamic)}`))
      store.unregisterModule(among(dynamic))
    // What a failed action left running ends here.
    await new Promise((resolve) => setImmediate(resolve))
    log.push(JSON.parse(JSON.stringify([store.state, store.getters])))
  }
  return log
}

test('random trees and operations give what Vuex 4.1 gives', async () => {
  logged('error')
  logged('warn')
  await check(
    fc.asyncProperty(
      tree,
      fc.array(operation, { minLength: 5, maxLength: 25 }),
      async (shape, operations) => {
        expect(await play(Treeline, shape, operations)).toEqual(await play(Vuex, shape, operations))
      },
    ),
    300,
  )
})
