/** The page's scripts, read again, and what tells whether a copy is the one that the page ran. */

export interface Download {
  url: string
  text: string
  bytes: number
  /** When the server sent it, which for a cached copy is when the page loaded it. */
  sentAt: number
  mapHeader: string | null
}

const loads: PerformanceResourceTiming[] = []
let observer: PerformanceObserver | undefined

function take(entries: PerformanceEntry[]): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    const isScript = /^(script|other|link)$/.test(entry.initiatorType)
    if (isScript && !/\.(css|png|svg|ico|woff2?)$/.test(entry.name)) loads.push(entry)
  }
}

/** The scripts that the page has loaded, oldest first. The browser lists only its first 250 loads by itself. */
export function scriptLoads(): readonly PerformanceResourceTiming[] {
  if (!observer && typeof PerformanceObserver === 'function') {
    observer = new PerformanceObserver((list) => take(list.getEntries()))
    observer.observe({ type: 'resource', buffered: true })
  }
  take(observer?.takeRecords() ?? [])
  return loads
}

let isFetching = false

/** Whether the `fetch` that is being called is Treeline's, and no part of what the app did. */
export const isOwnRequest = (): boolean => isFetching

export function ownFetch(url: string, init?: RequestInit): Promise<Response> {
  isFetching = true
  try {
    return init ? fetch(url, init) : fetch(url)
  } finally {
    isFetching = false
  }
}

/** A dev server gives its newest file whatever the address says, so `force-cache` asks for the page's copy. */
export async function download(
  url: string,
  cache: 'force-cache' | 'no-store',
): Promise<Download | undefined> {
  try {
    const response = await ownFetch(url, { cache })
    if (!response.ok) return undefined
    const body = await response.arrayBuffer()
    return {
      url,
      text: new TextDecoder().decode(body),
      bytes: body.byteLength,
      sentAt: Date.parse(response.headers.get('Date') ?? ''),
      mapHeader: response.headers.get('SourceMap'),
    }
  } catch {
    return undefined
  }
}

/** A page that is not a secure context cannot hash. */
export const canHash = (): boolean => !!globalThis.crypto?.subtle

export async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/**
 * Once a file is saved, Vite serves those that import it with a new time in its address, and
 * otherwise as they were. This puts back the addresses that the page had when it loaded the script.
 */
export function withImportsAsLoaded({ url, text }: Download): string {
  const all = scriptLoads()
  const own = all.findLastIndex(({ name }) => name === url)
  return text.replace(/(["'])(\/[^"'?\n]*)\?t=\d+\1/g, (_, quote: string, path: string) => {
    const isVersion = ({ name }: PerformanceEntry): boolean =>
      name.replace(/\?t=\d+$/, '') === new URL(path, url).href
    const loaded = all.slice(0, own + 1).findLast(isVersion) ?? all.find(isVersion)
    return quote + path + (/\?t=\d+$/.exec(loaded?.name ?? '')?.[0] ?? '') + quote
  })
}

/** With no hash to go by: it has the size that was loaded, and was not sent after a hot update of it. */
export function seemsAsLoaded({ url, bytes, sentAt }: Download): boolean {
  const file = (address: string): string => address.replace(/\?t=\d+$|(?<=[?&])t=\d+&/, '')
  const versions = scriptLoads().filter(({ name }) => file(name) === file(url))
  const own = versions.findLastIndex(({ name }) => name === url)
  const size = versions[own]?.decodedBodySize
  const update = versions[own + 1]
  if (size && size !== bytes) return false
  // The header counts whole seconds.
  return !update || sentAt + 1000 <= performance.timeOrigin + update.startTime
}
