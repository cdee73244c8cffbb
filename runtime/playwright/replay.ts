/**
 * Replays a recorded session. The page's clock stands still between the test's calls, so a busy machine
 * cannot change the order of the inputs, the answers and the app's timers.
 */
import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import type { Page, Route } from '@playwright/test'
import type { PageStorage, ReplayFile } from '../../model/format/replay'
import { PageActivity } from './page-activity'
import { RecordedRequests } from './recorded-requests'

export interface Replay {
  /** Opens an address with the storage and the clock of a data file, whose path is from the test's folder. */
  open(address: string, file: string): Promise<void>
  /** Runs the page's clock to so many milliseconds after it was opened, and then takes the step. */
  at(time: number, step?: () => Promise<unknown>): Promise<void>
  /** Gives a request its recorded answer, and lets the app deal with it. */
  answer(name: string): Promise<void>
  /** Drags with the mouse from one point of the viewport to another. */
  drag(from: Point, to: Point): Promise<void>
}

type Point = [x: number, y: number]

/** A page of the app's origin with none of its code, from which storage is filled. */
const BLANK = '/__treeline/blank'

/** A step that waits this long probably needs a timer that the recorded app did not have. */
const STALL_MS = 3000
const SLICE_MS = 50

/** Runs in the page. */
function fillStorage({ local, session, cookies }: PageStorage): void {
  for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value)
  for (const [key, value] of Object.entries(session)) sessionStorage.setItem(key, value)
  for (const [key, value] of Object.entries(cookies)) document.cookie = `${key}=${value}; path=/`
}

async function readReplay(path: string): Promise<ReplayFile> {
  const data = JSON.parse(await readFile(path, 'utf8')) as ReplayFile | null
  if (data?.treeline !== 'replay')
    throw new Error(`${path} is not a data file that "treeline test" wrote.`)
  return data
}

export class PageReplay implements Replay {
  private requests = new RecordedRequests([], '')
  private readonly activity: PageActivity
  private readonly lacking = new Set<string>()
  private now = 0

  constructor(
    private readonly page: Page,
    private readonly folder: string,
    private readonly baseURL: string | undefined,
  ) {
    this.activity = new PageActivity(page, () => this.requests.held())
  }

  async open(address: string, file: string): Promise<void> {
    const { page, baseURL } = this
    if (!URL.canParse(address, baseURL))
      throw new Error('Set use.baseURL in the Playwright config to the address of the dev server.')
    const { href, origin } = new URL(address, baseURL)
    if (baseURL && origin !== new URL(baseURL).origin)
      throw new Error(`${address} is not on ${baseURL}, and must not get the recorded storage.`)
    const { time, storage, requests } = await readReplay(resolve(this.folder, file))
    this.requests = new RecordedRequests(requests, origin)
    await this.activity.start()
    await this.bypassServiceWorker()
    await page.route('**/*', (route) => this.route(route))
    await page.goto(origin + BLANK)
    await page.evaluate(fillStorage, storage)
    // An installed clock runs, and can only be paused at a later time.
    await page.clock.install({ time: Date.parse(time) - 600_000 })
    await page.clock.pauseAt(Date.parse(time))
    await page.goto(href)
    await this.settle()
  }

  async at(time: number, step?: () => Promise<unknown>): Promise<void> {
    // In slices, as a timer may start work that takes real time and then sets another timer.
    for (let slice = SLICE_MS; this.now < time; slice *= 4) {
      const ms = Math.min(slice, time - this.now)
      this.now += ms
      await this.runClock(ms)
      await this.settle()
    }
    if (!step) return
    await this.unstall(step())
    await this.settle()
  }

  async answer(name: string): Promise<void> {
    const request = this.requests.named(name)
    if (!request?.answer) throw new Error(`The data file has no answer named "${name}".`)
    await this.at(request.answer.at)
    await this.requests.release(request)
    await this.settle()
  }

  async drag(from: Point, to: Point): Promise<void> {
    const { mouse } = this.page
    await mouse.move(...from)
    await mouse.down()
    await mouse.move(...to, { steps: 5 })
    // Much code follows the pointer only once in each frame.
    await this.at(this.now + SLICE_MS)
    await mouse.up()
  }

  /** Throws once for the requests that the recording lacks. */
  check(): void {
    const names = [...this.lacking]
    this.lacking.clear()
    if (names.length)
      throw new Error(`The recording lacks what the app asked for: ${names.join(', ')}`)
  }

  /** A worker would send requests on unseen. Blocking it would stop an app that waits for it. */
  private async bypassServiceWorker(): Promise<void> {
    const context = this.page.context()
    if (context.browser()?.browserType().name() !== 'chromium') return
    const session = await context.newCDPSession(this.page)
    await session.send('Network.enable')
    await session.send('Network.setBypassServiceWorker', { bypass: true })
  }

  private async route(route: Route): Promise<void> {
    const request = route.request()
    const { origin, pathname, search } = new URL(request.url())
    const type = request.resourceType()
    if (pathname === BLANK) return route.fulfill({ contentType: 'text/html', body: '' })
    if (type === 'ping' || type === 'eventsource') return route.abort()
    if (type !== 'fetch' && type !== 'xhr') return route.fallback()
    // What a frame asks for was never part of the page's recording.
    if (request.frame() !== this.page.mainFrame()) return route.abort()
    if (await this.requests.take(route, this.now)) return
    const isOwn = origin === new URL(this.page.url()).origin
    this.lacking.add(`${request.method()} ${isOwn ? '' : origin}${pathname}${search}`)
    await route.abort()
  }

  private async settle(): Promise<void> {
    await this.activity.settled()
    this.check()
  }

  /** The fake clock hands a timer's error to the test, where a real one reports it in the page. */
  private async runClock(ms: number): Promise<void> {
    await this.page.clock.runFor(ms).catch(({ message }: Error) => {
      const [first = ''] = message.replace(/^clock\.runFor: (Error: )?/, '').split('\n')
      return this.page.evaluate((text) => reportError(new Error(text)), first)
    })
  }

  private async unstall(step: Promise<unknown>): Promise<void> {
    const done = step.then(() => true)
    const after = (ms: number): Promise<boolean> =>
      new Promise((late) => setTimeout(late, ms, false).unref())
    for (let ms = STALL_MS; !(await Promise.race([done, after(ms)])); ms = SLICE_MS) {
      this.check()
      await this.runClock(SLICE_MS)
    }
  }
}
