import { defineStore } from 'pinia'
import { expect } from 'vitest'
import { computed, markRaw, reactive, readonly, ref, shallowRef, toRaw, watch } from 'vue'
import { readStateFile } from '../../model/files/state-file'
import { writeSnapshot } from '../../model/files/write-snapshot'
import { finish } from '../../model/job'
import { previewImport } from '../../model/queries/import-preview'
import { watched } from '../testing'
import { plain, rows, settle, testStores } from './testing'

/** The panel's Export the state and Import a state. */
function files(app) {
  void app.recorder
  const { ask, replica } = watched(app.root)
  const now = (recording = replica()) => [
    recording.at(recording.newest),
    recording.modulesAt(recording.newest),
  ]
  async function put(text, keepLacking = false) {
    const state = finish(readStateFile(text))
    const losses = await ask('checkState', { state })
    const [view, modules] = now()
    const preview = finish(previewImport(view, state, { modules, keepLacking, losses }))
    await ask('setState', { state: preview.state })
    await settle()
    const changes = preview.changes.map(({ kind, path, before, after }) =>
      [kind, path, before, after].filter(Boolean).join(' '),
    )
    return { ...preview, changes, losses: losses.map(({ paths, reason }) => `${paths}: ${reason}`) }
  }
  const get = () => writeSnapshot(now()[0])
  function edit(change, keepLacking) {
    const json = JSON.parse(get())
    change(json)
    return put(JSON.stringify(json), keepLacking)
  }
  return { get, put, edit }
}

class Money {
  constructor(cents) {
    this.cents = cents
  }
}

function shop(app) {
  const shelf = app.store('shelf', {
    state: () => ({
      plants: ['Fern', 'Ivy', 'Palm'].map((name) => ({ name, price: new Money(5) })),
    }),
  })
  const cart = app.store('cart', {
    state: () => ({ lines: [], note: '' }),
    mutations: { add: (state, plant) => void state.lines.push({ plant, quantity: 1 }) },
  })
  const io = files(app)
  cart.add(shelf.plants[0])
  cart.add(shelf.plants[2])
  return { shelf, cart, ...io }
}

testStores(
  'the cart holds the same plants when the first product is deleted',
  async ({ newApp }) => {
    const { shelf, cart, edit } = shop(newApp())
    const { changes } = await edit((json) => json.shelf.plants.shift())
    expect(changes).toEqual(['removed shelf.plants[0] {name: "Fern", price: Money}'])
    expect([
      shelf.plants.map(({ name }) => name),
      cart.lines.map(({ plant }) => plant.name),
    ]).toEqual([
      ['Ivy', 'Palm'],
      ['Fern', 'Palm'],
    ])
    expect(cart.lines[1].plant).toBe(shelf.plants[1])
  },
)

testStores('a link can be pointed elsewhere, and a new item gets its class', async ({ newApp }) => {
  const { shelf, cart, edit } = shop(newApp())
  await edit((json) => {
    json.cart.lines[0].plant = { $link: 'Palm' }
    json.$shared.Palm.price.cents = 7
    json.shelf.plants.push({ name: 'Moss', price: { $class: 'Money', cents: 1 } })
  })
  expect(cart.lines.map(({ plant }) => plant === shelf.plants[2])).toEqual([true, true])
  expect(
    shelf.plants.map(({ name, price }) => [name, price instanceof Money && price.cents]),
  ).toEqual([
    ['Fern', 5],
    ['Ivy', 5],
    ['Palm', 7],
    ['Moss', 1],
  ])
})

testStores(
  'an unchanged file is no change',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('all', {
      state() {
        const shared = { n: 1 }
        const loop = { shared, $class: 'not a class', $link: 1 }
        loop.self = loop
        return {
          loop,
          error: Object.assign(new TypeError('no'), { status: 500 }),
          at: new Date(5),
          frozen: Object.freeze({ list: Object.freeze([{ a: 1 }]) }),
          raw: markRaw({ deep: { a: 1 } }),
          map: new Map([[shared, new Set([shared, NaN])]]),
          odd: [
            undefined,
            -0,
            2n ** 70n,
            /a/g,
            Uint8Array.of(1),
            Symbol('s'),
            () => 1,
            { $set: 1 },
          ],
          sparse: Object.assign([], { 5: 1, note: 'named' }),
          money: new Money(1),
          keyed: {
            [Symbol('key')]: 1,
            get twice() {
              return 2
            },
          },
          token: 'secret-token',
          sessions: { 'secret-token': 1 },
        }
      },
    })
    const { get, put } = files(app)
    const [before, { error }] = [rows(app.recorder), store]
    expect(await put(get())).toMatchObject({ total: 0, lacking: 0, losses: [] })
    expect([rows(app.recorder), store.error === error, store.token]).toEqual([
      before,
      true,
      'secret-token',
    ])
  },
  { record: { redact: 'all.token' } },
)

testStores('what cannot be written in place is made anew, of the same kind', async ({ newApp }) => {
  const app = newApp()
  const store = app.store('all', {
    state: () => ({
      error: new TypeError('no'),
      at: new Date(0),
      frozen: Object.freeze({ a: 1 }),
      shallow: shallowRef({ a: 1 }),
    }),
    getters: {
      text: (state) => `${state.error} ${+state.at} ${state.frozen.a} ${state.shallow.a}`,
    },
  })
  const { edit } = files(app)
  expect(store.text).toBe('TypeError: no 0 1 1')
  const { total } = await edit(({ all }) => {
    all.error.$error.message = 'yes'
    all.at.$date = '1970-01-01T00:00:01Z'
    all.frozen.a = all.shallow.a = 2
  })
  expect([
    total,
    store.text,
    store.error instanceof TypeError,
    Object.isFrozen(toRaw(store.frozen)),
  ]).toEqual([4, 'TypeError: yes 1000 2 2', true, true])
  expect(rows(app.recorder).at(-1)).toBe('replace')
})

testStores(
  'hidden values stay with their own records',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('team', {
      state: () => ({
        users: ['ann', 'bob', 'cy'].map((name) => ({ name, token: `${name}-token` })),
        recent: ['plain', 'bob-token', 'cy-token'],
      }),
    })
    const { edit } = files(app)
    const { hidden, losses } = await edit(({ team }) => {
      team.users = [
        { ...team.users[2], age: 3 },
        team.users[1],
        { name: 'dee', token: '[redacted]' },
        { name: 'eve' },
      ]
      team.recent = team.recent.slice(1).map(() => '[redacted]')
    })
    expect(plain(store.$state)).toEqual({
      users: [
        { name: 'cy', token: 'cy-token', age: 3 },
        { name: 'bob', token: 'bob-token' },
        { name: 'dee' },
        { name: 'eve' },
      ],
      recent: ['bob-token', 'cy-token'],
    })
    expect([hidden, losses]).toEqual([
      4,
      [expect.stringMatching(/^team\.users\[2\]\.token: The file hides/)],
    ])
  },
  { record: { redact: 'team.users.*.token' } },
)

testStores('a partial file can leave the rest as it is', async ({ newApp }) => {
  const { shelf, cart, put } = shop(newApp())
  const partial = `{ cart: { note: 'gift', }, /* and no more */ }`
  expect(await put(partial, true)).toMatchObject({
    changes: ['changed cart.note "" "gift"'],
    isForeign: false,
  })
  expect([cart.note, cart.lines.length, shelf.plants.length]).toEqual(['gift', 2, 3])
})

testStores(
  'a key that the file lacks goes only if the preview said so',
  async ({ newApp, kind }) => {
    const { shelf, cart, put } = shop(newApp())
    const { changes, losses } = await put('{ "cart": { "lines": [] } }')
    const isHeld = kind === 'pinia-setup'
    expect([changes.includes('removed cart.note ""'), cart.note, losses.length]).toEqual([
      !isHeld,
      isHeld ? '' : undefined,
      isHeld ? 1 : 0,
    ])
    expect([cart.lines, shelf.plants.length]).toEqual([[], 3])
  },
)

testStores(
  'an import reaches a setup store through what it holds',
  async ({ newApp }) => {
    const app = newApp()
    const store = defineStore('user', () => {
      const [name, form, tags] = [ref('a'), reactive({ id: 1 }), reactive(['x'])]
      return { name: readonly(name), form, tags, text: computed(() => name.value + form.id + tags) }
    })(app.root)
    const { put } = files(app)
    await put('{ "user": { "name": "b", "form": { "id": 2 }, "tags": ["y", "z"] } }')
    expect(store.text).toBe('b2y,z')
    const { changes, losses } = await put('{ "user": { "name": "b", "form": null, "tags": [] } }')
    expect([store.text, changes.length, losses]).toEqual([
      'b2',
      2,
      [expect.stringMatching(/^user\.form: The store holds this object itself/)],
    ])
  },
  { kinds: ['pinia-setup'] },
)

testStores(
  'a watcher that an import wakes does not alter what was previewed',
  async ({ newApp }) => {
    const app = newApp()
    const shelf = app.store('shelf', {
      state: () => ({ genre: 'all', page: 1 }),
      mutations: { setPage: (state, page) => void (state.page = page) },
      setup: (own) =>
        watch(
          () => own.genre,
          () => own.setPage(1),
        ),
    })
    await files(app).put('{ "shelf": { "genre": "maps", "page": 9 } }')
    expect([shelf.page, rows(app.recorder).at(-1)]).toEqual([9, 'replace'])
  },
)
