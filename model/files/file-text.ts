/** Gets the JSON out of a file, however it was packed or encoded on its way. */
import { Gunzip, strFromU8 } from 'fflate'
import type { Job } from '../job'
import { MAX_FILE_BYTES, MAX_NESTING, MB } from '../limits'
import { bytesOf } from '../format/bytes'
import { shapeOf, type Shape } from './json-shape'

export class RecordingFileError extends Error {
  override readonly name = 'RecordingFileError'

  constructor(
    readonly reason:
      | 'empty'
      | 'too-large'
      | 'cut-off'
      | 'not-json'
      | 'not-a-recording'
      | 'newer-version'
      | 'damaged',
    message: string,
  ) {
    super(message)
  }
}

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new RecordingFileError(
    'too-large',
    `The file is too large: the limit is ${MAX_FILE_BYTES / MB} MB, unpacked.`,
  )
}

const cutOff = (): Error =>
  new RecordingFileError(
    'cut-off',
    'The file is cut off: it ends before its data does. Get a whole copy.',
  )

function* checkNesting(text: string): Job<Shape> {
  const shape = yield* shapeOf(text)
  if (shape !== 'too-deep') return shape
  throw new RecordingFileError(
    'too-large',
    `The file is nested too deeply: the nesting limit is ${MAX_NESTING.toLocaleString('en')} levels.`,
  )
}

/** Small, as each slice can unpack to a thousand times its size. */
const SLICE = 4 * 1024

function checksum(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1
    return value
  })
  let sum = -1
  for (let at = 0; at < bytes.length; at++) sum = table[(sum ^ bytes[at]!) & 255]! ^ (sum >>> 8)
  return ~sum >>> 0
}

function* gunzip(packed: Uint8Array): Job<Uint8Array> {
  const chunks: Uint8Array[] = []
  let size = 0
  const stream = new Gunzip((chunk) => {
    size += chunk.length
    chunks.push(chunk)
  })
  let members = 1
  stream.onmember = () => void members++
  for (let at = 0; at < packed.length; at += SLICE) {
    try {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length)
    } catch (error) {
      if (/EOF/.test(String(error))) throw cutOff()
      throw new RecordingFileError(
        'damaged',
        'The file is damaged: its gzip data cannot be unpacked.',
      )
    }
    checkFileSize(size)
    // Most such files show it at once, and need not be unpacked to their end.
    if (at === 0 && chunks[0])
      yield* checkNesting(new TextDecoder(encodingOf(chunks[0])).decode(chunks[0]))
    yield { done: at, total: packed.length }
  }
  const bytes = new Uint8Array(size)
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0)
  // The library reads past the checksum and the size that end the file.
  const end = new DataView(Uint8Array.from(packed.subarray(-8)).buffer)
  if (members === 1 && (end.byteLength < 8 || end.getUint32(4, true) !== size)) throw cutOff()
  if (members === 1 && end.getUint32(0, true) !== checksum(bytes)) {
    throw new RecordingFileError('damaged', 'The file is damaged: its gzip checksum is wrong.')
  }
  return bytes
}

/** JSON starts with an ASCII character, so UTF-16 shows even without its mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return (first === 0xff && second === 0xfe) || (first && second === 0) ? 'utf-16le' : 'utf-8'
}

function* textOf(input: string | ArrayBuffer | ArrayBufferView): Job<string> {
  if (typeof input === 'string') return input
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  if (!isBuffer && !ArrayBuffer.isView(input)) {
    throw new TypeError(
      `Expected a file's text or bytes, but got ${input === null ? 'null' : typeof input}.`,
    )
  }
  let bytes = bytesOf(input)
  checkFileSize(bytes.length)
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = yield* gunzip(bytes)
  try {
    // Jest's jsdom has no TextDecoder.
    if (typeof TextDecoder === 'undefined' && encodingOf(bytes) === 'utf-8') return strFromU8(bytes)
    // Streamed, so that a character cut in half reads as a file that is cut off.
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes, { stream: true })
  } catch {
    throw new RecordingFileError(
      'not-json',
      'The file is not JSON: it is not UTF-8 or UTF-16 text.',
    )
  }
}

/** `parseOther` has a turn at text that is not strict JSON, and throws its own error. */
export function* readJson(
  input: string | ArrayBuffer | ArrayBufferView,
  parseOther?: (text: string) => unknown,
): Job<unknown> {
  const whole = yield* textOf(input)
  checkFileSize(whole.length)
  const text = whole.trim()
  if (!text) throw new RecordingFileError('empty', 'The file is empty.')
  const shape = yield* checkNesting(text)
  try {
    return JSON.parse(text)
  } catch (error) {
    if (parseOther) return parseOther(whole.trimEnd())
    if (text[0] === '{' && shape === 'cut-off') throw cutOff()
    throw new RecordingFileError(
      'not-json',
      `The file is not valid JSON: ${(error as Error).message}`,
    )
  }
}
