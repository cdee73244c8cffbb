/** Pairs a page's requests with the recorded ones, and holds each until its answer is due. */
import type { Request, Route } from '@playwright/test'
import type { ReplayedAnswer, ReplayedRequest } from '../../model/format/replay'
import { tried } from '../../model/attempt'
import { isObject } from '../objects'

/** A time in seconds or milliseconds, a result of `Math.random`, or a UUID. */
const BY_CHANCE = /\b(1\d{9}(\d{3})?|0\.\d{10,}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})\b/g

const withoutChance = (text: string | null | undefined): string =>
  (text ?? '').replace(BY_CHANCE, '*')

/** What a GraphQL or RPC call asks for, which its address does not say. */
function operationOf(body: string | null | undefined): string {
  const calls = [tried(() => JSON.parse(body!) as unknown)].flat().filter(isObject)
  const names = calls.flatMap((call) => call.operationName ?? call.query ?? call.method ?? [])
  return withoutChance(JSON.stringify(names))
}

function send(route: Route, { status, contentType, json, text }: ReplayedAnswer): Promise<void> {
  if (!status) return route.abort()
  return route.fulfill({ status, contentType, body: text ?? JSON.stringify(json) ?? '' })
}

/** Those that pass the test, or all if none does. */
function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  return items.some(test) ? items.filter(test) : items
}

export class RecordedRequests {
  private readonly made = new Set<ReplayedRequest>()
  private readonly due = new Set<ReplayedRequest>()
  private readonly waiting = new Map<Route, ReplayedRequest>()

  constructor(
    private readonly recorded: ReplayedRequest[],
    private readonly origin: string,
  ) {}

  named(name: string): ReplayedRequest | undefined {
    return this.recorded.find((each) => each.name === name)
  }

  /** The requests that wait for an answer, and that the app has not aborted. */
  held(): Request[] {
    return [...this.waiting.keys()]
      .map((route) => route.request())
      .filter((each) => !each.failure())
  }

  /** Returns false if the recording lacks the request. `now` is the time on the page's clock. */
  async take(route: Route, now: number): Promise<boolean> {
    const match = this.matchOf(route.request(), now)
    if (!match) return false
    this.made.add(match)
    if (this.due.has(match)) await send(route, match.answer!)
    else this.waiting.set(route, match)
    return true
  }

  /** A request that the app makes only later is answered as it comes. */
  async release(request: ReplayedRequest): Promise<void> {
    this.due.add(request)
    for (const [route, match] of this.waiting) {
      if (match !== request) continue
      this.waiting.delete(route)
      await send(route, request.answer!)
    }
  }

  private matchOf(request: Request, now: number): ReplayedRequest | undefined {
    const addressOf = (url: string): string => {
      const { origin, pathname, searchParams } = new URL(url, this.origin)
      return `${origin}${pathname}?${searchParams}`
    }
    const [address, body] = [addressOf(request.url()), request.postData()]
    const alike = this.recorded.filter(
      ({ method, url, sent }) =>
        method === request.method() &&
        withoutChance(addressOf(url)) === withoutChance(address) &&
        (sent === undefined || operationOf(sent) === operationOf(body)),
    )
    const same = preferring(
      preferring(alike, ({ url }) => addressOf(url) === address),
      ({ sent }) => withoutChance(sent) === withoutChance(body),
    )
    const distance = ({ sentAt }: ReplayedRequest): number => Math.abs(sentAt - now)
    const [nearest] = same
      .filter((each) => !this.made.has(each))
      .sort((a, b) => distance(a) - distance(b))
    // A poll may fit in one more turn than it did in the recording.
    return nearest ?? (request.method() === 'GET' ? same.at(-1) : undefined)
  }
}
