import type { Call, Entry } from '../../format/entries'
import type { ModuleInfo, ModulePath } from '../../format/modules'
import type { PageEvent } from '../../format/page'
import type { Recording } from '../../replica/recording'
import type { View } from '../../replica/view'
import { preview } from '../preview'
import { isUnderMutations } from './stores'

export function isCall(entry: Entry): entry is Entry & Call {
  return entry.kind === 'mutation' || entry.kind === 'action' || entry.kind === 'miss'
}

/** What a call was given, with the state's objects as they were then. */
export const payloadOf = (recording: Recording, entry: Entry | undefined): View | undefined =>
  entry && isCall(entry) && entry.payload
    ? recording.captured(entry.payload, entry.seq - 1)
    : undefined

export function isDirectWrite(recording: Recording, entry: Entry): boolean {
  return entry.kind === 'write' && !entry.unseen && !isUnderMutations(recording, entry)
}

/** A direct write or a patch, on a store with no mutations. */
export const isPlainWrite = (recording: Recording, entry: Entry): boolean =>
  entry.kind === 'mutation' ? !isUnderMutations(recording, entry) : isDirectWrite(recording, entry)

/** On a store with no mutations, whether an entry is all that its action has done. */
export function isSoleWrite(recording: Recording, entry: Entry): boolean {
  const isSole =
    recording.entry(entry.cause ?? 0)?.kind === 'action' &&
    recording.caused(entry.cause!).length === 1
  return isSole && isPlainWrite(recording, entry)
}

/** An entry's kind, in the words of its store. */
export function kindOf(recording: Recording, entry: Entry): string {
  if (isUnderMutations(recording, entry)) return entry.kind
  return entry.kind === 'mutation' ? 'patch' : entry.kind === 'module' ? 'store' : entry.kind
}

export function moduleName(path: ModulePath): string {
  return path.length === 0 ? 'root' : path.join(' › ')
}

const MODULE_CHANGES = { register: 'Registered', unregister: 'Unregistered', update: 'Hot-updated' }

const leftOutIn = ([module]: readonly ModuleInfo[]): string | undefined =>
  module?.leftOut?.join(', ')

/** A module is also updated when its owner goes, and when a value of it is left out. */
export const isHotUpdate = ({ change, added, removed }: Entry & { kind: 'module' }): boolean =>
  change === 'update' && !added[0]?.gone && leftOutIn(added) === leftOutIn(removed)

/** A call's global type, or what happened in words. */
export function titleOf(entry: Entry): string {
  switch (entry.kind) {
    case 'mutation':
    case 'action':
    case 'miss':
      return entry.type
    case 'continuation':
      return 'The rest of a mutation'
    case 'write':
      return entry.unseen ? 'Unseen write' : 'Write outside a mutation'
    case 'module':
      if (entry.change === 'update' && entry.added[0]?.gone)
        return `Owner gone: ${moduleName(entry.module)}`
      if (entry.change === 'update' && !isHotUpdate(entry))
        return `Left out of ${moduleName(entry.module)}: ${leftOutIn(entry.added) ?? 'nothing'}`
      return `${MODULE_CHANGES[entry.change]} ${moduleName(entry.module)}`
    case 'replace':
      return 'Replaced the state'
    case 'reset':
      return `Reset ${moduleName(entry.module)}`
    case 'edit':
      return 'Edited in the panel'
    case 'gap':
      return 'Changed while paused'
    case 'elsewhere':
      return 'In another store'
    case 'warning':
      return entry.message
    default:
      return entry.kind
  }
}

/** The entry that a reader thinks of: for a continuation, its mutation. */
export function headOf(recording: Recording, entry: Entry): Entry {
  if (entry.kind !== 'continuation' || entry.cause === undefined) return entry
  return recording.entry(entry.cause) ?? entry
}

/** The same by its seq. Undefined if it is not held. */
export function headAt(recording: Recording, seq: number): Entry | undefined {
  const entry = recording.entry(seq)
  return entry && headOf(recording, entry)
}

/** An entry and its continuations, oldest first. */
export function piecesOf(recording: Recording, entry: Entry): Entry[] {
  if (entry.kind === 'action') return [entry]
  return [entry, ...recording.caused(entry.seq).filter(({ kind }) => kind === 'continuation')]
}

/** The seq at which an entry had made all its own writes. */
export function ownEndOf(recording: Recording, entry: Entry): number {
  return piecesOf(recording, entry).at(-1)!.seq
}

/** An entry and all that it caused, oldest first. */
export function effectsOf(recording: Recording, entry: Entry): Entry[] {
  const all = [entry]
  for (const each of all) for (const effect of recording.caused(each.seq)) all.push(effect)
  return all.sort((a, b) => a.seq - b.seq)
}

const partsOf = (recording: Recording, entry: Entry): Entry[] =>
  entry.kind === 'action' ? effectsOf(recording, entry) : piecesOf(recording, entry)

/** The moment that an entry stands for. An action ends with the last entry that it caused. */
export function endOf(recording: Recording, entry: Entry): number {
  return partsOf(recording, entry).at(-1)!.seq
}

/** The seqs at which an entry changed the state: for an action, all that it caused and nothing that ran between. */
export function writesOf(recording: Recording, entry: Entry): number[] {
  return partsOf(recording, entry).flatMap(({ seq, patches }) => (patches?.length ? seq : []))
}

/** The two moments to compare for two entries, the earlier first. */
export function rangeOf(recording: Recording, one: Entry, other: Entry): [number, number] {
  const ends = [endOf(recording, one), endOf(recording, other)]
  return [Math.min(...ends), Math.max(...ends)]
}

export function isPending(held: Entry | PageEvent): boolean {
  if (held.kind === 'request') return held.duration === undefined
  return held.kind === 'action' && !held.outcome
}

/** What an entry threw or was rejected with, and the seq to read it at. */
export function failureOf(
  recording: Recording,
  entry: Entry,
): { error: Call['payload']; seq: number } | undefined {
  if (entry.kind === 'action') {
    const { outcome } = entry
    return outcome?.status === 'rejected'
      ? { error: outcome.result, seq: outcome.after }
      : undefined
  }
  for (const piece of piecesOf(recording, entry)) {
    if ('error' in piece && piece.error) return { error: piece.error, seq: piece.seq }
  }
  return undefined
}

/** What an entry threw or was rejected with, as one line. */
export function failureText(recording: Recording, entry: Entry, room: number): string | undefined {
  const failure = failureOf(recording, entry)
  const view = failure?.error && recording.captured(failure.error, failure.seq)
  return failure && (view ? preview(view, view.root, room) : 'undefined')
}

/** Whether the state just before and just after an entry are both still held. */
export function isHeld(recording: Recording, entry: Entry): boolean {
  return entry.seq > recording.oldest && !entry.tooLarge
}

export function formatDuration(ms: number): string {
  if (ms < 1) return '<1 ms'
  if (ms < 999.5) return `${Math.round(ms)} ms`
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`
  const seconds = Math.round(ms / 1000)
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`
}

/** `1:02.345`: the time since recording began. */
export function formatElapsed(ms: number): string {
  const whole = Math.max(0, Math.floor(ms))
  const padded = (part: number, digits: number): string => String(part).padStart(digits, '0')
  const [hours, minutes] = [Math.floor(whole / 3_600_000), Math.floor(whole / 60_000) % 60]
  const seconds = padded(Math.floor(whole / 1000) % 60, 2)
  return hours
    ? `${hours}:${padded(minutes, 2)}:${seconds}`
    : `${minutes}:${seconds}.${padded(whole % 1000, 3)}`
}

/** The local time of day, to the millisecond. */
export function formatClock(recording: Recording, entry: Entry): string {
  const date = new Date(recording.info.startedAt + entry.time)
  if (Number.isNaN(date.getTime())) return 'unknown time'
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`
}

/** `1,234`. Not `toLocaleString`, whose first call holds the panel up for several frames. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`
}
