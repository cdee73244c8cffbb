/** The ways in which a secret is written into other text. */

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1)

/** As Python and PHP write JSON. */
const inAscii = (json: string): string =>
  json.replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)

function escapesOf(text: string): string[] {
  if (!/[^\w.-]/.test(text)) return []
  const json = inJson(text)
  const ascii = inAscii(json)
  const forms = [
    json,
    inJson(json),
    ascii,
    json.replaceAll('/', '\\/'),
    ascii.replaceAll('/', '\\/'),
  ]
  // Half of a surrogate pair cannot be put in an address.
  if (/\p{Surrogate}/u.test(text)) return forms
  const component = encodeURIComponent(text)
  const field = component
    .replace(/[!'()~]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+')
  return [...forms, component, field, encodeURI(text)]
}

const looksRandom = (word: string): boolean =>
  word.length >= 20 || (word.length >= 8 && /\d/.test(word) && /[a-z].*[a-z]/i.test(word))

/** The token in `Bearer …`, in a cookie or in an address. */
function tokensIn(text: string): string[] {
  const afterScheme = /^(?:Bearer|Basic|Token|JWT) +(\S{4,})$/i.exec(text)?.[1]
  if (afterScheme) return [afterScheme]
  const words = text.length > 8192 ? [] : text.split(/[\s=&?#:;,"'/]+/)
  return words.length > 1 ? words.filter(looksRandom) : []
}

/** What else gives this secret away: its escaped forms, and the tokens that it was built from. */
export function formsOf(secret: string): Set<string> {
  // Only the end of a long secret is looked for.
  const end = secret.slice(-128).replace(/^[\udc00-\udfff]/, '')
  const forms = new Set([...escapesOf(end), ...tokensIn(secret)])
  forms.delete(end)
  return forms
}

const JSON_FIELD = /"([\w$-]{1,64})"\s*:\s*("(?:[^"\\]|\\.){1,4096}"|\d+)/g
const JSON_PART = /("[^"\\]*(?:\\.[^"\\]*)*"?)(\s*:)?|\d+|[[\]{}]/g
const FORM_FIELD = /(?:^|[?&#;\s])([\w$.%[\]-]{1,128})=([^&#;\s]+)/g
/** A value is judged by so many of the keys above it, and read as a body so many times over. */
const MOST_LEVELS = 6

type FieldVisit = (key: string, value: unknown) => void

function decoded(decode: (text: string) => unknown, text: string): unknown {
  try {
    return decode(text)
  } catch {
    return text
  }
}

/** The values in a body's inner objects, lists and texts. The body may be cut off, or lie in a message. */
function eachInnerField(text: string, visit: FieldVisit, level: number): void {
  const above: (string | undefined)[] = []
  let key: string | undefined
  for (const [part, quoted, colon] of text
    .slice(Math.max(0, text.indexOf('{')))
    .matchAll(JSON_PART)) {
    if (part === '{' || part === '[') above.push(key)
    else if (part === '}' || part === ']') above.pop()
    else if (!colon) {
      const value = decoded(JSON.parse, part)
      for (const outer of above.slice(-MOST_LEVELS)) if (outer) visit(outer, value)
      if (quoted && level < MOST_LEVELS) eachFieldIn(value as string, visit, level + 1)
    }
    key = colon && quoted!.slice(1, -1)
  }
}

/** Visits the fields of a JSON body or a query string that a value holds as text. */
export function eachFieldIn(text: string, visit: FieldVisit, level = 0): void {
  if (text.includes('":')) {
    for (const [, key, json] of text.matchAll(JSON_FIELD)) visit(key!, decoded(JSON.parse, json!))
    eachInnerField(text, visit, level)
  }
  if (!text.includes('=')) return
  for (const [, name, value] of text.matchAll(FORM_FIELD)) {
    // A form names an inner field as `user[password]` or `user.password`.
    for (const key of name!.split(/%5[BD]|[[\].]/i).filter(Boolean)) {
      visit(key, value)
      if (value!.includes('%')) visit(key, decoded(decodeURIComponent, value!))
      if (value!.includes('+')) visit(key, decoded(decodeURIComponent, value!.replaceAll('+', ' ')))
    }
  }
}

const SECRET_NAME =
  /(^| )(pass ?(word|phrase|code)s?|passwd|pwd|secrets?|tokens?|jwt|(api|private|access|secret) ?keys?|authorization|credentials?|cookies?|session ?id|ssn|cvv|cvc|card ?number|pin|otp)( confirm(ation)?| hash)?$/

/** Whether a key is named as secrets usually are, such as `accessToken` and unlike `tokenType`. */
export const looksSecret = (key: string): boolean =>
  SECRET_NAME.test(
    key
      .slice(-64)
      .replace(/([a-z])([A-Z])|[_-]/g, '$1 $2')
      .replace(/\d+$/, '')
      .toLowerCase(),
  )
