/** Shows a finder every value that a recording ever held. */
import { capturesOf, type Entry } from '../format/entries'
import {
  HOLDER,
  identityOf,
  isRef,
  patchesByNode,
  slotsOf,
  type Captured,
  type Node,
  type NodeId,
  type Patch,
  type Value,
} from '../format/values'
import type { Job } from '../job'
import { isMasked } from '../replica/matching/slots'
import type { Recording } from '../replica/recording'
import type { Finder, Origin } from './finder'
import type { Place } from './rules'

type Each = (value: Value | undefined, key?: Value) => void

export const lastKey = (type: string): string => type.slice(type.lastIndexOf('/') + 1)

const STEP = 2000

/** A member of a Set has no key, and an object that is the key of a Map is a value too. */
function eachInPatch(patch: Patch, each: Each): void {
  if (patch.op === 'member') each(patch.key)
  else if (patch.op === 'splice') {
    for (const items of [patch.removed, patch.added])
      items.forEach((item, at) => each(item, patch.start + at))
  } else if (patch.op === 'prop' || patch.op === 'entry') {
    if (isRef(patch.key)) each(patch.key)
    each(patch.before, patch.key)
    each(patch.after, patch.key)
  }
}

export const ownNodes = ({ nodes = [] }: Captured): Map<NodeId, Node> =>
  new Map(nodes.map((node) => [node.id, node]))

/** It stays as it is while a live recording moves on. */
export class RecordingContents {
  /** As each stood before any patch. */
  readonly nodes = new Map<NodeId, Node>()
  readonly entries: Entry[]
  readonly getterRuns: Recording['getterRuns']
  /** The state's objects that anything in the recording names. */
  readonly reached = new Set<Node>()
  /** No hidden value has this number or a higher one yet. */
  freeNumber = 1
  /** The part that is being searched, such as "payload of login". Empty for the state. */
  part = ''
  /** Told of each payload or result itself, which has no key for a rule to be asked about. */
  onRoot: ((value: Value) => void) | undefined
  private readonly hasSeveralStores: boolean
  private readonly patches: Map<NodeId, Patch[]>
  private readonly specials = new Map<string, Value>()

  /** With `seq`, it is only the state after that entry. */
  constructor(recording: Recording, seq?: number) {
    this.hasSeveralStores = !recording.onlyStore
    const state = seq === undefined ? undefined : recording.at(seq)
    for (const node of recording.nodes.bases())
      this.nodes.set(node.id, state?.node(node.id) ?? node)
    this.entries = state ? [] : recording.entries.map((entry) => ({ ...entry }))
    this.getterRuns = state ? [] : [...recording.getterRuns]
    this.patches = patchesByNode(this.entries.flatMap(({ patches = [] }) => patches))
  }

  /** A value as a finder knows it: a node, a primitive, or one object for all equal special values. */
  thingOf(value: Value, own?: Map<NodeId, Node>): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (isRef(value)) return own?.get(value.ref) ?? this.nodes.get(value.ref)
    if (value.is === 'bigint') return BigInt(value.text)
    if (value.is === 'redacted') this.take(value.id)
    const identity = identityOf(value)
    if (!this.specials.has(identity)) this.specials.set(identity, value)
    return this.specials.get(identity)
  }

  *search(finder: Finder): Job<void> {
    const { rules } = finder.masks
    const first = this.entries[0]?.seq ?? 0
    const from = (value: Value, place: Place, part: string, origin = this.origin()): Job<void> => {
      this.part = part
      if (!place.depth) this.onRoot?.(value)
      finder.add(this.thingOf(value, origin.own), place)
      return run(origin)
    }
    function* run(origin: Origin): Job<void> {
      while (!finder.run(origin, STEP)) yield { done: 0, total: 0 }
    }
    yield* from({ ref: HOLDER }, rules.holder(this.hasSeveralStores), '')
    for (const entry of this.entries) {
      const calls = [entry]
      for (let cause; (cause = this.entries[(calls.at(-1)!.cause ?? -1) - first]);) {
        if (cause.seq >= calls.at(-1)!.seq) break
        calls.push(cause)
      }
      for (const [what, captured] of capturesOf(entry)) {
        const part = `${what} of ${'type' in entry ? entry.type : `entry ${entry.seq}`}`
        yield* from(captured.value, rules.loose, part, this.origin(calls, ownNodes(captured)))
      }
      this.part = ''
      for (const patch of entry.patches ?? []) {
        const holder = this.nodes.get(patch.node)
        if (!holder) continue
        // It may have left the state before the baseline.
        if (!this.reached.has(holder))
          yield* from({ ref: holder.id }, rules.elsewhere, 'object outside the state')
        eachInPatch(patch, (value, key) => {
          if (value !== undefined)
            finder.lookIn(holder, key, this.thingOf(value), this.origin(calls))
        })
      }
      if (entry.seq % 200 === 0) yield { done: entry.seq - first, total: this.entries.length }
    }
    for (const { type, value, because = [] } of this.getterRuns) {
      if (value !== undefined) yield* from(value, rules.below(rules.loose, lastKey(type)), 'getter')
      for (const reason of because)
        if ('slot' in reason) yield* from({ ref: reason.slot.node }, rules.elsewhere, '')
    }
  }

  private take(number: number): void {
    this.freeNumber = Math.max(this.freeNumber, number + 1)
  }

  private origin(
    calls: Entry[] = [],
    own?: Map<NodeId, Node>,
  ): Origin & { own?: Map<NodeId, Node> } {
    const open: Origin['open'] = (thing) => {
      if (!('kind' in thing)) return undefined
      const node = thing as Node
      if (node.id >= 0) this.reached.add(node)
      return {
        copy: node,
        isRef: node.kind === 'ref',
        each: (visit) => {
          const each: Each = (value, key) => {
            if (key && isMasked(key))
              this.take(parseInt((key as string).slice('[redacted '.length)))
            if (value !== undefined) visit(this.thingOf(value, own), key)
          }
          for (const [slot, value] of slotsOf(node)) {
            if (typeof slot.key === 'object') each(slot.key)
            each(value, slot.in === 'member' ? undefined : slot.key)
          }
          this.patches.get(node.id)?.forEach((patch) => eachInPatch(patch, each))
        },
      }
    }
    return { own, open, call: calls[0], calls: () => calls }
  }
}
