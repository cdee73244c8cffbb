/** Reaches every text in data of Treeline's own format. The name of a field says what its texts are. */

/**
 * A `name` is a key, a type or a path. A `whole` text is hidden all at once, and a `text` in place.
 * `fields` are also judged by their keys, and what is `typed` by whether a field for secrets held it.
 */
type Form = 'name' | 'whole' | 'text' | 'fields' | 'typed' | 'style'

export interface TextPlace {
  form: Form
  key: string
  /** The key of the object that has it. */
  above?: string
  /** The `time` of the event that has it. */
  time?: number
  /** It lies in an object with `secret: true`. */
  isSecret?: boolean
  inScreen?: boolean
}

const words = (list: string): Set<string> => new Set(list.split(' '))

/** Their values are words of the format, which a secret may happen to equal. */
export const FORMAT_WORDS = words('kind change wanted status event failure in is op')
/** They hold values of the state, which are judged by their places as they are encoded. */
const VALUES = words('value nodes patches')
const WHOLE = words('code error message reason happened unknownEvents unknownFields')
const TEXT = words('url from body')
/** A weak password, such as `admin`, must not take the page's look with it. */
const STYLE = words('tag ns states missing animated component type class id style rel d')

function formOf(key: string, { form, inScreen }: TextPlace): Form {
  if (inScreen && key.startsWith('data-')) return 'fields'
  if (inScreen) return form === 'style' || STYLE.has(key) ? 'style' : 'typed'
  if (form === 'fields' || key === 'headers' || key === 'storage') return 'fields'
  if (key === 'typed' || key === 'screen') return 'typed'
  if (form === 'name') return WHOLE.has(key) ? 'whole' : form
  return TEXT.has(key) ? 'text' : form
}

function isKept(key: string, value: unknown, { form, key: above, inScreen }: TextPlace): boolean {
  if (inScreen) return typeof value === 'string' && /^data:[\w/+.-]+;base64,[\w+/=]*$/.test(value)
  if (form === 'fields') return false
  if (
    typeof value === 'string' &&
    (FORMAT_WORDS.has(key) || (key === 'type' && above === 'happened'))
  )
    return true
  // An error of a call is a captured value, and any other error is a text.
  return VALUES.has(key) && (form === 'name' || above === 'error')
}

/** A copy of the data with each text replaced. The keys of headers and of storage are texts too. */
export function mapTexts<Data>(
  data: Data,
  map: (text: string, place: TextPlace) => string,
  place: TextPlace = { form: 'name', key: '' },
): Data {
  if (typeof data === 'string') return map(data, place) as Data
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) return data.map((each) => mapTexts(each, map, place)) as Data
  const own = data as { time?: unknown; secret?: unknown; tag?: unknown }
  if (own.tag === '#sheet') place = { ...place, form: 'style' }
  const time = typeof own.time === 'number' ? own.time : place.time
  const isSecret = place.isSecret || own.secret === true
  const fields = Object.entries(data).map(([key, value]: [string, unknown]) => {
    const name = place.form === 'fields' ? map(key, { form: 'name', key }) : key
    if (typeof value === 'number' || !value || isKept(key, value, place)) return [name, value]
    const [form, inScreen] = [formOf(key, place), place.inScreen || key === 'screen']
    return [name, mapTexts(value, map, { form, key, above: place.key, time, isSecret, inScreen })]
  })
  return Object.fromEntries(fields) as Data
}
