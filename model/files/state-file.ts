/** Reads a state file that a person may have edited. */
import JSON5 from 'json5'
import type { Captured } from '../format/values'
import type { Job } from '../job'
import { readJson, RecordingFileError } from './file-text'
import { readSnapshot } from './snapshot'

interface Mistake {
  message: string
  lineNumber: number
  columnNumber: number
}

function explain(text: string, { message, lineNumber, columnNumber }: Mistake): string {
  const found = /invalid character '(.+)' at/.exec(message)?.[1]
  const lines = text.split('\n', lineNumber)
  // The parser has counted a line break that it refuses.
  const isBreak = found === '\\n'
  const line = lineNumber - (isBreak ? 1 : 0)
  const source = (lines[line - 1] ?? '').trimEnd()
  const column = isBreak ? source.length + 1 : Math.max(columnNumber, 1)
  const near = source.slice(Math.max(0, column - 30), column + 20).trim()
  const what = !found
    ? 'the file is cut off there, or a closing bracket is missing'
    : isBreak || found === '\\r'
      ? 'a closing quote is missing'
      : `${found.replace(/^\\(?=["'\\])/, '')} is not expected. Is a quote, a comma or a bracket missing?`
  const sentence = `line ${line}, column ${column}${near && `, near “${near}”`}: ${what}`
  return `The file is not valid JSON at ${sentence}${sentence.endsWith('?') ? '' : '.'}`
}

/** JSON5 allows comments and trailing commas, and says where a mistake is. It is much slower. */
function parseEdited(text: string): unknown {
  try {
    return JSON5.parse(text)
  } catch (error) {
    throw new RecordingFileError(explain(text, error as Mistake))
  }
}

export function* readStateFile(input: string | ArrayBuffer | ArrayBufferView): Job<Captured> {
  return readSnapshot(yield* readJson(input, parseEdited))
}
