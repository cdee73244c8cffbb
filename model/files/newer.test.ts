/** What a later Treeline may write: names and fields that this one has never seen. */
import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import Treeline from '../../runtime'
import { openRecording, record } from '../../runtime/devtools'
import { startApp } from '../../tests/released/apps'
import { lacksOf } from '../format/abilities'
import { finish } from '../job'
import { titleOf } from '../queries/entries/describe'
import { unknownNamesIn } from '../queries/unknown-names'
import { readRecording, writeRecording } from './file'

const text = readFileSync('tests/released/fixtures/treeline.treeline.json', 'utf8')
const savedAgain = (file) => finish(writeRecording(finish(readRecording(JSON.stringify(file)))))

function withNewFields() {
  const file = JSON.parse(text)
  const [action, mutation] = file.entries
  file.comments = [{ text: 'Here', after: 2 }]
  file.info.author = 'Ada'
  file.modules[1].colors = ['user']
  file.modules[1].assets[0].favorite = true
  file.getterRuns[0].rank = 2
  action.outcome.retries = 1
  action.payload.hints = ['id']
  mutation.bookmark = { color: 'red' }
  // On other kinds of entry these names mean something else.
  Object.assign(file.entries[4], { type: 7, error: 'timeout', setMounted: 1 })
  return file
}

function withNewNames() {
  const file = withNewFields()
  const { seq, time, patches } = file.entries[1]
  file.version = 3
  file.entries[1] = { seq, time, patches, kind: 'teleport', from: '/', to: '/cart', payload: 5 }
  file.entries[0].outcome.status = 'aborted'
  Object.assign(file.info, { store: 'signals', origin: 'merge' })
  file.events = [{ after: 2, event: { event: 'paint', ms: 3 } }]
  return file
}

const NAMES = [
  'the kind of store “signals”',
  'the origin “merge”',
  'the outcome “aborted”',
  'the kind of entry “teleport”',
  'the event “paint”',
]

test('unknown fields are saved again', () => {
  const saved = savedAgain(withNewFields())
  expect(JSON.parse(saved)).toEqual({ ...withNewFields(), version: 3 })
  expect(openRecording(saved).stateAt(2)).toEqual(openRecording(text).stateAt(2))
  expect(openRecording(saved).entries).toEqual(openRecording(text).entries)
})

test('unknown names are kept, shown and saved again, and their patches apply', () => {
  const file = withNewNames()
  const opened = openRecording(JSON.stringify(file))
  expect(opened.entries.slice(0, 2)).toMatchObject([{ status: 'aborted' }, { kind: 'teleport' }])
  expect([1, 2].map((seq) => opened.stateAt(seq).cart.lines.length)).toEqual([0, 1])
  expect(JSON.parse(savedAgain(file))).toEqual(file)

  const recording = finish(readRecording(JSON.stringify(file)))
  expect(titleOf(recording.entry(2))).toBe('teleport')
  expect(unknownNamesIn(recording)).toEqual(NAMES)
  expect(unknownNamesIn(finish(readRecording(text)))).toEqual([])
  expect(lacksOf(recording.info).replay).toContain('does not know this kind of store')
})

test.each([
  ['kind of store', (file) => (file.info.store = 'signals')],
  ['origin', (file) => (file.info.origin = 'merge')],
  ['observer', (file) => (file.info.observer = 'proxy')],
  ['kind of entry', (file) => (file.entries[4].kind = 'constructor')],
  ['outcome', (file) => (file.entries[0].outcome.status = 'cut')],
])('a new %s opens, and is saved again', (_, change) => {
  const file = JSON.parse(text)
  change(file)
  expect(openRecording(savedAgain(file)).entries).toHaveLength(file.entries.length)
})

test.each([
  ['a known kind without its fields', { kind: 'mutation', type: 7 }, 'entries.1.type'],
  ['an unknown kind with broken patches', { patches: [{ op: 'melt', node: 1 }] }, 'patches'],
  ['no kind', { kind: undefined }, 'entries.1.kind'],
])('an entry of %s is still damage', (_, fields, place) => {
  const file = withNewNames()
  Object.assign(file.entries[1], fields)
  expect(() => openRecording(JSON.stringify(file))).toThrow(new RegExp(`damaged.*${place}`))
})

test('an entry of an unknown kind loads into the app and travels', () => {
  const file = withNewNames()
  file.info.store = 'treeline'
  const app = startApp('treeline', Treeline)
  const recorder = record(app.root)
  onTestFinished(recorder.stop)
  recorder.load(JSON.stringify(file))
  const lengths = [2, 1, 5].map((seq) => (recorder.travel(seq), app.cart().lines.length))
  expect(lengths).toEqual([1, 0, 2])
  expect(openRecording(recorder.export()).entries[1].kind).toBe('teleport')
})
