/** A file's entries, action outcomes and getter runs, as the page's history holds them. */
import { fromBase64 } from '../../../../model/format/bytes'
import type { Entry, GetterRun, KnownEntry } from '../../../../model/format/entries'
import {
  eachPatchValue,
  HOLDER,
  isRef,
  type Captured,
  type NodeId,
  type Patch as PatchData,
  type Slot,
  type Value,
} from '../../../../model/format/values'
import { finish, inSteps, type Job } from '../../../../model/job'
import { decodeCaptured, decodeView } from '../../../../model/replica/decode'
import { isMasked, isUncarried, slotName } from '../../../../model/replica/matching/slots'
import type { Recording } from '../../../../model/replica/recording'
import { isRef as isVueRef } from '../../../vue/marks'
import { ABSENT, itemOf, read, same } from '../../../shadow/content'
import { moveCopy } from '../../../shadow/move-copy'
import { eachInPatch, newPatch, type Patch, type Tracked } from '../../../shadow/patch'
import { BYTES, textBytes } from '../../../shadow/sizes'
import {
  addDetails,
  addPatches,
  Label,
  newEntry,
  type EventNote,
  type GetterNote,
  type LiveEntry,
  type OutcomeNote,
  type RenderNote,
} from '../../history/entry'
import { ENTRY_BYTES } from '../../history/history'
import { bytesOfPageNote } from '../../history/page-bytes'
import { bytesHeld, MISSING } from '../../history/snapshot'
import type { RewriteParts } from '../parts'
import type { Builder } from './builder'
import { LoadedPage } from './page-notes'
import type { StatePlan } from './plan'

type OtherNote = GetterNote | EventNote | RenderNote

export class LoadedEntries {
  /** What the history will weigh. */
  bytes = 0
  private readonly entries: [entry: LiveEntry, bytes: number][] = []
  /** By the seq that each comes after. */
  private readonly notes = new Map<number, (OutcomeNote | OtherNote)[]>()
  private readonly builder: Builder

  constructor(
    private readonly parts: Pick<RewriteParts, 'history' | 'journal' | 'tracker'>,
    private readonly recording: Recording,
    private readonly plan: StatePlan,
  ) {
    this.builder = plan.builder
  }

  *build(): Job<void> {
    const { recording } = this
    const { oldest, entries, getterRuns } = recording
    const page = new LoadedPage(recording.page)
    for (const [done, entry] of entries.entries()) {
      if (entry.seq > oldest) yield* this.addEntry(entry, page.idOf(entry.trigger))
      if (done % 100 === 99) yield { done, total: entries.length }
    }
    const runs = getterRuns.filter(({ after }) => after >= oldest)
    yield* inSteps(runs, (run) => this.addNote(run.after, this.getterNote(run)))
    for (const [after, note] of page.notes((id) => this.targetOf(id)))
      if (after >= oldest) this.addNote(after, note)
  }

  /** The history must be empty, and start where the file does. */
  install(): void {
    const { history, journal } = this.parts
    const addNotes = (): void => {
      for (const note of this.notes.get(history.newest) ?? []) {
        if ('action' in note) journal.outcomes.add(note)
        else history.addNote({ ...note, id: 0, after: history.newest, bytes: bytesOfNote(note) })
      }
    }
    addNotes()
    for (const [entry, bytes] of this.entries) {
      history.add(entry)
      history.charge(entry, bytes)
      addNotes()
    }
  }

  private addNote(after: number, note: OutcomeNote | OtherNote): void {
    const seq = Math.min(after, this.recording.newest)
    if (!this.notes.has(seq)) this.notes.set(seq, [])
    this.notes.get(seq)!.push(note)
    this.bytes += 'action' in note ? ENTRY_BYTES + bytesHeld(note.result) : bytesOfNote(note)
  }

  private *addEntry(entry: Entry, trigger: number | undefined): Job<void> {
    const { builder, recording } = this
    const {
      seq,
      kind,
      time,
      cause,
      type,
      path,
      from,
      patches,
      payload,
      payloadMissing,
      error,
      outcome: _outcome,
      order: _order,
      trigger: _trigger,
      // They may name objects by the file's ids, and no rule of redaction can see into them.
      unknownFields: _unknown,
      ...details
    } = entry as KnownEntry & Record<string, never>
    const live = newEntry({ seq, kind, time, cause, ...(trigger && { trigger }), type, path, from })
    if (Object.keys(details).length) addDetails(live, details)
    const before = builder.bytes
    builder.view = recording.at(seq)
    const written = patches ? yield* this.patchesOf(patches) : []
    if (written.length) addPatches(live, written)
    live.payload = payloadMissing ? MISSING : payload && (yield* this.hold(payload, seq - 1))
    const thrown = error && { error: yield* this.hold(error, seq) }
    if (thrown) addDetails(live, { thrown })
    const held =
      bytesHeld(live.payload) +
      bytesHeld((thrown as { error: unknown } | undefined)?.error) +
      (entry.trace?.length ?? 0)
    const bytes =
      builder.bytes - before + held + written.reduce((sum, patch) => sum + bytesOfPatch(patch), 0)
    this.entries.push([live, bytes])
    this.bytes += ENTRY_BYTES + bytes
    if (entry.kind === 'action') yield* this.addOutcome(live, entry as Entry & { kind: 'action' })
  }

  private *addOutcome(
    action: LiveEntry,
    { outcome, time, seq }: Entry & { kind: 'action' },
  ): Job<void> {
    const { newest, entries } = this.recording
    // What was still running at the export will never end here.
    const { status, duration, unhandled, after, result } = outcome ?? {
      status: 'cut',
      duration: Math.max(0, entries.at(-1)!.time - time),
      after: newest,
    }
    const value = result && (yield* this.hold(result, after))
    this.addNote(Math.max(after, seq), { action, status, duration, unhandled, result: value })
  }

  private *hold(captured: Captured, seq: number): Job<unknown> {
    const { builder, classes } = this.plan
    const { journal, tracker } = this.parts
    if (typeof captured.value !== 'object') return journal.hold(captured.value)
    // A payload's own objects are copies. Those of the state are the ones that the app will hold.
    const get = (ref: NodeId): unknown => {
      const raw = builder.valueOf({ ref }) as object
      return isVueRef(raw) ? raw : tracker.reactivity.reactive(raw)
    }
    const value = decodeView(this.recording.captured(captured, seq), {
      known: { has: (id) => id >= 0, get },
      shell: (node) => classes.shellWithName(node),
    })
    yield* builder.settle()
    return journal.hold(value)
  }

  private targetOf(id: NodeId): Tracked | undefined {
    const { graph } = this.parts.tracker
    return id === HOLDER ? graph.holder : graph.get(this.filled({ ref: id }))
  }

  /** Nearly always, the state or an entry has had the object, so there is no work to do in slices. */
  private filled(value: Value): unknown {
    const made = this.builder.valueOf(value)
    if (!this.builder.isSettled) finish(this.builder.settle())
    return made
  }

  private *patchesOf(data: PatchData[]): Job<Patch[]> {
    const { builder } = this
    const make = (value: Value): void => void (isRef(value) && builder.valueOf(value))
    for (const patch of data) {
      if (patch.node !== HOLDER) make({ ref: patch.node })
      eachPatchValue(patch, 'after', make)
    }
    if (!builder.isSettled) yield* builder.settle()
    const patches: Patch[] = []
    yield* inSteps(data, (each) => {
      const patch = this.translate(each)
      if (!patch) return
      const onDraft = { ...patch, target: builder.draftOf(patch.target) }
      moveCopy(onDraft, true)
      patch.rank = onDraft.rank
      patches.push(patch)
    })
    return patches
  }

  /** `before` is read from the draft, as only that knows what stands for a hidden value. */
  private translate(patch: PatchData): Patch | undefined {
    const { builder } = this
    const { node } = patch
    const target = this.targetOf(node)
    if (!target) return undefined
    const { body } = builder.draftOf(target)
    switch (patch.op) {
      case 'length':
        return newPatch(target, 'length', 0, patch.before, patch.after)
      case 'time':
        return newPatch(target, 'scalar', 0, body, patch.after ?? NaN)
      case 'bytes':
        return newPatch(target, 'scalar', 0, body, fromBase64(patch.after))
      case 'splice': {
        const { start, removed, added } = patch
        const before = removed.map((_, at) => itemOf(body as unknown[], start + at))
        const after = added.map((item, at) =>
          builder.valueOf(item, { in: 'item', node, key: start + at }),
        )
        return newPatch(target, 'splice', start, before, after)
      }
    }
    const slot = { in: patch.op, node, key: patch.key } as Slot
    if (isMasked(patch.key))
      return void builder.loseHidden(
        'The file hides keys of this object. The app keeps its own.',
        node,
      )
    if (this.plan.pairing.kept.get(node)?.has(slotName(slot))) return undefined
    const after =
      patch.after === undefined
        ? ABSENT
        : patch.op === 'member' || builder.valueOf(patch.after, slot)
    const isValue =
      patch.before !== undefined && patch.after !== undefined && !isUncarried(patch.after)
    const isOwnRef = this.parts.tracker.graph.get(after)?.kind === 'ref'
    const ref = isValue && !isOwnRef ? builder.slotRefs.get(slotName(slot)) : undefined
    const [holder, op, key] = ref
      ? [ref, 'prop' as const, 'value']
      : [target, patch.op, builder.valueOf(patch.key, patch.op === 'member' ? slot : undefined)]
    const before = read(builder.draftOf(holder), op, key)
    return same(before, after) ? undefined : newPatch(holder, op, key, before, after)
  }

  private getterNote({ type, value, error, missed, because }: GetterRun): GetterNote {
    const shown = (given: Value): unknown => {
      if (isUncarried(given)) return new Label('label' in given ? given.label : `[${given.is}]`)
      return isRef(given) ? this.filled(given) : decodeCaptured({ value: given })
    }
    const held = value === undefined ? undefined : shown(value)
    const reasons = because?.flatMap((reason): NonNullable<GetterNote['because']> => {
      if ('getter' in reason) return [reason]
      const { seq, slot } = reason
      const target = this.targetOf(slot.node)
      const op = slot.in === 'item' ? 'splice' : slot.in
      // Only its place is read.
      return target ? [{ seq, patch: newPatch(target, op, shown(slot.key), [], []) }] : []
    })
    return { type, value: held, error, missed, because: reasons }
  }
}

const bytesOfNote = (note: OtherNote): number =>
  'type' in note
    ? ENTRY_BYTES + textBytes(note.value) + (note.because?.length ?? 0) * 40
    : bytesOfPageNote(note)

function bytesOfPatch(patch: Patch): number {
  let bytes = BYTES.patch
  const weigh = (value: unknown): void => void (bytes += BYTES.slot + textBytes(value))
  // What it puts in is held by the state, or else by the patch that takes it out.
  eachInPatch(patch, 'before', weigh)
  return bytes
}
