/** Keeps a replica of every store in the inspected tab, over a transport that may come and go. */
import { computed, shallowReactive, shallowRef } from 'vue'
import {
  PROTOCOL,
  readRelayMessage,
  type PageMessage,
  type PanelMessage,
  type RelayMessage,
} from '../../model/messages/messages'
import type { Transport } from '../../model/messages/transport'
import type { Recording } from '../../model/recording/recording'
import type { Connection, Phase, Source } from './connection'
import { Link, type StoreLine } from './link'
import { LiveSource, stillSource } from './source'

const MOST_EARLIER = 5
const MOST_PAGES = 200
const MOST_STORES = 1000
/** A store answers a hello well within this. */
const ANSWER_MS = 400

const KEPT = {
  replay: 'before the replay',
  continue: 'before continuing',
  load: 'before loading a file',
}

interface Page {
  frame: number
  link: Link
  stores: Map<number, LiveSource>
}

type Body<Message> = Message extends unknown ? Omit<Message, 'treeline' | 'protocol'> : never

const newSession = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-')

/** With no transport, the panel only views files. */
export function connect(transport?: Transport): Connection {
  const sources = shallowRef<readonly Source[]>([])
  const pages = new Map<string, Page>()
  const state = shallowReactive({
    up: true,
    reached: undefined as boolean | undefined,
    protocol: PROTOCOL,
  })
  let session = newSession()
  let nextKey = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  const say = (body: Body<PanelMessage>): void =>
    transport?.send({ treeline: 'panel', protocol: PROTOCOL, ...body })
  const hello = (): void => say({ kind: 'hello', session })
  const remove = (source: Source): void =>
    void (sources.value = sources.value.filter((each) => each !== source))

  function keep(name: string, detail: string, recording: Recording | undefined): void {
    if (!recording?.entries.length) return
    const all = [
      ...sources.value,
      stillSource(`earlier ${recording.info.id} ${nextKey++}`, 'earlier', name, detail, recording),
    ]
    const surplus = all.filter(({ origin }) => origin === 'earlier').slice(0, -MOST_EARLIER)
    sources.value = all.filter((source) => !surplus.includes(source))
  }

  function end(source: LiveSource, detail: string): void {
    remove(source)
    keep(source.name, source.status.value?.fault ?? detail, source.recording.value)
  }

  function leave(key: string): void {
    const page = pages.get(key)
    pages.delete(key)
    page?.link.close()
    page?.stores.forEach((source) => end(source, 'previous page load'))
  }

  function takeLine(key: string, url: string, line: StoreLine | undefined): void {
    const page = pages.get(key)
    if (!page) return
    if (!line) throw new Error('unreadable')
    let source = page.stores.get(line.store)
    if (line.is === 'part' && line.part.part === 'begin') {
      if (!source && page.stores.size < MOST_STORES) {
        const send: LiveSource['sender'] = (command, options) =>
          page.link.ask(line.store, command, options)
        source = new LiveSource(
          `${key} ${line.store}`,
          page.frame ? url : '',
          send,
          (old, { info }) => {
            if (info.origin in KEPT)
              keep(old.info.name, KEPT[info.origin as keyof typeof KEPT], old)
          },
        )
        page.stores.set(line.store, source)
      }
      source?.take(line.part)
      // A page that is back from the cache goes on with the recording that was put aside.
      const { id } = line.part.info
      const others = sources.value.filter(
        (each) => each.origin !== 'earlier' || each.recording.value?.info.id !== id,
      )
      sources.value = !source || others.includes(source) ? others : [...others, source]
    } else if (line.is === 'part') source?.take(line.part)
    else if (source && line.is === 'status') source.status.value = line.status
    else if (source && page.stores.delete(line.store)) end(source, 'stopped')
  }

  /** Starts every conversation again. The page holds the history, so nothing is lost. */
  let lastRestart = -Infinity
  function restart(key: string): void {
    pages.get(key)?.link.close()
    if (performance.now() - lastRestart < 2000) return leave(key)
    lastRestart = performance.now()
    const old = session
    session = newSession()
    hello()
    say({ kind: 'bye', session: old })
  }

  function takeMessage(frame: number, url: string, message: PageMessage): void {
    const key = `${frame} ${message.page}`
    if (message.protocol !== PROTOCOL) return void (state.protocol = message.protocol)
    if (message.kind === 'gone') return leave(key)
    if (message.kind === 'here') return hello()
    if (message.session !== session) return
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
      if (page) page.link = link
      else pages.set(key, (page = { frame, link, stores: new Map() }))
    }
    try {
      if (page?.link.stream === message.stream) page.link.take(message)
    } catch {
      restart(key)
    }
  }

  function take(message: RelayMessage | undefined): void {
    if (message?.kind === 'page') takeMessage(message.frame, message.url, message.message)
    else if (message?.kind === 'link') {
      state.up = message.up
      if (message.up) hello()
    } else if (message?.kind === 'reach') {
      clearTimeout(timer)
      timer = setTimeout(() => (state.reached = message.reached), ANSWER_MS)
    } else if (message?.kind === 'navigated') {
      Object.assign(state, { reached: undefined, protocol: PROTOCOL })
      // A page that is still there answers. One that went without a word does not.
      const before = new Map(Array.from(pages, ([key, { link }]) => [key, link.heard]))
      hello()
      setTimeout(
        () => before.forEach((heard, key) => pages.get(key)?.link.heard === heard && leave(key)),
        5 * ANSWER_MS,
      )
    }
  }

  const stop = transport?.listen((data) => take(readRelayMessage(data)))
  hello()

  const phase = computed((): Phase => {
    if (!transport) return { is: 'viewer' }
    if (!state.up) return { is: 'reconnecting' }
    if (sources.value.some(({ origin }) => origin === 'live')) return { is: 'connected' }
    if (state.protocol !== PROTOCOL)
      return { is: 'mismatch', update: state.protocol < PROTOCOL ? 'runtime' : 'extension' }
    return {
      is: state.reached === undefined ? 'connecting' : state.reached ? 'no-store' : 'unreachable',
    }
  })

  return {
    phase,
    sources,
    remove,
    addFile(name, recording) {
      const source = stillSource(`file ${nextKey++}`, 'file', name, 'file', recording)
      sources.value = [...sources.value, source]
      return source
    },
    close() {
      say({ kind: 'bye', session })
      stop?.()
      clearTimeout(timer)
      pages.forEach(({ link }) => link.close())
    },
  }
}
