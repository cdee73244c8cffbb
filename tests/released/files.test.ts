/** Whatever a release stored opens whole. */
import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { readRecording, writeRecording } from '../../model/files/file'
import { readSnapshot } from '../../model/files/snapshot'
import { lacksOf } from '../../model/format/abilities'
import { finish } from '../../model/job'
import { decodeCaptured } from '../../model/replica/decode'
import Treeline from '../../runtime'
import { openRecording, record } from '../../runtime/devtools'
import { watched } from '../../runtime/testing'
import { answersIn, rowsIn, withoutToken } from './answers'
import { described, KINDS, startApp } from './apps'
import { Coupon, SHOP_KINDS, startShop } from './shop'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

const savedAgain = (text) => finish(writeRecording(finish(readRecording(text))))

/** Getter runs and traces have no public call, so this is what shows that they are kept. */
function expectSavedWhole(text) {
  const saved = savedAgain(text)
  expect(JSON.parse(saved)).toEqual({ ...JSON.parse(text), version: expect.any(Number) })
  expect(answersIn(openRecording(saved))).toEqual(answersIn(openRecording(text)))
}

test('the recordings have every kind of entry between them', () => {
  const kinds = KINDS.flatMap((kind) =>
    openRecording(fixture(`${kind}.treeline.json`)).entries.map((entry) => entry.kind),
  )
  expect([...new Set(kinds)].sort().join(' ')).toBe(
    'action continuation edit gap miss module mutation replace reset warning write',
  )
})

describe.each(KINDS)('from the first release, of a %s store', (kind) => {
  const text = fixture(`${kind}.treeline.json`)
  const held = JSON.parse(fixture(`${kind}.held.json`))
  const last = Object.values(held).at(-1)

  test('a recording has the states that the app held, and the entries that the release read', () => {
    const file = openRecording(text)
    const states = Object.keys(held).map((seq) => [seq, described(file.stateAt(+seq))])
    expect(Object.fromEntries(states)).toEqual(held)
    expect(rowsIn(file)).toMatchObject(JSON.parse(fixture(`${kind}.entries.json`)))
  })

  test('a recording is saved again as it was, and says what its store lacked', () => {
    const recording = finish(readRecording(text))
    expectSavedWhole(text)
    const { mutations, relativePaths } = lacksOf(recording.info)
    expect([!mutations, !relativePaths]).toEqual([!kind.startsWith('pinia'), kind === 'treeline'])
  })

  test('a recording loads into the app, and travels there', () => {
    const app = startApp(kind, Treeline)
    const recorder = record(app.root)
    onTestFinished(recorder.stop)
    recorder.load(text)
    expect(described(app.state())).toBe(last)
    for (const [seq, state] of Object.entries(held)) {
      recorder.travel(+seq)
      expect(described(app.state()), `after entry ${seq}`).toBe(state)
    }
  })

  test('a snapshot of the state imports, with its shared objects', async () => {
    const app = startApp(kind, Treeline)
    const state = readSnapshot(JSON.parse(fixture(`${kind}.state.json`)))
    await watched(app.root).ask('setState', { state })
    expect(described(app.state())).toBe(last)
    expect(app.cart().picked).toBe(app.cart().lines.at(-1))
  })
})

describe('from version 4.2.0', () => {
  const textOf = (name) => fixture(`4.2.0/${name}.treeline.json`)
  const answersOf = (name) => JSON.parse(fixture(`4.2.0/${name}.answers.json`))
  const NAMES = [...SHOP_KINDS, 'evicted', 'continued', 'pair-0', 'pair-1']

  test.each(NAMES)('the recording “%s” gives the answers that it gave', (name) => {
    const { held, ...answers } = answersOf(name)
    const file = openRecording(textOf(name))
    expect(answersIn(file)).toMatchObject(answers)
    for (const [seq, state] of Object.entries(held))
      expect(withoutToken(file.stateAt(+seq).cart), `after entry ${seq}`).toBe(state)
    expectSavedWhole(textOf(name))
  })

  test('two recordings of one page sort into the order in which they were made', () => {
    const entries = [0, 1].flatMap((at) =>
      openRecording(textOf(`pair-${at}`)).entries.map((entry) => ({ ...entry, at })),
    )
    expect(
      entries
        .filter(({ type }) => type)
        .sort((a, b) => a.order - b.order)
        .map(({ at, type }) => `${at} ${type}`),
    ).toEqual(['0 cart/add', '1 cart/add', '1 cart/tidy', '0 cart/add', '1 cart/add'])
  })

  test.each([
    ...SHOP_KINDS.map((kind) => [kind, kind]),
    ['evicted', 'treeline'],
    ['continued', 'treeline'],
    ['pair-1', 'pinia-options'],
  ])('the recording “%s” loads into the app, and travels there', (name, kind) => {
    const shop = startShop(kind)
    const recorder = shop.start()
    onTestFinished(() => (recorder.stop(), shop.close?.()))
    if (name === 'evicted') shop.addExtra()
    recorder.load(textOf(name), { classes: [Coupon], partial: true })
    expect(shop.state().cart.coupon).toBeInstanceOf(Coupon)
    for (const [seq, state] of Object.entries(answersOf(name).held)) {
      recorder.travel(+seq)
      expect(withoutToken(shop.state().cart), `after entry ${seq}`).toBe(state)
    }
  })

  test.each(SHOP_KINDS)('a snapshot of a %s store reads as the state that was saved', (kind) => {
    const { cart } = decodeCaptured(readSnapshot(JSON.parse(fixture(`4.2.0/${kind}.state.json`))))
    expect(withoutToken(cart)).toBe(Object.values(answersOf(kind).held).at(-1))
    expect([cart.picked === cart.lines[0], 0 in cart.sparse, cart.odd[4]]).toEqual([
      true,
      false,
      /a+/gi,
    ])
  })
})
