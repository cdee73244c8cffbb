/** Whatever the first release stored opens whole. */
import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { readRecording, writeRecording } from '../../model/files/file'
import { readSnapshot } from '../../model/files/snapshot'
import { lacksOf } from '../../model/format/abilities'
import { finish } from '../../model/job'
import Treeline from '../../runtime'
import { openRecording, record } from '../../runtime/devtools'
import { watched } from '../../runtime/testing'
import { described, KINDS, startApp } from './apps'
import * as released from './fixtures/runtime.js'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

test('the recordings have every kind of entry between them', () => {
  const kinds = KINDS.flatMap((kind) =>
    openRecording(fixture(`${kind}.treeline.json`)).entries.map((entry) => entry.kind),
  )
  expect([...new Set(kinds)].sort().join(' ')).toBe(
    'action continuation edit gap miss module mutation replace reset warning write',
  )
})

describe.each(KINDS)('of a %s store', (kind) => {
  const text = fixture(`${kind}.treeline.json`)
  const held = JSON.parse(fixture(`${kind}.held.json`))
  const last = Object.values(held).at(-1)

  test('a recording has the states that the app held, and the entries that the release read', () => {
    const file = openRecording(text)
    const states = Object.keys(held).map((seq) => [seq, described(file.stateAt(+seq))])
    expect(Object.fromEntries(states)).toEqual(held)
    expect(file.entries).toMatchObject(released.openRecording(text).entries)
  })

  test('a recording is saved again as it was, and says what its store lacked', () => {
    const recording = finish(readRecording(text))
    expect(JSON.parse(finish(writeRecording(recording)))).toEqual(JSON.parse(text))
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
