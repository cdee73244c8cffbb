/** Maps each trace to the app's source soon after it is taken, before the source can change. */
import type { Place } from '../../../model/format/entries'
import {
  isLibrary,
  keepCallSiteCode,
  mapPlace,
  parseStack,
} from '../../../model/queries/traces/frames'
import { addDetails, type LiveEntry } from '../history/entry'
import type { History } from '../history/history'
import { canHash, scriptLoads } from './downloads'
import { evaluatedMap, likelyEvaluatedMap, servedMap, type ScriptMap } from './script-maps'
import { hashesOf, type Hashes } from './stack'

const MOST_REMEMBERED = 500
const PLACE_BYTES = 200

function remember<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make())
  if (cache.size > MOST_REMEMBERED) cache.delete(cache.keys().next().value!)
  return cache.get(key)!
}

export class Places {
  private readonly maps = new Map<string, Promise<ScriptMap>>()
  private readonly stacks = new Map<string, Place[] | Promise<Place[]>>()
  private readonly pending = new WeakMap<LiveEntry, Promise<void>>()
  /** The `order` of the newest entry that has been looked at. Those loaded from a file have none. */
  private seen = 0

  constructor(private readonly history: History) {}

  /** Starts or stops following new entries. Outside a browser there is no script to ask for. */
  follow(on: boolean): void {
    const { history } = this
    if (on && typeof document !== 'undefined') {
      if (history.listeners.has(this.catchUp)) return
      this.seen = history.entries.at(-1)?.order ?? 0
      scriptLoads()
      history.listeners.add(this.catchUp)
    } else if (history.listeners.delete(this.catchUp)) {
      this.maps.clear()
      this.stacks.clear()
    }
  }

  /** Resolves once the entry has all the places that it will get. */
  async settled(entry: LiveEntry): Promise<void> {
    await this.pending.get(entry)
  }

  private readonly catchUp = (): void => {
    const { entries } = this.history
    for (let at = entries.length - 1; at >= 0 && (entries[at]!.order ?? 0) > this.seen; at--) {
      const entry = entries[at]!
      if (entry.details?.trace) this.give(entry, entry.details.trace)
    }
    this.seen = Math.max(this.seen, entries.at(-1)?.order ?? 0)
  }

  /** Most stacks recur, and then need no timer and no promise, which are dear while DevTools is open. */
  private give(entry: LiveEntry, trace: string): void {
    const hashes = canHash() ? hashesOf(trace) : undefined
    const key = `${hashes?.size ? [...hashes.values()].join() : scriptLoads().length} ${trace}`
    const isNew = !this.stacks.has(key)
    const known = remember(this.stacks, key, () => this.resolve(trace, hashes))
    if (Array.isArray(known)) return void addDetails(entry, { places: known })
    const add = (places: Place[]): void => {
      if (this.stacks.get(key) === known) this.stacks.set(key, places)
      addDetails(entry, { places })
      if (isNew && this.history.holds(entry))
        this.history.charge(entry, places.length * PLACE_BYTES)
    }
    this.pending.set(entry, known.then(add))
  }

  private async resolve(trace: string, hashes: Hashes | undefined): Promise<Place[]> {
    // The app's call is still on the stack, and must not wait for any of this.
    await new Promise((resume) => setTimeout(resume))
    const places = parseStack(trace).map((place) => this.place(place, hashes))
    return keepCallSiteCode(await Promise.all(places))
  }

  private async place(place: Place, hashes: Hashes | undefined): Promise<Place> {
    const { url, line, column } = place
    // An inline script has the page's address, and asking for that again might act on the server.
    if (isLibrary(url) || url === document.URL.split('#')[0]) return place
    const hash = hashes?.get(`${url}:${line}:${column}`) || undefined
    let map: Promise<ScriptMap> | undefined
    if (/^(https?|blob):/.test(url))
      map = remember(this.maps, `${url} ${hash}`, () => servedMap(url, hash))
    else if (url.startsWith('webpack-internal:'))
      map = hash
        ? remember(this.maps, `${url} ${hash}`, () => evaluatedMap(url, hash))
        : likelyEvaluatedMap(place)
    // A map that cannot be read is as good as none.
    const found = await map?.catch(() => undefined)
    return found === 'changed' ? { ...place, changed: true } : mapPlace(place, found)
  }
}
