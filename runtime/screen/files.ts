/**
 * Adds the screen's images, fonts and unreadable sheets to a history, so that it can be seen without the
 * app's server. That takes requests, so it is done only for an export or a panel's pane.
 */
import { mapCssUrls } from '../../model/format/screen'
import { MAX_SCREEN_FILES_BYTES } from '../../model/limits'
import type { ScreenLog } from '../../model/replica/screen-log'
import type { History } from '../recorder/history/history'
import { ownFetch } from '../recorder/traces/downloads'
import { withAbsoluteUrls } from './read-sheet'

const PATIENCE_MS = 5000

async function download(url: string, isSheet: boolean): Promise<Blob | string | undefined> {
  const response = await ownFetch(url, {
    cache: 'force-cache',
    signal: AbortSignal.timeout(PATIENCE_MS),
  })
  if (!response.ok) return undefined
  if (isSheet) return `data:text/css,${withAbsoluteUrls(await response.text(), url)}`
  const blob = await response.blob()
  // A dev server answers an unknown address with the app's page.
  return /^text\/|json/.test(blob.type) ? undefined : blob
}

const asAddress = (blob: Blob): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onerror: reject })
    reader.onload = () => resolve(reader.result as string)
    reader.readAsDataURL(blob)
  })

export class ScreenFiles {
  /** A sheet names many fonts and images that the page never loads. */
  private readonly loaded = new Set<string>()
  private readonly observer = new PerformanceObserver((list) => {
    for (const { name, initiatorType } of list.getEntries() as PerformanceResourceTiming[])
      if (!/^(script|fetch|xmlhttprequest|beacon)$/.test(initiatorType)) this.loaded.add(name)
  })
  private readonly failed = new Set<string>()
  private reading: Promise<unknown> = Promise.resolve()

  constructor(private readonly history: History) {
    this.observer.observe({ type: 'resource', buffered: true })
  }

  stop(): void {
    this.observer.disconnect()
  }

  /** One reading at a time, so that none fetches what another has. */
  read(): Promise<unknown> {
    return (this.reading = this.reading.then(() => this.readMissing()))
  }

  /** Each address, and whether it is a sheet's. Those of the newest frames come first. */
  private wanted({ frames, files }: ScreenLog): Map<string, boolean> {
    const wanted = new Map<string, boolean>()
    const note = (url: string): string => {
      if (url.startsWith('blob:') || this.loaded.has(url.split('#')[0]!) || this.loaded.has(url))
        wanted.set(url, false)
      return url
    }
    for (const { tag, source, text, attributes } of frames
      .toReversed()
      .flatMap(({ nodes }) => nodes)) {
      if (source && /^(https?|blob):/.test(source)) wanted.set(source, tag === '#sheet')
      const css = tag === '#text' ? undefined : (text ?? attributes?.style)
      if (css) mapCssUrls(css, note)
    }
    for (const url of [...this.failed, ...files.map((file) => file.url)]) wanted.delete(url)
    return wanted
  }

  private async readMissing(): Promise<void> {
    const { history } = this
    const wanted = [...this.wanted(history.screen)]
    const downloads = await Promise.all(
      wanted.map(([url, isSheet]) => download(url, isSheet).catch(() => undefined)),
    )
    let room = Math.min(MAX_SCREEN_FILES_BYTES, history.maxBytes / 4)
    for (const { data } of history.screen.files) room -= data.length
    for (const [at, [url]] of wanted.entries()) {
      const got = downloads[at]
      const fits = got instanceof Blob && got.size < room
      const data = fits ? await asAddress(got).catch(() => undefined) : got
      if (typeof data !== 'string' || data.length > room) this.failed.add(url)
      else {
        room -= data.length
        history.changeScreen((screen) => screen.addFile({ url, data }))
      }
    }
    history.changed()
  }
}
