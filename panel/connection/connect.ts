/** Keeps a replica of each page's recording, over a transport that may come and go. */
import { computed, shallowReactive } from 'vue'
import {
  PROTOCOL,
  readRelayMessage,
  type Body,
  type PanelMessage,
  type RelayMessage,
} from '../../model/messages/messages'
import type { Transport } from '../../model/messages/transport'
import type { Connection, Phase } from './connection'
import { PAGE_LOAD } from './choices'
import { KnownSecrets } from './known-secrets'
import { Link, type StoreLine } from './link'
import { LiveRecording } from './listed-recordings'
import { RecordingList } from './recording-list'
import { Switches } from './switches'
import { keepPlaces } from './trace-places'

const MOST_PAGES = 200
const MOST_STORES = 1000
/** A store answers a hello well within this. */
const ANSWER_MS = 400
const MOST_RETRIES = 6

const KEPT = {
  clear: 'before clearing',
  replay: 'before the replay',
  continue: 'before continuing',
  load: 'before loading a file',
}

interface Page {
  frame: number
  tab: number
  /** The origin of its address. */
  site: string
  link: Link
  stores: Map<number, LiveRecording>
}

type FromPage = Extract<RelayMessage, { kind: 'page' }>

const newSession = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-')

/** With no transport, the panel only views files. */
export function connect(transport?: Transport): Connection {
  const recordings = new RecordingList()
  const secrets = new KnownSecrets(recordings.all)
  const switches = new Switches()
  const pages = new Map<string, Page>()
  const tabs = new Map<FromPage['tab'], number>()
  /** Pages that were taken for gone because they did not answer. One may only have been busy. */
  const silent = new Set<string>()
  const state = shallowReactive({
    up: true,
    reached: undefined as boolean | undefined,
    protocol: PROTOCOL,
    stopped: undefined as { fault?: string } | undefined,
  })
  let session = newSession()
  let timer: ReturnType<typeof setTimeout> | undefined

  const say = (body: Body<PanelMessage>): void =>
    transport?.send({ treeline: 'panel', protocol: PROTOCOL, ...body })
  const hello = (): void => say({ kind: 'hello', session })

  const numberOf = (tab: FromPage['tab']): number =>
    tabs.get(tab) ?? tabs.set(tab, tabs.size + 1).size

  function leave(key: string): void {
    const page = pages.get(key)
    if (!page) return
    pages.delete(key)
    page.link.close()
    state.stopped = undefined
    for (const listed of page.stores.values()) {
      switches.leave(listed, page.site)
      recordings.end(listed, PAGE_LOAD)
    }
  }

  function takeLine(key: string, url: string, line: StoreLine | undefined): void {
    const page = pages.get(key)
    if (!page) return
    if (!line) throw new Error('unreadable')
    let listed = page.stores.get(line.store)
    if (line.is === 'part' && line.part.part === 'begin') {
      if (!listed && page.stores.size < MOST_STORES) {
        listed = new LiveRecording(
          `${key} ${line.store}`,
          page.frame ? url : '',
          page.tab,
          key,
          (command, options) => page.link.ask(line.store, command, options),
          (old, { info }) => {
            if (Object.hasOwn(KEPT, info.origin))
              recordings.keep(listed!, KEPT[info.origin as keyof typeof KEPT], old)
          },
        )
        page.stores.set(line.store, listed)
        keepPlaces(listed)
        switches.arrive(listed, page.site)
      }
      listed?.take(line.part, line.partial)
      if (listed) recordings.begin(listed, line.part.info.id)
    } else if (line.is === 'part') listed?.take(line.part)
    else if (line.is === 'whole') listed?.takeOfWhole(line.part)
    else if (line.is === 'complete') listed?.complete(line.replaces)
    else if (listed && line.is === 'status') {
      listed.status.value = line.status
      secrets.hear(listed, page.site, line.redaction)
    } else if (listed && page.stores.delete(line.store)) {
      state.stopped = { fault: listed.status.value?.fault }
      recordings.end(listed, 'stopped')
    }
  }

  /** Starts every conversation again. The page holds the history, so nothing is lost. */
  function renew(): void {
    const old = session
    session = newSession()
    silent.clear()
    hello()
    say({ kind: 'bye', session: old })
  }

  let lastRestart = -Infinity
  function restart(key: string): void {
    pages.get(key)?.link.close()
    if (performance.now() - lastRestart < 2000) return leave(key)
    lastRestart = performance.now()
    renew()
  }

  function leaveUnlessHeard(): void {
    const before = Array.from(pages, ([key, { link }]) => ({ key, link, heard: link.heard }))
    setTimeout(() => {
      for (const { key, link, heard } of before) {
        if (pages.get(key)?.link !== link || link.heard !== heard) continue
        silent.add(key)
        leave(key)
      }
    }, 5 * ANSWER_MS)
  }

  function takeMessage({ frame, tab, url, message }: FromPage): void {
    const key = `${frame} ${message.page}`
    if (message.protocol !== PROTOCOL) return void (state.protocol = message.protocol)
    if (message.kind === 'gone') return leave(key)
    if (message.kind === 'here') return hello()
    if (message.session !== session) return
    if (silent.has(key)) return renew()
    let page = pages.get(key)
    if (page ? message.stream > page.link.stream : pages.size < MOST_PAGES) {
      const { stream } = message
      const address = { session, page: message.page, stream }
      const link = new Link(
        stream,
        (packet) => say({ ...packet, ...address }),
        (line) => takeLine(key, url, line),
      )
      page?.link.close()
      const site = url.split('/', 3).join('/')
      if (page) page.link = link
      else pages.set(key, (page = { frame, tab: numberOf(tab), site, link, stores: new Map() }))
    }
    try {
      if (page?.link.stream === message.stream) page.link.take(message)
    } catch {
      restart(key)
    }
  }

  /** A hello may come before a new page's content script has, so a first failure proves nothing. */
  let misses = 0
  function takeReach(reached: boolean): void {
    clearTimeout(timer)
    misses = reached ? 0 : misses + 1
    if (misses > 2) state.reached = false
    if (reached) timer = setTimeout(() => (state.reached = true), ANSWER_MS)
    else if (misses <= MOST_RETRIES) timer = setTimeout(hello, 100 * 2 ** misses)
  }

  function take(message: RelayMessage | undefined): void {
    if (message?.kind === 'page') takeMessage(message)
    else if (message?.kind === 'link') {
      state.up = message.up
      if (message.up) hello()
    } else if (message?.kind === 'reach') takeReach(message.reached)
    else if (message?.kind === 'navigated') {
      Object.assign(state, { reached: undefined, protocol: PROTOCOL })
      // A page that is still there answers. One that went without a word does not.
      misses = 0
      leaveUnlessHeard()
      hello()
    }
  }

  const stop = transport?.listen((data) => take(readRelayMessage(data)))
  hello()

  const phase = computed((): Phase => {
    if (!transport) return { is: 'viewer' }
    if (!state.up) return { is: 'reconnecting' }
    if (recordings.all.value.some(({ origin }) => origin === 'live')) return { is: 'connected' }
    if (state.protocol !== PROTOCOL)
      return { is: 'mismatch', update: state.protocol < PROTOCOL ? 'runtime' : 'extension' }
    if (state.reached) return { is: 'no-store', stopped: state.stopped }
    return { is: state.reached === undefined ? 'connecting' : 'unreachable' }
  })

  return {
    phase,
    recordings: recordings.all,
    secrets,
    remove: (listed) => recordings.remove(listed),
    addFile: (name, recording) => recordings.addFile(name, recording),
    addEarlier: (label, recording) => recordings.keep(label, label.detail, recording),
    close() {
      say({ kind: 'bye', session })
      stop?.()
      secrets.close()
      clearTimeout(timer)
      pages.forEach(({ link }) => link.close())
    },
  }
}
