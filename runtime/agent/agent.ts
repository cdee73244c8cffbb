/** The page's end of the bridge. It announces each store, and is otherwise silent until a hello. */
import { isExtensionSession } from '../../model/messages/dev-server'
import {
  PROTOCOL,
  readPanelMessage,
  shortName,
  type Body,
  type PageMessage,
} from '../../model/messages/messages'
import { watchPage } from '../page'
import { outline } from '../page/outline'
import { randomId } from '../recorder/history/ids'
import type { Recorder } from '../recorder/recorder'
import { endLook, lookOf } from '../screen/look'
import { showSign } from '../screen/sign'
import { Session } from './session'

export class Agent {
  private readonly page = randomId()
  /** Weak, so that a store which the app has dropped can be collected. */
  private readonly recorders = new Map<number, WeakRef<Recorder>>()
  private readonly sessions = new Map<string, { stream: number; session: Session }>()
  private nextId = 0
  /** Called when the last panel has closed. */
  onDeserted: (() => void) | undefined

  constructor(private readonly post: (message: PageMessage) => void) {}

  get hasPanel(): boolean {
    return this.sessions.size > 0
  }

  add(recorder: Recorder): void {
    const id = this.nextId++
    this.recorders.set(id, new WeakRef(recorder))
    this.sessions.forEach(({ session }) => session.add(id, recorder))
    this.announce()
  }

  running(): [id: number, recorder: Recorder][] {
    return [...this.recorders].flatMap(([id, held]) => {
      const recorder = held.deref()
      if (recorder && !recorder.stopped) return [[id, recorder]]
      this.recorders.delete(id)
      return []
    })
  }

  announce(): void {
    const all = this.running().flatMap(([, { stores }]) =>
      stores.members.map(({ name, info }) => ({ name: shortName(name), kind: info.kind })),
    )
    this.say({ kind: 'here', stores: all.slice(-100) })
  }

  /** Sends what is waiting, such as the news that a recorder has stopped. */
  flush(): void {
    this.sessions.forEach(({ session }) => session.channel.pump())
  }

  /** The page is going, perhaps into the back-forward cache. */
  leave(): void {
    // A login often ends in a redirect, and the panel must still hear that the token is a secret.
    this.flush()
    this.close([...this.sessions.keys()])
    this.say({ kind: 'gone' })
  }

  receive(data: unknown): void {
    const message = readPanelMessage(data)
    if (!message || message.kind === 'detach') return
    if (message.kind === 'bye')
      return this.close(
        message.session === undefined
          ? [...this.sessions.keys()].filter(isExtensionSession)
          : [message.session],
      )
    if (message.kind === 'who' || message.protocol !== PROTOCOL) return this.announce()
    const known = this.sessions.get(message.session)
    if (message.kind !== 'hello') {
      if (message.page === this.page && message.stream === known?.stream)
        known.session.take(message)
    } else if (known) {
      known.session.channel.resend()
      known.session.channel.acknowledge(true)
    } else this.open(message.session)
  }

  /** A recorded screen has a sign of its own. */
  private updateSign(): void {
    const recorders = this.running().map(([, recorder]) => recorder)
    const rewound = recorders.filter(({ mode, travel }) => mode.cursor !== null && travel.byPanel)
    const uncovered = recorders.find(({ history }) => lookOf(history) && !lookOf(history)!.cover)
    const words = rewound.length
      ? 'Treeline has rewound the app'
      : uncovered && 'That moment has no recorded screen. This is the present.'
    showSign(words, () => {
      rewound.forEach(({ travel }) => travel.goTo(null))
      if (uncovered) endLook(uncovered.history)
    })
  }

  private open(name: string): void {
    const stream = this.nextId++
    const session = new Session(
      (packet) => this.say({ ...packet, session: name, stream }),
      () => this.updateSign(),
    )
    this.sessions.set(name, { stream, session })
    for (const [id, recorder] of this.running()) session.add(id, recorder)
  }

  private close(names: string[]): void {
    const closing = names.filter((name) => this.sessions.has(name))
    for (const name of closing) {
      this.sessions.get(name)!.session.close()
      this.sessions.delete(name)
    }
    if (closing.length === 0 || this.sessions.size > 0) return
    for (const [, recorder] of this.running()) {
      recorder.release()
      watchPage(recorder, 'panel', undefined)
      endLook(recorder.history)
    }
    outline([])
    this.updateSign()
    this.onDeserted?.()
  }

  private say(body: Body<PageMessage, 'page'>): void {
    this.post({ treeline: 'page', protocol: PROTOCOL, page: this.page, ...body } as PageMessage)
  }
}
