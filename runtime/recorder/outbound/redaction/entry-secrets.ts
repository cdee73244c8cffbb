/** What a secret says of the calls that led to it: they held it too, whole or as a part of it. */
import {
  SHORTEST,
  SHORTEST_IN_NAMES,
  type SecretValues,
} from '../../../../model/redaction/secret-values'
import { ABSENT, eachHeld } from '../../../shadow/content'
import type { LiveEntry } from '../../history/entry'
import type { History } from '../../history/history'
import { isSnapshot } from '../../history/snapshot'

/** A write after an `await` may have no known cause, so the calls just before it are tried too. */
const RECENT = 8
/** So many texts of one payload or result are tried as parts of a secret. */
const MOST_TEXTS = 50

function textsOf(held: unknown): string[] {
  const texts: string[] = []
  const add = (value: unknown): void => {
    if (typeof value === 'string' && value.length >= SHORTEST && texts.length < MOST_TEXTS)
      texts.push(value)
  }
  if (!isSnapshot(held)) add(held)
  else {
    let count = 0
    for (const copy of held.copies.values()) {
      if (count++ === MOST_TEXTS) break
      eachHeld(copy, add)
    }
  }
  return texts
}

export class EntrySecrets {
  /** Secrets too short to look for everywhere, by the entries that handled them. */
  private readonly handled = new WeakMap<LiveEntry, Set<unknown>>()
  /** The texts that went into the entry last asked about, each with the call that is known to have. */
  private near: { entry: LiveEntry; note: unknown; texts: [string, LiveEntry?][] } | undefined

  constructor(
    private readonly history: History,
    private readonly values: SecretValues,
  ) {}

  wasHandled(entry: LiveEntry, value: unknown): boolean {
    return !!this.handled.get(entry)?.has(value)
  }

  /** `entry` is the one that brought the secret, where that is known. */
  add(secret: unknown, entry: LiveEntry | undefined): void {
    if (secret === undefined || secret === null || secret === '' || secret === ABSENT) return
    const isShort = !this.values.add(secret)
    if (!entry) return
    if (isShort) return this.callsTo(entry).forEach((call) => this.mark(call, secret))
    if (typeof secret !== 'string') return
    for (const [text, call] of this.textsNear(entry)) {
      if (text.length >= secret.length || !secret.includes(text)) continue
      if (text.length >= SHORTEST_IN_NAMES) this.values.add(text)
      else if (call) this.mark(call, text)
    }
  }

  /** Lets go of the last entry. */
  rest(): void {
    this.near = undefined
  }

  private mark(entry: LiveEntry, value: unknown): void {
    this.handled.set(entry, (this.handled.get(entry) ?? new Set()).add(value))
  }

  private callsTo(last: LiveEntry): LiveEntry[] {
    const calls = [last]
    for (let cause; (cause = this.history.entry(calls.at(-1)!.row.cause ?? 0));) calls.push(cause)
    return calls
  }

  private textsNear(entry: LiveEntry): [string, LiveEntry?][] {
    const { history } = this
    const note = history.notes.at(-1)
    if (this.near?.entry === entry && this.near.note === note) return this.near.texts
    const recent = [
      ...Array.from({ length: RECENT }, (_, back) => history.entry(entry.seq - 1 - back)?.payload),
      ...history.notes.slice(-RECENT).map((each) => 'action' in each && each.result),
    ]
    const texts = [
      ...this.callsTo(entry).flatMap((call) =>
        textsOf(call.payload).map((text): [string, LiveEntry] => [text, call]),
      ),
      ...recent.flatMap(textsOf).map((text): [string] => [text]),
    ]
    this.near = { entry, note, texts }
    return texts
  }
}
