/** What is kept of an address. It is cut as text, so that a relative one stays as the app wrote it. */
const HIDDEN = '…'
const LONGEST = 2000

const withoutValues = (query: string): string =>
  query
    .split('&')
    .map((field) => (field.includes('=') ? field.replace(/=.+/s, `=${HIDDEN}`) : field && HIDDEN))
    .join('&')

export function addressToKeep(address: string, queryValues: boolean): string {
  if (/^\s*data:/i.test(address)) return `data:${HIDDEN}`
  const [, path = '', query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(address)!
  const shown = queryValues ? String : withoutValues
  const parts = [path.replace(/^([^/]*\/\/)[^/]*@/, '$1')]
  if (query !== undefined) parts.push(`?${shown(query)}`)
  // A fragment is a route with a query of its own, or fields as a login sends them, or a name.
  if (fragment !== undefined) {
    const isFields = /^[^?]*=/.test(fragment)
    parts.push(`#${isFields ? shown(fragment) : addressToKeep(fragment, queryValues)}`)
  }
  const kept = parts.join('')
  // Cut between its parts, as half of a secret would not be recognised.
  return kept.length > LONGEST ? kept.slice(0, LONGEST).replace(/[^/?&=#]*$/, HIDDEN) : kept
}
