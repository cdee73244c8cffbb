import JSON5 from 'json5'

export interface Mistake {
  message: string
  /** Both count from 1. */
  line: number
  column: number
}

export type Parsed =
  { is: 'empty' } | { is: 'value'; value: unknown } | { is: 'mistake'; mistake: Mistake }

/** Reads JSON5, and a lone `undefined` too. */
export function parseJson5(text: string): Parsed {
  if (text.trim() === '') return { is: 'empty' }
  if (text.trim() === 'undefined') return { is: 'value', value: undefined }
  try {
    return { is: 'value', value: JSON5.parse(text) }
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as SyntaxError & {
      lineNumber?: number
      columnNumber?: number
    }
    return {
      is: 'mistake',
      mistake: { message: explain(message), line: lineNumber ?? 1, column: columnNumber || 1 },
    }
  }
}

function explain(message: string): string {
  if (message.includes('end of input')) return 'The text ends too soon'
  const character = /invalid character '(.+)' at/.exec(message)?.[1]
  if (character === undefined) return message.replace(/^JSON5: | at \d+:\d+$/g, '')
  if (character === '\\n') return 'Unexpected line break'
  return `Unexpected ${character}${/\p{L}$/u.test(character) ? ' (text needs quotes)' : ''}`
}
