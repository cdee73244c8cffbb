import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { captureData } from '../testing/capture-data'
import { finish } from '../job'
import { decodeCaptured } from '../replica/decode'
import { viewOfState } from '../replica/state-view'
import { readRecording } from './file'
import { readStateFile } from './state-file'
import { writeSnapshot } from './write-snapshot'

const read = (input) => decodeCaptured(finish(readStateFile(input)))
const write = (state) => writeSnapshot(viewOfState(captureData(state)))

test('shared objects are written once, under names of their own', () => {
  const [fern, twin, row, tags] = [{ name: 'Fern' }, { name: 'Fern' }, { id: 7 }, ['a']]
  const state = { plants: [fern, twin], again: [fern, twin], rows: [row, row], tags, more: tags }
  state.top = state
  const json = JSON.parse(write(state))
  expect(Object.keys(json.$shared)).toEqual(['Fern', 'Fern (2)', 'rows 7', 'tags'])
  expect([json.again, json.top]).toEqual([
    [{ $link: 'Fern' }, { $link: 'Fern (2)' }],
    { $link: '(state)' },
  ])
  const back = read(write(state))
  expect([back, back.again[1] === back.plants[1], back.top === back]).toEqual([state, true, true])
})

test.each([
  { $format: 2, $shared: { a: {} }, b: { $link: 'a' } },
  { $format: 9 },
  { a: { $error: {} }, b: { $class: 'X' } },
])('a state whose own keys look like tags comes back: %j', (state) => {
  expect(read(write(state))).toEqual(state)
})

test('a file of the first format keeps its meaning', () => {
  const state = read(
    '{"a":[{"n":1}],"b":{"$same":2},"c":{"$error":false},"d":{"$link":"x"},"e":{"$class":"X"}}',
  )
  expect(state).toEqual({
    a: [{ n: 1 }],
    b: { n: 1 },
    c: { $error: false },
    d: { $link: 'x' },
    e: { $class: 'X' },
  })
  expect(state.b).toBe(state.a[0])
})

test('comments and trailing commas are allowed', () => {
  expect(read(`// it's "mine" [\n{ "a": [1, 2,], /* } */ "b": "//", }`)).toEqual({
    a: [1, 2],
    b: '//',
  })
})

const lines = (...middle) => ['', '{', '  "a": 1,', ...middle, '  "z": [2]', '}'].join('\n')
test.each([
  [
    lines('  "name": "Fern,'),
    'line 4, column 17, near “"name": "Fern,”: a closing quote is missing',
  ],
  [lines('  "name": "Fern,').replaceAll('\n', '\r\n'), /line 4, column 17.*closing quote/],
  [lines('  "name: "Fern",'), /line 4, column 11.*F is not expected/],
  [lines('  name": "Fern",'), /line 4, column 7.*: " is not expected/],
  [lines('  "b": 2'), /line 5, column 3.*comma/],
  [lines().slice(0, -4), /line 4, column 9.*cut off/],
  ['{"$format":2,"a":[{"$link":"Fern"}]}', 'at a[0]: the $link "Fern" names nothing in $shared'],
  ['{"$format":2,"a":{"$link":"b","n":1},"$shared":{"b":{}}}', 'Make the change to "b" in $shared'],
  ['{"$format":2,"a":{"$link":"b"},"$shared":{"b":5}}', 'at $shared.b: 5 is not an object'],
  ['{"$format":2,"a":{"$link":"toString"}}', 'names nothing'],
  ['{"$format":3}', 'newer version'],
])('a mistake is named with its place: %j', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

test('a recording that lost a quote is not called cut off', () => {
  const text = '{"format":"treeline-recording","info":{"name":"shop,"id":"a"}}'
  expect(() => finish(readRecording(text))).toThrow('not valid JSON')
})

test.each([readStateFile, readRecording])('%o refuses deep nesting before it parses', (open) => {
  const bomb = gzipSync(Buffer.alloc(2_000_000, '['))
  for (const input of [bomb, `/* " */ ${'{a:'.repeat(10_001)}`])
    expect(() => finish(open(input))).toThrow('nesting limit is 10,000')
})
