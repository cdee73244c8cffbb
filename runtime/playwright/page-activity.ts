/** Tells when a page has done all that it can do without a new input, an answer or the passing of time. */
import type { Page, Request } from '@playwright/test'

const KEY = 'vuex-treeline.activity'

interface Activity {
  /** The method and address of each `fetch` and `XMLHttpRequest` that has not ended. */
  open: string[]
  /** How many bodies the app is reading. */
  reading: number
}

type Host = Record<symbol, (() => Promise<Activity>) | undefined>

/** Runs in the page, before the app and before the fake clock. */
function followActivity(key: string): void {
  const open = new Map<object, string>()
  let reading = 0
  function begin(call: object, method: string, address: string): void {
    if (!URL.canParse(address, document.baseURI)) return
    const { protocol, origin, pathname, search } = new URL(address, document.baseURI)
    if (protocol.startsWith('http'))
      open.set(call, `${method.toUpperCase()} ${origin}${pathname}${search}`)
  }

  const { fetch, requestAnimationFrame, setTimeout } = window
  window.fetch = (input, init) => {
    const call = {}
    const given = input instanceof Request ? input : { method: 'GET', url: String(input) }
    begin(call, init?.method ?? given.method, given.url)
    return fetch(input, init).finally(() => open.delete(call))
  }
  for (const name of ['json', 'text', 'blob', 'arrayBuffer'] as const) {
    const read: () => Promise<unknown> = Response.prototype[name]
    Response.prototype[name] = function () {
      reading++
      return read.call(this).finally(() => reading--) as Promise<never>
    }
  }

  const xhr = XMLHttpRequest.prototype
  const { open: openXhr, send: sendXhr } = xhr
  const opened = new WeakMap<XMLHttpRequest, [string, string]>()
  xhr.open = function (...args: unknown[]) {
    open.delete(this)
    opened.set(this, [String(args[0]), String(args[1])])
    Reflect.apply(openXhr, this, args)
  }
  xhr.send = function (body) {
    sendXhr.call(this, body)
    if (this.readyState === this.DONE) return
    begin(this, ...opened.get(this)!)
    this.addEventListener('loadend', () => this.readyState === this.OPENED || open.delete(this))
  }
  ;(window as unknown as Host)[Symbol.for(key)] = async () => {
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))
    return { open: [...open.values()], reading }
  }
}

const CODE = ['document', 'script', 'stylesheet']

/** Outside Chromium, a request that a service worker answers never reaches the test. */
const PATIENCE_MS = 10_000

export const keyOf = (request: Request): string => {
  const { origin, pathname, search } = new URL(request.url())
  return `${request.method()} ${origin}${pathname}${search}`
}

export class PageActivity {
  private readonly loading = new Set<Request>()
  private loaded = 0

  /** `held` gives the requests that wait for their answers. */
  constructor(
    private readonly page: Page,
    private readonly held: () => Request[],
  ) {}

  async start(): Promise<void> {
    const { page, loading } = this
    await page.context().addInitScript(followActivity, KEY)
    page.on('request', (request) => CODE.includes(request.resourceType()) && loading.add(request))
    const end = (request: Request): unknown => loading.delete(request) && this.loaded++
    page.on('requestfinished', end).on('requestfailed', end)
  }

  /** Ends once no code is loading, no body is being read, and each open request is held. */
  async settled(): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS
    while (Date.now() < deadline) {
      const { loaded } = this
      const activity = await this.read()
      if (!activity || activity.reading || this.loading.size || loaded !== this.loaded) continue
      const held = this.held().map(keyOf)
      const count = (keys: string[], key: string): number =>
        keys.filter((each) => each === key).length
      if (activity.open.every((key) => count(held, key) === count(activity.open, key))) return
    }
  }

  /** Gives nothing while the page is being replaced by another. */
  private read(): Promise<Activity | undefined> {
    return this.page
      .evaluate((key) => (window as unknown as Host)[Symbol.for(key)]?.(), KEY)
      .catch((error) => {
        if (this.page.isClosed()) throw error
        return undefined
      })
  }
}
