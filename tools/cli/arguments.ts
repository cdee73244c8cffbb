import type { Given } from './answers/answer'
import { UsageError } from './terminal'

/** Whether a word is meant as a number, and not as a path. */
const isSeq = (text = ''): boolean => /^#?[\d.]+$/.test(text)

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

/** Commander cannot leave out a first argument, so the words after the file are counted here. */
function checkWords(usage: string, words: string[]): void {
  const names = usage.split(' ').filter(Boolean)
  const missing = names[words.length]
  if (missing?.startsWith('<')) throw new UsageError(`missing required argument ${missing}.`)
  if (words.length > names.length && !usage.includes('...'))
    throw new UsageError(
      `too many arguments: "${words[0]}" is no recording, or "${words.at(-1)}" is one too many.`,
    )
}

/** The words after the file, by the names that `usage` gives them, such as `<seq> [path]`. */
export function readWords(usage: string, words: string[]): Given {
  checkWords(usage, words)
  // Of `[seq] [path]`, one word may be either.
  const skipsSeq = usage === '[seq] [path]' && words.length === 1 && !isSeq(words[0])
  const names = usage.match(/\w+/g)?.slice(skipsSeq ? 1 : 0) ?? []
  const { seq, path, text } = Object.fromEntries(names.map((name, at) => [name, words[at]]))
  if (text?.trim() === '') throw new UsageError('TEXT is some of what the screen shows.')
  return {
    seq: seq === undefined ? undefined : parseSeq(seq),
    path: path === undefined ? [] : parsePath(path),
    text,
    filter: words.join(' '),
  }
}
