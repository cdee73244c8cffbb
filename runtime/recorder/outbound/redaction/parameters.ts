/** Reads the names of a function's parameters from its source. */

/** Undefined for one that takes an object apart, whose keys say more. A list takes an array apart. */
export type Parameter = string | undefined | Parameter[]

/** Strings and comments, which may hold any bracket. */
const NOT_CODE = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*/u
/** No list of parameters lies further into a function than this. */
const HEAD = 4096

/** The comma-separated parts between the bracket at `start` and the one that closes it. */
function partsAt(code: string, start: number): string[] | undefined {
  const parts = ['']
  for (let at = start + 1, depth = 0; at < code.length; at++) {
    const char = code[at]!
    if ('([{'.includes(char)) depth++
    else if (')]}'.includes(char) && depth-- === 0) return parts
    if (char === ',' && depth === 0) parts.push('')
    else parts[parts.length - 1] += char
  }
}

/** The last is `...` if it takes all the rest. */
function namesOf(parts: string[]): Parameter[] {
  return parts.map((untrimmed) => {
    const part = untrimmed.trim()
    if (part.startsWith('...')) return '...'
    return part.startsWith('[') ? namesOf(partsAt(part, 0) ?? []) : NAME.exec(part)?.[0]
  })
}

/** Babel's `_x`, and the one or two letters that a minifier leaves, with no space around them. */
const isMadeUp = (name: Parameter, compact: boolean): boolean =>
  typeof name === 'string' && (/^_x\d*$/.test(name) || (compact && name.length <= 2))

/** Undefined if the names that the author gave are lost: minified, bound or wrapped. */
export function parametersOf(handler: object): Parameter[] | undefined {
  const source = Function.prototype.toString.call(handler).slice(0, HEAD)
  if (/\{\s*\[native code\]\s*\}$/.test(source)) return undefined
  const code = source.replace(NOT_CODE, '')
  const bare = /^(?:async\s+)?([^\s(=]+)\s*=>/.exec(code)?.[1]
  const parts = bare ? [bare] : partsAt(code, code.indexOf('('))
  if (!parts) return undefined
  const names = namesOf(parts)
  const compact = !/\n|, | =>|\) \{/.test(code.slice(0, 200))
  const given = names.flat(3).filter((name) => name !== undefined)
  if (given.length === 0) return /\barguments\b/.test(code) ? undefined : names
  const isLost = given.every((name) => name === '...' || isMadeUp(name as string, compact))
  return isLost ? undefined : names
}
