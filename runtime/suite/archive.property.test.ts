/** A history that has let go of the app's objects, against pictures that were taken as the app ran. */
import fc from 'fast-check'
import { expect } from 'vitest'
import { computed, toRaw } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { Recording } from '../../model/replica/recording'
import { attachedTo } from '../record'
import { Reader } from '../recorder/outbound/reader'
import { check, collectGarbage } from '../testing'
import { picture } from '../testing/edits'
import { testStores, VUEX_KINDS } from './testing'
import { fetchRows, list, MUTATIONS } from './testing/fetched-rows'

const byPlugin = { recorded: 'plugin' }
const innerOf = (app) => (void app.recorder, attachedTo(app.root).recorder)
const newest = ({ recorder }) => recorder.entries.at(-1)?.seq ?? 0

/** Does to every entry what a full budget does to the oldest. */
function archive(app) {
  const { history } = innerOf(app)
  const { maxBytes } = history
  history.maxBytes = 1
  history.archiver.makeRoom()
  history.maxBytes = maxBytes
}

/** Vue and Pinia remember the last value that was read, so the rows are replaced twice. */
async function replaceAndCollect(app, store, row) {
  for (const n of [8, 9]) store.run({ name: 'set', rows: fetchRows(5, n) })
  expect(store.rows[1].n).toBe(9)
  archive(app)
  // The compiler's threads may hold an object for a moment.
  await expect
    .poll(async () => (await collectGarbage(), !row.deref()), { timeout: 10_000 })
    .toBe(true)
}

/** Gives the entry, and a weak reference to one of the rows. */
function commit(app, store, rows) {
  store.run({ name: 'set', rows })
  return { seq: newest(app), row: new WeakRef(rows[1]) }
}

const step = fc.record({
  name: fc.oneof(fc.constant('set'), fc.constantFrom(...Object.keys(MUTATIONS))),
  count: fc.constantFrom(3, 5, 40, 70),
  n: fc.nat(80),
  archives: fc.boolean(),
})

testStores(
  'every state and payload is exact after its objects have been collected',
  async ({ newApp, kind }) => {
    let collected = 0
    await check(
      fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), async (script) => {
        const app = newApp()
        const store = list(app)
        const { recorder } = app
        const shown = computed(() => picture(store.$state))
        const moments = [{ seq: newest(app), state: picture(store.$state) }]
        const payloads = []
        const fetched = script.map(({ name, count, n, archives }) => {
          const payload = { name, rows: fetchRows(count, n), n }
          payloads.push(picture(payload))
          const row = new WeakRef(payload.rows[1])
          store.run(payload)
          moments.push({ seq: newest(app), state: picture(store.$state) })
          if (archives) archive(app)
          return row
        })
        archive(app)
        await collectGarbage()
        collected += fetched.filter((row) => !row.deref()).length

        const states = moments.map(({ state }) => state)
        const file = openRecording(recorder.export())
        const passed = file.entries.filter(({ type }) => type === 'list/run')
        expect(passed.map(({ payload }) => picture(payload))).toEqual(payloads)
        expect(moments.map(({ seq }) => picture(file.stateAt(seq).list))).toEqual(states)

        await collectGarbage()
        for (const at of script.map(({ n }) => n % script.length)) {
          recorder.travel(moments[at].seq)
          expect(shown.value).toBe(states[at])
          await null
        }
        recorder.resume()
        expect(shown.value).toBe(states.at(-1))
        if (VUEX_KINDS.includes(kind)) {
          expect(innerOf(app).replay([]).difference).toBeUndefined()
          expect(shown.value).toBe(states.at(-1))
        }
        app.close()
      }),
      4,
    )
    expect(collected).toBeGreaterThan(8)
  },
  byPlugin,
)

testStores(
  'a row that the app has kept is the same object in the past, and is still followed',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    void app.recorder
    const { seq, row } = commit(app, store, fetchRows(200, 1))
    const kept = store.rows[150]
    await replaceAndCollect(app, store, row)
    kept.n = 2
    store.run({ name: 'set', rows: [kept] })
    app.recorder.travel(seq)
    expect(store.rows[150]).toBe(kept)
    expect([kept.n, store.rows[1].n]).toEqual([1, 1])
    app.recorder.resume()
    expect(kept.n).toBe(2)
  },
  byPlugin,
)

testStores(
  'rows that were made again are recorded once the app goes on from them',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    void app.recorder
    const { seq, row } = commit(app, store, fetchRows(50, 1))
    await replaceAndCollect(app, store, row)
    app.recorder.travel(seq)
    innerOf(app).continueFromHere()
    await collectGarbage()
    store.run({ name: 'edit', n: 8 })
    store.run({ name: 'splice', n: 0 })
    expect(picture(openRecording(app.recorder.export()).stateAt(newest(app)).list)).toBe(
      picture(store.$state),
    )
    expect(app.recorder.entries.filter(({ kind }) => kind === 'write')).toHaveLength(
      app.isPinia ? app.recorder.entries.filter(({ cause }) => cause).length : 0,
    )
    app.recorder.travel(seq)
    expect([store.rows.length, store.rows[8].n]).toEqual([50, 1])
  },
  byPlugin,
)

testStores(
  'a row that no copy could stand for is kept, and a frozen list comes back frozen',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    void app.recorder
    const withHidden = (row) => Object.defineProperty(row, 'hidden', { value: row.id })
    const seqs = [3, 50].map((count) => commit(app, store, fetchRows(count, 1).map(withHidden)).seq)
    const frozen = commit(app, store, Object.freeze(fetchRows(50, 2)))
    await replaceAndCollect(app, store, frozen.row)
    for (const seq of seqs) {
      app.recorder.travel(seq)
      expect(store.rows[2].hidden).toBe(2)
    }
    app.recorder.travel(frozen.seq)
    expect(Object.isFrozen(toRaw(store.rows))).toBe(true)
  },
  byPlugin,
)

testStores(
  'a rule that comes later hides collected rows, in the state and the payload, for good',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    void app.recorder
    const withPlan = (row) => ({ ...row, plan: { seats: 7 } })
    const { row } = commit(app, store, fetchRows(50, 1).map(withPlan))
    await replaceAndCollect(app, store, row)
    expect(app.recorder.export()).toContain('["seats",7]')
    await collectGarbage()
    innerOf(app).configure({ redact: 'list.rows.*.plan' })
    for (let round = 0; round < 2; round++) {
      expect(app.recorder.export()).not.toContain('["seats",7]')
      await collectGarbage()
    }
  },
  byPlugin,
)

testStores(
  'an open panel keeps the rows that the page has archived',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    const reader = new Reader(innerOf(app), true)
    const replica = new Recording(reader.next(1e6))
    const read = () => {
      for (let part; (part = reader.next(1e6));) replica.take(part)
      return replica.nodes.size
    }
    const { row } = commit(app, store, fetchRows(50, 1))
    const count = read()
    await replaceAndCollect(app, store, row)
    await collectGarbage()
    expect(read()).toBeGreaterThan(count)
  },
  byPlugin,
)

testStores(
  'a payload hides an object that comes under a rule later, though the history has let go of it',
  ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    innerOf(app).configure({ redact: 'list.other' })
    const plans = [{ seats: 7 }, { seats: 8, renew() {} }, ...fetchRows(5, 9)]
    store.run({ name: 'ignore', rows: [plans[0], plans[1]] })
    store.run({ name: 'ignore', rows: plans.slice(2) })
    archive(app)
    const shown = () => app.recorder.export().match(/\["(seats|n)",[789]\]/g) ?? []
    expect(new Set(shown()).size).toBe(3)
    archive(app)
    store.$state.other = plans
    expect(shown()).toEqual([])
  },
  byPlugin,
)

testStores(
  'rows that are evicted just after an export are in the next one’s baseline',
  ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    const { history } = innerOf(app)
    for (let n = 1; n < 5; n++) store.run({ name: 'set', rows: fetchRows(50, n) })
    archive(app)
    app.recorder.export()
    history.maxBytes = history.bytes - 1
    history.trim()
    expect(history.oldest).toBeGreaterThan(0)
    expect(app.recorder.export()).not.toContain('Pointer')
  },
  byPlugin,
)

testStores(
  'a row keeps a prototype that it got later, and a revoked row stops nothing',
  async ({ newApp }) => {
    const app = newApp()
    const store = list(app)
    void app.recorder
    class Model {}
    const drafts = fetchRows(5, 1).map((row) => Proxy.revocable(row, {}))
    store.run({ name: 'ignore', rows: drafts.map(({ proxy }) => proxy) })
    drafts.forEach(({ revoke }) => revoke())
    const { seq } = commit(app, store, fetchRows(5, 1))
    Object.setPrototypeOf(toRaw(store.rows)[1], Model.prototype)
    await replaceAndCollect(app, store, commit(app, store, fetchRows(5, 2)).row)
    app.recorder.travel(seq)
    expect(store.rows[1]).toBeInstanceOf(Model)
    const { payload } = openRecording(app.recorder.export()).entries.find(
      ({ type }) => type === 'list/run',
    )
    expect([payload.rows.length, drafts.length]).toEqual([5, 5])
  },
  byPlugin,
)
