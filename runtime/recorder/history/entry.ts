import type { Entry, EntryKind, GetterRun, Outcome, Place } from '../../../model/format/entries'
import type { ModuleInfo, ModulePath } from '../../../model/format/modules'
import type { PageEvent, Render } from '../../../model/format/page'
import { hasPointers, patchWithObjects } from '../../shadow/archive/pointer'
import type { Patch, Tracked } from '../../shadow/patch'
import type { CallKind, Mounting } from '../source'

/** What only some entries have. A value in here has been through `takeSnapshot`. */
export interface Details extends Mounting {
  root?: true
  whileInPast?: true
  tooLarge?: true
  unseen?: true
  lateFrom?: string
  trace?: string
  places?: Place[]
  wanted?: CallKind
  thrown?: { error: unknown }
  message?: string
  module?: ModulePath
  change?: 'register' | 'unregister' | 'update'
  added?: ModuleInfo[]
  removed?: ModuleInfo[]
  settled?: true
}

/** What a program may read of an entry. */
export interface RecordedEntry {
  /** Counts from 1. */
  readonly seq: number
  /** A file from a newer Treeline may have other kinds. */
  readonly kind: EntryKind
  /** Milliseconds since recording began. */
  readonly time: number
  /** The seq of the entry that caused this one, where that is known exactly. */
  readonly cause?: number
  /** The id of the input that set it off, where that is known exactly. */
  readonly trigger?: number
  /** The global type. */
  readonly type?: string
  /** The type as the caller wrote it. */
  readonly path?: string
  /** The path of the calling module. With several stores, it starts with the store's name. */
  readonly from?: readonly string[]
}

/**
 * An entry in the page. It, its row and its patches are made by object literals and not by classes:
 * V8 learns that those of a literal last, and spares them the copying of young objects.
 */
export interface LiveEntry {
  /** Holds nothing of the app, so that printing it shows no secret. */
  readonly row: RecordedEntry
  readonly seq: number
  readonly kind: Entry['kind']
  /** From `nextOrder`. An entry that was loaded from a file has none. */
  readonly order: number | undefined
  /** Most entries have one, which is held without an array. See `patchesOf`. */
  written: Patch | readonly Patch[] | undefined
  payload: unknown
  details: Details | undefined
  bytes: number
}

export function newEntry(row: RecordedEntry, order?: number): LiveEntry {
  const { seq, kind } = row
  return {
    row,
    seq,
    kind,
    order,
    written: undefined,
    payload: undefined,
    details: undefined,
    bytes: 0,
  }
}

/** Those of an old entry may hold pointers in place of objects. */
export function storedPatchesOf({ written }: LiveEntry): readonly Patch[] {
  return written === undefined ? [] : 'op' in written ? [written] : written
}

/** With the objects, which this restores if they have been archived. */
export function patchesOf(entry: LiveEntry): readonly Patch[] {
  const patches = storedPatchesOf(entry)
  return patches.some(hasPointers) ? patches.map(patchWithObjects) : patches
}

export function addPatches(entry: LiveEntry, patches: readonly Patch[] | undefined): void {
  if (!patches) return
  if (entry.written) entry.written = storedPatchesOf(entry).concat(patches)
  else entry.written = patches.length === 1 ? patches[0] : patches
}

export function addDetails(entry: LiveEntry, details: Details): LiveEntry {
  entry.details = entry.details ? Object.assign(entry.details, details) : details
  return entry
}

/** An action's end, a getter's run or news of the page: it comes `after` an entry, and is not an entry itself. */
export type Note = { id: number; after: number; bytes: number } & (
  OutcomeNote | GetterNote | EventNote | RenderNote
)

export interface OutcomeNote {
  action: LiveEntry
  status: Outcome['status']
  duration: number
  result: unknown
  unhandled?: true
}

/** In place of a getter's value that is not part of the state. */
export class Label {
  constructor(readonly text: string) {}
}

export interface GetterNote extends Pick<GetterRun, 'type' | 'error' | 'missed'> {
  /** A primitive, a state object, a pointer to one or a `Label`. */
  value: unknown
  because: ({ seq: number } & ({ patch: Patch } | { getter: string }))[] | undefined
}

export interface EventNote {
  happened: PageEvent
}

/** `key` is as Vue tracks it. */
export type LiveReading = { target: Tracked; key: unknown } | { getter: string }

export interface RenderNote {
  render: Omit<Render, 'through'>
  reads: LiveReading[]
}
