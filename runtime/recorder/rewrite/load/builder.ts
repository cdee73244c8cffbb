/**
 * Makes a file's objects beside the app, which hears nothing of it. What the app's own objects are
 * to hold goes into drafts, so the work can be dropped at any point.
 */
import {
  isRef,
  slotsOf,
  type Node,
  type NodeId,
  type Slot,
  type Special,
  type Value,
} from '../../../../model/format/values'
import { inSteps, type Job } from '../../../../model/job'
import { Decoder, shellOf } from '../../../../model/replica/decode'
import { isMasked, isUncarried, slotName } from '../../../../model/replica/matching/slots'
import type { View } from '../../../../model/replica/view'
import type { Fields } from '../../../objects'
import { innermostRef } from '../../../shadow/lookup'
import { isDeepRef, makeRef } from '../../../vue/make-ref'
import { isMarkedRaw, markRaw } from '../../../vue/marks'
import {
  ABSENT,
  copyContent,
  read,
  same,
  write,
  type Content,
  type KeyKind,
} from '../../../shadow/content'
import { classOf } from '../../../shadow/kinds'
import { Tracked } from '../../../shadow/patch'
import { putContent } from '../fill'
import type { RewriteParts } from '../parts'
import type { AppState } from './app-state'
import type { Classes } from './classes'
import { placeText, type FileState } from './file-state'
import type { Losses } from './losses'
import { OwnValues } from './own-values'
import type { Pairing } from './pairing'

export class Builder {
  /** The state in which what is being built first appears. It names the place of a loss. */
  view: View
  /** What each object is to hold in the end, for the app's objects and for those that entries write. */
  readonly drafts = new Map<Tracked, Tracked>()
  /** The objects that are not the app's own. */
  readonly made = new Set<object>()
  /** By `slotName`: the app's refs that hold what the file has as a plain value. */
  readonly slotRefs = new Map<string, Tracked>()
  /** What the objects made so far weigh. */
  bytes = 0
  private readonly objects = new Map<NodeId, Fields>()
  private readonly pending: Node[] = []
  private readonly toFreeze: object[] = []
  /** For values that are no objects. It makes one symbol for each of the file's. */
  private readonly leaves: Decoder
  private readonly own: OwnValues
  private readonly someRef: Fields | undefined

  constructor(
    private readonly parts: Pick<RewriteParts, 'stores' | 'tracker'>,
    private readonly file: FileState,
    private readonly app: AppState,
    private readonly pairing: Pairing,
    private readonly classes: Classes,
    private readonly losses: Losses,
  ) {
    this.view = file.first
    this.leaves = new Decoder(file.first)
    this.own = new OwnValues(file, app, pairing)
    const refs = [...app.targets.values()].flatMap(({ kind, raw }) => (kind === 'ref' ? [raw] : []))
    const sampleRef = parts.stores.sources.find((each) => each.sampleRef)?.sampleRef
    this.someRef = (sampleRef as Fields) ?? refs.find((each) => isDeepRef(each))
  }

  /** An object comes empty, and is filled by `settle`. `ABSENT` if there is nothing to put. */
  valueOf(value: Value, slot?: Slot): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (isRef(value)) return this.objectOf(value.ref)
    if (value.is === 'hole') return ABSENT
    if (value.is === 'symbol') return this.symbolOf(value, slot)
    return isUncarried(value) ? this.standIn(value, slot) : this.leaves.decode(value)
  }

  get isSettled(): boolean {
    return this.pending.length === 0
  }

  /** Fills the objects that have been asked for, and those that they hold. */
  *settle(): Job<void> {
    const { pending, pairing } = this
    const { graph } = this.parts.tracker
    const fresh: Fields[] = []
    yield* inSteps(pending, (node) => {
      const content = this.contentOf(node)
      const target = pairing.reused.get(node.id)
      const raw = this.objects.get(node.id)!
      if (target) this.drafts.set(target, draftWith(target, content))
      else {
        putContent(this.parts.tracker, raw, node.kind, content)
        fresh.push(raw)
      }
    })
    pending.length = 0
    // What an object holds comes before it, so that each step is small.
    yield* inSteps(fresh.reverse(), (raw) => (this.bytes += graph.take(raw)))
  }

  draftOf(target: Tracked): Tracked {
    const { drafts } = this
    if (!drafts.has(target)) drafts.set(target, draftWith(target, copyContent(target)))
    return drafts.get(target)!
  }

  /** Brings the new objects to where the file ends. Only drafts of the app's own objects remain. */
  *finish(): Job<void> {
    const ofMade = [...this.drafts].filter(([target]) => this.made.has(target.raw))
    yield* inSteps(ofMade, ([target, draft]) => {
      putContent(this.parts.tracker, target.raw, target.kind, draft)
      takeDraft(target, draft)
      this.drafts.delete(target)
    })
    this.toFreeze.forEach((object) => Object.freeze(object))
  }

  lose(reason: string, id: NodeId | undefined, slot?: Slot): void {
    const place = slot ? slotName(slot) : String(id)
    const views = [this.file.last, this.view]
    this.losses.add(reason, place, id === undefined ? undefined : () => placeText(views, id, slot))
  }

  /** Where no rule was set, only the defaults hid it, and nearly every file of an app with a login has those. */
  loseHidden(reason: string, id: NodeId | undefined, slot?: Slot): void {
    if (!this.file.isRedacted) this.losses.tolerated.add(reason)
    this.lose(reason, id, slot)
  }

  private standIn(value: Special, slot: Slot | undefined): unknown {
    const own = this.own.find(value, slot)
    const isLeftAlone = own && (own.isSame || (this.file.isPlain && value.is === 'redacted'))
    if (!isLeftAlone) {
      const what =
        value.is === 'opaque'
          ? `holds only the name of ${value.label.slice(0, 80)}`
          : value.is === 'redacted'
            ? 'hides this value'
            : 'cannot hold a getter'
      const instead = own
        ? 'The app keeps what it has there.'
        : 'The app has nothing there, so it is left empty.'
      this[value.is === 'redacted' ? 'loseHidden' : 'lose'](
        `The file ${what}. ${instead}`,
        slot?.node,
        slot,
      )
    }
    return own ? own.value : value.is === 'accessor' ? ABSENT : undefined
  }

  private symbolOf(value: Special & { is: 'symbol' }, slot: Slot | undefined): symbol {
    const own = this.app.symbols.get(value.text)
    if (own) return own
    this.lose(
      `The app’s state has no Symbol(${value.text.slice(0, 80)}), so a new one is made.`,
      slot?.node,
      slot,
    )
    return this.leaves.decode(value) as symbol
  }

  private objectOf(id: NodeId): Fields | undefined {
    if (this.objects.has(id)) return this.objects.get(id)
    const node = this.pairing.matching.file.node(id)
    if (!node) return undefined
    const object = this.pairing.reused.get(id)?.raw ?? this.make(node)
    const { isPlain, isRedacted } = this.file
    const isUnknowable = node.class && (!isPlain || this.made.has(object))
    if (isUnknowable && this.classes.hasPrivateFields(Object.getPrototypeOf(object)))
      this.lose(`The file does not hold the private fields of ${node.class}.`, id)
    if (isRedacted && node.kind === 'bytes' && /^A+=*$/.test(node.base64))
      this.lose('These bytes are all zero, and so may have been hidden.', id)
    this.objects.set(id, object)
    this.pending.push(node)
    return object
  }

  private make(node: Node): Fields {
    const { file, app, pairing } = this
    const other = pairing.matching.pairs.get(node.id)?.other
    const like = other && app.targets.get(other.id)!.raw
    const kind = other?.kind === 'error' ? 'error' : node.kind
    const object =
      kind === 'ref'
        ? makeRef(this.someRef, this.parts.tracker.reactivity)
        : shellOf({ ...node, kind } as Node)
    if (like && kind !== 'bytes') Object.setPrototypeOf(object, Object.getPrototypeOf(like))
    else if (node.class && classOf(object) !== node.class) {
      const prototype = kind !== 'bytes' && this.classes.find(node.class, kind)
      if (prototype) Object.setPrototypeOf(object, prototype)
      else
        this.lose(
          `The class ${node.class.slice(0, 80)} was not found in the app, so its methods will be missing.`,
          node.id,
        )
    }
    if (node.noPrototype && kind === 'object') Object.setPrototypeOf(object, null)
    if (kind !== 'ref' && (file.isPlain ? like && isMarkedRaw(like) : node.markedRaw))
      markRaw(object)
    if (node.hasUnlisted)
      this.lose('The file does not hold this object’s properties that are not enumerable.', node.id)
    // A file marks what was frozen at its export. An object that its entries write was frozen later.
    const isFrozen = file.isPlain
      ? like && Object.isFrozen(like)
      : node.frozen && !file.patched.has(node.id)
    if (isFrozen && kind !== 'bytes' && kind !== 'ref') this.toFreeze.push(object)
    this.made.add(object)
    return object as Fields
  }

  private contentOf(node: Node): Content {
    const { pairing, app } = this
    const pair = pairing.matching.pairs.get(node.id)
    const kept = pairing.kept.get(node.id)
    const reused = pairing.reused.get(node.id)
    const isBodied = node.kind === 'array' || node.kind === 'map' || node.kind === 'set'
    const content: Content = { props: undefined, body: isBodied ? shellOf(node) : reused?.body }
    const put = (place: Slot['in'], key: unknown, value: unknown): void => {
      if (place !== 'item') write(content, place, key, value)
      else if (value !== ABSENT) (content.body as unknown[])[key as number] = value
    }
    let at = 0
    for (const [slot, value] of slotsOf(node)) {
      const index = pair?.found[at++]
      const [ownKey, own] = index === undefined ? [] : app.fields.get(pair!.other.id)![index]!
      const field = kept?.get(slotName(slot))
      if (!field && pairing.leftOut.size && pairing.leftOut.has(slotName(slot))) continue
      if (isMasked(slot.key)) {
        if (!this.file.isPlain)
          this.loseHidden('The file hides keys of this object. The app keeps its own.', node.id)
      } else if (field) put(...field)
      else if (slot.in !== 'prop' || slot.key !== 'length' || node.kind !== 'array') {
        const given = this.throughRef(slot, value, own) ?? this.valueOf(value, slot)
        const key = slot.in === 'member' ? given : this.valueOf(slot.key)
        // The app may hold an object as a readonly or a shallow proxy, and goes on doing so.
        put(
          slot.in,
          index !== undefined && same(ownKey, key) ? ownKey : key,
          slot.in !== 'member' && same(own, given) ? own : given,
        )
      }
    }
    kept?.forEach(([place, key, value]) => {
      if (read(content, place as KeyKind, key) === ABSENT) put(place, key, value)
    })
    return content
  }

  /** Where the app has a ref and the file a plain value, the value goes into the ref. */
  private throughRef(slot: Slot, value: Value, own: unknown): unknown {
    const ref = innermostRef(this.parts.tracker.graph, own)
    const isFileRef = isRef(value) && this.file.first.kindOf(value.ref) === 'ref'
    if (!ref || isFileRef || isUncarried(value) || slot.in === 'member') return undefined
    const given = this.valueOf(value, slot)
    const draft = this.draftOf(ref)
    // A ref that is held in two places takes the value that was changed.
    if (!same(read(ref, 'prop', 'value'), given)) write(draft, 'prop', 'value', given)
    this.slotRefs.set(slotName(slot), ref)
    return own
  }
}

export const draftWith = ({ id, raw, kind }: Tracked, content: Partial<Tracked>): Tracked =>
  Object.assign(new Tracked(id, raw, kind), content)

/** Makes a draft's content and past the object's own. The object itself must hold that content. */
export function takeDraft(target: Tracked, { props, body, base, ranks }: Tracked): void {
  target.unpack()
  Object.assign(target, { props, body, base, ranks })
}
