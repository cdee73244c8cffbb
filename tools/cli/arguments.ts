import { UsageError } from './terminal'

/** Whether a word is meant as a number, and not as a path. */
export const isSeq = (text = ''): boolean => /^#?[\d.]+$/.test(text)

/** `12`, or `#12` as the log prints it. */
export function parseSeq(text: string): number {
  if (!/^#?\d{1,15}$/.test(text))
    throw new UsageError(`SEQ is the number of an entry, such as 12, but got "${text}".`)
  return Number(text.replace('#', ''))
}

export function parseCount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new UsageError(`Expected a whole number, but got "${text}".`)
  return Number(text)
}

export function parsePage(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text))
    throw new UsageError(`A page is a number from 1, but got "${text}".`)
  return Number(text)
}

const LITERAL = String.raw`"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?|true|false|null`
const STEP = new RegExp(
  String.raw`\.(?:get|has)\((${LITERAL})\)|\[(${LITERAL})\]|\['([^']*)'\]|(?:^|\.)([^.[\]()]+)`,
  'y',
)

/** The keys of a path as the panel writes it: `cart.lines[0]`, `["a.b"]` or `byId.get(7)`. */
export function parsePath(text: string): unknown[] {
  const keys: unknown[] = []
  STEP.lastIndex = 0
  try {
    do {
      const [, argument, index, quoted, name] = STEP.exec(text)!
      keys.push(quoted ?? name ?? JSON.parse(argument ?? index!))
    } while (STEP.lastIndex < text.length)
  } catch {
    throw new UsageError(`PATH is written as cart.lines[0].quantity, but got "${text}".`)
  }
  return keys
}
