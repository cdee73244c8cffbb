/** What is a secret when no rule says so: text under certain names, and text of certain shapes. */

/** A `password` may be any word or number. A `token` is text, as a number under its name is a count. */
export type NameKind = 'password' | 'token'

const PASSWORD =
  /(pass ?(word|wd|phrase|code)s?|(^| )(pwd|pw|pin( ?code)?|t?otp( ?code)?|ssn|cv[vc]|csc)|^((user|old|new|current|confirm) )?pass|mnemonic|(seed|recovery) ?phrase|(card|cc) ?(num|number|no)|credit ?card|(security|verif(y|ication)|recovery|backup|mfa|sms|one time) ?codes?)( ?(confirm(ation)?|repeat|again|hash|input|value|text|field))?$/
const TOKEN =
  /(tokens?|secrets?|(^| )(jwt|bearer|[cx]srf)|(api|private|access|secret|signing|encryption|licen[cs]e) ?keys?|authori[sz]ation|credentials?|cookies?|sess(ion)? ?id)( ?(hash|header|value|string))?$/

/** Only the end of a name counts: `accessToken` is a token, and `tokenType` is not. */
export function kindOfName(name: string): NameKind | undefined {
  const words = name
    .slice(-64)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\W_]+/g, ' ')
    .replace(/[\d ]+$/, '')
    .toLowerCase()
  return PASSWORD.test(words) ? 'password' : TOKEN.test(words) ? 'token' : undefined
}

/** Words, an email address and a date do not. */
export const looksRandom = (text: string): boolean =>
  !/\s|^[\w.+-]+@[\w-]+\.|^\d{4}-\d\d-\d\d/.test(text) &&
  (text.length >= 20 || (text.length >= 8 && /\d/.test(text) && /[a-z].*[a-z]/i.test(text)))

/** How a value lies under a secret's name: as its value, as an item of it, or as a field of either. */
export interface Named {
  kind: NameKind
  as: 'value' | 'item' | 'field' | 'field of item'
}

/** `kind` is that of the key itself. A name reaches no deeper than a field, as a module may have it too. */
export function namedBelow(
  above: Named | undefined,
  kind: NameKind | undefined,
  isItem: boolean,
): Named | undefined {
  if (kind) return { kind, as: 'value' }
  if (above?.as === 'value') return { kind: above.kind, as: isItem ? 'item' : 'field' }
  if (above?.as === 'item' && !isItem) return { kind: above.kind, as: 'field of item' }
}

/** What apps hold in place of a secret, and the values of `fetch`'s option `credentials`. */
const NO_SECRET = /^(|[*•…]+|none|null|undefined|true|false|include|omit|same-origin|Bearer ?)$/
const HOLDS_THE_VALUE = /^(value|modelValue|raw|key|access|refresh|current|old|new|confirm|number)$/

export function isSecretByName({ kind, as }: Named, key: string, value: unknown): boolean {
  const isTheValue = as === 'value' || (as === 'field' && HOLDS_THE_VALUE.test(key))
  if (typeof value === 'number') return isTheValue && kind === 'password' && value >= 100
  if (typeof value !== 'string' || NO_SECRET.test(value)) return false
  if (as === 'item') return kind === 'password' || value.length >= 8
  return isTheValue || looksRandom(value)
}

/** A form's label or message, such as "Enter your password". Looking for copies would hide harmless text. */
export const isWording = (text: string): boolean =>
  /^(?=[A-Z][a-z]*$|.* )[A-Za-z ,.:?!'’]+$/.test(text) &&
  /\b(password|token|key|secret|code|number|required|invalid)\b/i.test(text)

const SHAPES = new RegExp(
  [
    /(?<![\w-](?<!%\w\w))eyJ[\w-]{8,}(?:\.[\w-]*){2,4}(?<!\.)/,
    /(?<=\b[Bb]earer )(?=[\w.~+/-]{20}|[a-zA-Z]*[\d_~+/-]|[a-zA-Z]+\.\w)[\w.~+/-]{8,}=*/,
    /-----BEGIN [A-Z ]*PRIVATE KEY[^]*?(?:-----END [A-Z ]*-----|$)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/** The JWTs, bearer credentials and private keys in a text. */
export const shapesIn = (text: string): string[] =>
  (/eyJ|earer |-----BEGIN/.test(text) && text.match(SHAPES)) || []

const OPAQUE = /(?<![\w+/.~-])\w[\w+/.~-]{19,}=*/g
/** As in `name: "`, `<name>`, `name="…" content="` and `"name","value":"`. */
const LABEL = /([\w-]+)(?:>|\\?["']?(?:[\s,]+"?(?:content|value)"?)?\s*[:=]\s*\\?["']?)$/
/** These are ids as often as secrets in the state. `key` and `code` are in a list's rows too. */
const WEAK_LABEL =
  /(\b(auth|sid|access|refresh|sig|signature|(auth|session)[_-]?key)"?\s*[:=]|[?&](key|code)=|^\{\s*"key"\s*:)\s*"?$/i

/** The long random texts that follow a secret's name, in any syntax: XML, HTML, GraphQL or a message. */
export function labelledIn(text: string): string[] {
  return [...text.matchAll(OPAQUE)].flatMap(({ 0: found, index }) => {
    if (!/\d/.test(found) || !looksRandom(found)) return []
    const before = text.slice(Math.max(0, index - 64), index)
    return WEAK_LABEL.test(before) || kindOfName(LABEL.exec(before)?.[1] ?? '') ? found : []
  })
}
