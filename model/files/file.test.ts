import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openRecording } from '../../runtime/devtools'
import { check } from '../../runtime/testing'
import { damage, damaged } from '../../runtime/testing/damage'
import { finish, runInSlices } from '../job'
import { MAX_FILE_BYTES } from '../limits'
import { changesOf, diff } from '../queries/diff'
import { readRecording } from './file'
import { fileNameOf } from './file-name'
import { preview } from '../queries/preview'

// Released files are in this format, so this one must never be written again.
const text = readFileSync(new URL('./fixtures/format-1.treeline.json', import.meta.url), 'utf8')
const contents = (input) => {
  const file = openRecording(input)
  return [file.entries, file.stateAt(0), ...file.entries.map(({ seq }) => file.stateAt(seq))]
}

test('format 1 opens whole', () => {
  const file = openRecording(text)
  expect(file.entries.map(({ kind }) => kind).join(' ')).toBe(
    'action mutation mutation mutation continuation miss module write reset module write',
  )
  expect(file.entries[0]).toMatchObject({
    type: 'fill',
    status: 'rejected',
    payload: { note: 'naïve 🌲' },
  })
  const { odd, list, map, set, at, token } = file.stateAt(2)
  expect(odd).toMatchObject({
    big: 2n ** 70n,
    nan: NaN,
    zero: -0,
    none: undefined,
    pattern: /a/g,
    bytes: Uint8Array.of(1, 2),
    run: '[ƒ run()]',
  })
  expect([
    odd.self === odd,
    map.get(list[0]) === list[0],
    Object.keys(list),
    [...set],
    at,
    token,
  ]).toEqual([true, true, ['0', '3'], [2], new Date(0), '[redacted]'])
  expect(Object.getOwnPropertyDescriptor(odd, '__proto__').value).toBe(1)
  expect(file.stateAt(11).at).toEqual(new Date(9))
  expect(() => file.stateAt(12)).toThrow('no state for entry 12')
})

const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le')
test.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['a byte-order mark, as bytes', Buffer.from(`\ufeff${text}`)],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', Buffer.from(utf16).swap16()],
  ['pretty-printing', JSON.stringify(JSON.parse(text), null, 4)],
  ['gzip', gzipSync(text)],
  [
    'gzip in two parts',
    Buffer.concat([text.slice(0, 99), text.slice(99)].map((part) => gzipSync(part))),
  ],
  ['gzip of UTF-16, as an ArrayBuffer', new Uint8Array(gzipSync(utf16)).buffer],
])('a file with %s opens as the clean one does', (_, input) => {
  expect(contents(input)).toEqual(contents(text))
})

test.each([
  ['empty', ' \n', 'is empty'],
  ['cut off', text.slice(0, -40), 'cut off'],
  ['gzip, cut off', gzipSync(text).subarray(0, 300), 'cut off'],
  ['gzip, cut off in its checksum', gzipSync(text).subarray(0, -3), 'cut off'],
  [
    'gzip, with a wrong checksum',
    gzipSync(text).map((byte, at, all) => (at === all.length - 6 ? ~byte : byte)),
    'checksum',
  ],
  ['newer', text.replace('"version":1', '"version":4'), 'newer version'],
  ['other JSON', '{"name":"app"}', 'not a Treeline recording'],
  ['null', 'null', 'not a Treeline recording'],
  ['not JSON', '<html>', 'not valid JSON'],
  ['UTF-16 with no mark', Buffer.from(text.replace(/[^ -~]/g, ''), 'utf16le'), 'save it as UTF-8'],
  ['in Windows-1252', Buffer.from(text, 'latin1'), 'save it as UTF-8'],
  ['a picture', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0xff]), 'not JSON'],
  [
    'of a version in text',
    text.replace('"version":1', '"version":"1"'),
    '"1" is not a number from 1 to 3',
  ],
  [
    'wrong in a node',
    text.replace('"kind":"object"', '"kind":"thing"'),
    /nodes\.0: not a node: .*thing/,
  ],
  ['missing an entry', text.replace(/\n\{"seq":3.*/, ''), 'entry 4 follows entry 2'],
])('a file that is %s is refused by name', (_, input, message) => {
  expect(() => openRecording(input)).toThrow(message)
})

test('a file that unpacks past the limit is refused, and reading can be cancelled', async () => {
  const bomb = gzipSync(Buffer.alloc(MAX_FILE_BYTES + 1, ' '), { level: 1 })
  expect(() => openRecording(bomb)).toThrow('limit is 256 MB')
  const controller = new AbortController()
  await expect(
    runInSlices(readRecording(bomb), {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    }),
  ).rejects.toThrow('aborted')
})

test('property: a damaged file gives a usable recording or a named error', () => {
  const names = Reflect.ownKeys(Object.prototype)
  const outcomes = new Set()
  check(
    fc.property(damage, (how) => {
      const input = JSON.stringify(damaged(JSON.parse(text), how))
      let recording
      try {
        recording = finish(readRecording(input))
      } catch (error) {
        return void outcomes.add(error.name)
      }
      outcomes.add('opened')
      const file = openRecording(input)
      for (let seq = recording.oldest; seq <= recording.newest; seq++) {
        file.stateAt(seq)
        changesOf(recording, seq)
        preview(recording.at(seq), recording.at(seq).root)
      }
      file.entries.forEach((entry) => entry.payload)
      finish(diff(recording, recording.oldest, recording.newest))
    }),
    2000,
  )
  expect([[...outcomes].sort(), Reflect.ownKeys(Object.prototype)]).toEqual([
    ['RecordingFileError', 'opened'],
    names,
  ])
})

test.each([
  ['../../etc/passwd', 'etc-passwd.json'],
  ['<b>\u202egnp.exe', 'b-gnp-exe.json'],
  ['CON', 'CON-store.json'],
  ['...', 'store.json'],
])('the name %j is saved as %s', (name, file) => expect(fileNameOf(name, 'json')).toBe(file))
