/** The ways in which a secret is written into other text. */
import { tried } from '../attempt'
import { looksRandom } from './defaults'

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1)

/** As Python and PHP write JSON. */
const inAscii = (json: string): string =>
  json.replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The text as JSON and addresses write it, and a card's number without its spaces. */
export function formsOf(text: string): string[] {
  if (/^\d{4}([ -]\d{3,6}){2,4}$/.test(text)) return [text.replace(/\D/g, '')]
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

/** The tokens in a cookie or an address. */
export function tokensIn(text: string): string[] {
  const words = text.length > 8192 ? [] : text.split(/[\s=&?#:;,"'/]+/)
  return words.length > 1 ? words.filter(looksRandom) : []
}

/** What follows the scheme in an `Authorization` header, or else all of the text. */
export const withoutScheme = (text: string): string =>
  /^(?:Bearer|Basic|Token|JWT) +(\S{4,})$/i.exec(text)?.[1] ?? text

const FIRST_KEY = /"[\w$-]{1,64}"\s*:/
const JSON_PART = /("[^"\\]*(?:\\.[^"\\]*)*)"?(\s*:)?|-?\d[\d.e+-]*|[[\]{}]/gi
const FORM_FIELD = /(?<=^|[?&#;\s])([\w$.%[\]-]{1,128})=(?!…|\[redacted)([^&#;\s"]+)/g
const KEY_END = /(?:=|"\s*:)(?<=([^?&#;\s"=\\]{0,64})(?:=|\\*"\s*:))|%3D|%22/gi
/** A value is judged by so many of the keys above it. */
const MOST_KEYS = 8

/** A number stands for any index. */
export type Keys = readonly (string | number)[]
/** Gives what is to stand in a value's place. It is given each key of JSON too, with no `keys`. */
type FieldMap = (keys: Keys | undefined, value: string | number) => string | number

export const isJson = (text: string): boolean =>
  /^\s*[[{]/.test(text) && tried(() => JSON.parse(text)) !== undefined

/** The JSON may be cut off. All that is not replaced keeps its spelling, as a long number must. */
function mapJson(text: string, map: FieldMap): string {
  const keys: (string | number)[] = [0]
  return text.replace(JSON_PART, (part, quoted?: string, colon = '') => {
    if (part === '{' || part === '[') return (keys.push(0), part)
    if (part === '}' || part === ']') return (keys.length > 1 && keys.pop(), part)
    const value = quoted ? (tried(() => JSON.parse(`${quoted}"`)) ?? quoted.slice(1)) : Number(part)
    if (colon) keys[keys.length - 1] = value
    const shown = map(colon ? undefined : keys.slice(-MOST_KEYS), value)
    return Object.is(shown, value) ? part : JSON.stringify(shown) + colon
  })
}

function mapForm(text: string, map: FieldMap): string {
  return text.replace(FORM_FIELD, (_, name: string, value: string) => {
    // A form names an inner field as `user[password]` or `user.password`.
    const keys = name.split(/%5[BD]|[[\].]/i).filter(Boolean)
    // What the value means comes first, so that its spelling here is known as a form of that.
    for (const spelling of [value.replaceAll('+', ' '), value]) {
      const meant = tried(() => decodeURIComponent(spelling)) ?? value
      if (meant !== value) map(keys, meant)
    }
    return `${name}=${map(keys, value)}`
  })
}

/** Far quicker than `mapFields`. It says yes to a key that is escaped, or has several parts. */
export function mayHaveKey(text: string, isWanted: (key: string) => boolean): boolean {
  KEY_END.lastIndex = 0
  for (let found; (found = KEY_END.exec(text));) {
    const key = found[1]
    if (key === undefined || /[.%\]]/.test(key) || isWanted(key)) return true
  }
  return false
}

/** Replaces the fields of a JSON body or a query string that a text holds. */
export function mapFields(text: string, map: FieldMap): string {
  if (isJson(text)) return mapJson(text, map)
  const start = text.search(FIRST_KEY)
  const shown = start < 0 ? text : text.slice(0, start) + mapJson(text.slice(start), map)
  return shown.includes('=') ? mapForm(shown, map) : shown
}
