/** Gets the JSON out of a file, however it was packed or encoded on its way. */
import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-lite.js'
import { Inflate, Z_BUF_ERROR } from 'pako'
import type { Job } from '../job'
import { MAX_FILE_BYTES, MAX_NESTING, MB } from '../limits'
import { bytesOf } from '../format/bytes'
import { shapeOf, type Shape } from './json-shape'

export class RecordingFileError extends Error {
  override readonly name = 'RecordingFileError'
}

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new RecordingFileError(
    `The file is too large: the limit is ${MAX_FILE_BYTES / MB} MB, unpacked.`,
  )
}

const cutOff = (): Error =>
  new RecordingFileError('The file is cut off: it ends before its data does. Get a whole copy.')

const notText = (): Error =>
  new RecordingFileError(
    'The file is not JSON: it is not UTF-8 text, or UTF-16 with a byte-order mark. If it is text, save it as UTF-8.',
  )

function* checkNesting(text: string): Job<Shape> {
  const shape = yield* shapeOf(text)
  if (shape !== 'too-deep') return shape
  throw new RecordingFileError(
    `The file is nested too deeply: the nesting limit is ${MAX_NESTING.toLocaleString('en')} levels.`,
  )
}

/** Small, as each slice can unpack to a thousand times its size. */
const SLICE = 4 * 1024

function decode(bytes: Uint8Array): string {
  try {
    const decoder = new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true })
    // Streamed, so that a character cut in half reads as a file that is cut off.
    return decoder.decode(bytes, { stream: true })
  } catch {
    throw notText()
  }
}

function* gunzip(packed: Uint8Array): Job<Uint8Array> {
  const stream = new Inflate()
  let first: Uint8Array | undefined
  let size = 0
  stream.onData = (chunk) => {
    first ??= chunk
    checkFileSize((size += chunk.length))
    Inflate.prototype.onData.call(stream, chunk)
  }
  for (let at = 0; at < packed.length && !stream.ended; at += SLICE) {
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length)
    // A file that is nested too deeply mostly shows it at once, and need not be unpacked to its end.
    if (at === 0 && first) yield* checkNesting(decode(first))
    yield { done: at, total: packed.length }
  }
  if (stream.err === Z_BUF_ERROR) throw cutOff()
  if (!stream.err) return stream.result
  throw new RecordingFileError(`The file is damaged: its gzip data or checksum is wrong.`)
}

function* textOf(input: string | ArrayBuffer | ArrayBufferView): Job<string> {
  if (typeof input === 'string') return input
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  if (!isBuffer && !ArrayBuffer.isView(input)) {
    throw new TypeError(
      `Expected a file's text or bytes, but got ${input === null ? 'null' : typeof input}.`,
    )
  }
  const bytes = bytesOf(input)
  checkFileSize(bytes.length)
  return decode(bytes[0] === 0x1f && bytes[1] === 0x8b ? yield* gunzip(bytes) : bytes)
}

/** `parseOther` has a turn at text that is not strict JSON, and throws its own error. */
export function* readJson(
  input: string | ArrayBuffer | ArrayBufferView,
  parseOther?: (text: string) => unknown,
): Job<unknown> {
  const whole = yield* textOf(input)
  checkFileSize(whole.length)
  const text = whole.trim()
  if (!text) throw new RecordingFileError('The file is empty.')
  const shape = yield* checkNesting(text)
  try {
    return JSON.parse(text)
  } catch (error) {
    if (text.includes('\0')) throw notText()
    if (parseOther) return parseOther(whole.trimEnd())
    if (text[0] === '{' && shape === 'cut-off') throw cutOff()
    throw new RecordingFileError(`The file is not valid JSON: ${(error as Error).message}`)
  }
}
