/** The containers of a recorder's state, and the patches that bring their copies up to date. */
import { HOLDER, isIndex, ROOT_KEY } from '../../model/format/values'
import { MAX_OBJECTS } from '../../model/limits'
import { isObject, type Fields } from '../objects'
import { rawOf } from '../vue/marks'
import { isPropertyRef, propertyOf } from '../vue/refs'
import { isWatched, type Tap, type WriteKind } from '../vue/tap'
import { Archive } from './archive/archive'
import { compare, deleted } from './compare'
import {
  copyContent,
  eachHeld,
  isAccessor,
  read,
  readContent,
  same,
  write,
  type Content,
} from './content'
import { Holdings } from './holdings'
import { kindOf } from './kinds'
import { moveCopy } from './move-copy'
import { Pack } from './packs/pack'
import { FEWEST, isTable, type Packer } from './packs/packer'
import { Packs } from './packs/packs'
import { eachInPatch, Tracked, type Patch } from './patch'
import { addPin } from './pins'
import { eachInUnit, type Unit } from './units'
import { BYTES, containerBytes, textBytes } from './sizes'

const sizeOf = ({ body }: Content): number =>
  Array.isArray(body) ? body.length : body instanceof Map || body instanceof Set ? body.size : 0

/** A subclass's `set` may write any key, out of Vue's sight. */
const isSubclassed = ({ kind, raw }: Tracked): boolean =>
  (kind === 'map' && Object.getPrototypeOf(raw) !== Map.prototype) ||
  (kind === 'set' && Object.getPrototypeOf(raw) !== Set.prototype)

/** Past this many marks, comparing the whole container is no dearer. */
const MOST_MARKS = 1 << 20

/** A large container's first copy is not charged in full, or one write to it could exceed a budget. */
const MOST_BASE_BYTES = 16_000

export class Graph {
  /** Holds the root state, so that replacing that is a patch like any other. */
  readonly holder = new Tracked(HOLDER, { [ROOT_KEY]: undefined }, 'object')
  /** What the patches of the last `collect` hold. */
  bytes = 0
  readonly holdings = new Holdings(this)
  readonly packs: Packs
  readonly archive: Archive
  private readonly packer: Packer
  private readonly known = new WeakMap<object, Tracked>()
  private readonly dirty: Tracked[] = []
  /** Refs whose writes go to an object that may not be in the state. */
  private readonly polled = new Set<Tracked>()
  /** The same refs, by that object and their key in it. */
  private readonly propertyRefs = new WeakMap<object, Map<unknown, Tracked>>()
  private readonly fresh: Content[] = []
  /** What the patches of this `collect` put in. */
  private arriving: unknown[] = []
  private patches: Patch[] | undefined
  private baseBytes = 0
  /** The first state is not charged, so it is not weighed. */
  private isStarted = false
  private nextId = HOLDER + 1

  constructor(
    private readonly root: () => unknown,
    private readonly tap: Tap | undefined,
    /** Told of each ref and proxy before it is read, as the tap may miss its changes. */
    private readonly onVueValue: (value: Fields) => void,
    reactive: (raw: Fields) => Fields,
  ) {
    this.archive = new Archive(this, reactive)
    this.packs = new Packs(tap ?? {}, (pack, targets) => {
      for (const target of targets) this.known.set(target.raw, target)
      if (pack.isPointedAt) pack.tape.values.forEach(this.archive.keep)
      // One that is in the state is weighed when it leaves.
      if (!pack.holders) this.baseBytes += this.holdings.bytesOfOpening(targets)
    })
    const isTaken = (raw: object): boolean => (tap ? isWatched(raw) : this.known.has(raw))
    this.packer = this.packs.forState(
      { isTaken, other: this.adopt },
      ({ count }) => (this.nextId += count) - count,
      (pack) => this.isStarted && (this.bytes += pack.arrivalBytes = pack.tape.weight.bytes),
    )
    this.holder.raw[ROOT_KEY] = root()
    readContent(this.holder.raw, 'object', this.holder)
    this.adopt(root())
    this.adoptInside()
    this.holdings.recount()
    this.isStarted = true
  }

  get(value: unknown): Tracked | undefined {
    const unit = this.unitOf(value)
    return unit instanceof Pack ? unit.targets()[unit.indexOf(rawOf(value as object))] : unit
  }

  /** As `get`, but it makes no `Tracked` for an object that is in a pack. */
  unitOf(value: unknown): Unit | undefined {
    if (!isObject(value)) return undefined
    const found = this.packs.of(value) ?? this.known.get(value)
    if (found) return found
    const raw = rawOf(value)
    return raw === value ? undefined : (this.known.get(raw) ?? this.packs.of(raw))
  }

  /** Whether an object has a `Tracked` of its own. */
  isLoose(raw: object): boolean {
    return this.known.has(raw)
  }

  /** Starts following an object that is about to join the state. Returns what it weighs. */
  take(object: object): number {
    this.bytes = 0
    this.adopt(object)
    this.adoptInside()
    return this.bytes
  }

  /** From now on, an object that has been replaced for good stands for the one that replaced it. */
  alias(replaced: object, target: Tracked): void {
    this.get(replaced)?.unpack()
    this.known.set(replaced, target)
    this.archive.keepUnit(target)
  }

  /** For a unit whose objects have been made again from its copy. */
  follow(unit: Unit): void {
    if (unit instanceof Pack) return this.packs.stamp(unit)
    this.known.set(unit.raw, unit)
    this.tap?.watch(unit.raw, false)
  }

  /** The ref of the state, as `toRefs` makes them, that stands for a key of an object outside it. */
  refTo(raw: object, key: unknown): Tracked | undefined {
    return this.propertyRefs.get(raw)?.get(key)
  }

  /** Notes that a key is about to be written. */
  touch(target: Tracked, kind: WriteKind, key: unknown, value?: unknown): void {
    if (target.isMuted) return
    if (!target.touched) this.dirty.push(target)
    else if (target.touched === true) return
    if (kind === 'clear' || isSubclassed(target) || target.touched?.length === MOST_MARKS)
      return void (target.touched = true)

    if (target.kind === 'array' && (key === 'length' || isIndex(key))) {
      return this.mark(target, key === 'length' ? -1 - (Number(value) >>> 0) : +key)
    }
    // A collection may hold a key as a proxy or raw.
    if (isObject(key) && rawOf(key) !== key)
      this.mark(target, kind === 'delete' ? deleted(rawOf(key)) : rawOf(key))
    this.mark(target, kind === 'delete' ? deleted(key) : key)
  }

  /** The patches since the last call, from the keys that were written. */
  collect(): Patch[] | undefined {
    this.bytes = 0
    this.holdings.turnover = undefined
    const root = this.root()
    if (root !== this.holder.raw[ROOT_KEY]) {
      this.holder.raw[ROOT_KEY] = root
      this.touch(this.holder, 'set', ROOT_KEY)
    }
    if (this.polled.size) this.polled.forEach(this.poll)
    const { dirty } = this
    if (dirty.length === 0) return undefined
    const holdings = this.holdings.isPresent() ? this.holdings : undefined
    if (holdings?.stale) holdings.recount()
    this.baseBytes = 0
    for (let index = 0; index < dirty.length; index++) {
      const target = dirty[index]!
      const { touched } = target
      target.touched = undefined
      try {
        compare(target, touched!, this.emit)
      } catch {
        // A proxy that has been revoked since it joined the state keeps its last copy.
      }
    }
    while (dirty.length) dirty.pop()
    if (this.arriving.length) this.adoptArriving()
    const { patches } = this
    this.patches = undefined
    if (patches && holdings) this.bytes = holdings.weigh(patches, this.bytes) + this.baseBytes
    return patches
  }

  /** Puts the root state under a key of a new root, as if it had always been there. Its patches are the caller's to move. */
  nestRoot(key: string): Tracked {
    const { holder } = this
    const raw = { [key]: holder.raw[ROOT_KEY] }
    this.take(raw)
    const root = this.known.get(raw)!
    if (holder.base)
      write((root.base = copyContent(root)), 'prop', key, read(holder.base, 'prop', ROOT_KEY))
    holder.base = undefined
    write(holder, 'prop', ROOT_KEY, (holder.raw[ROOT_KEY] = raw))
    this.holdings.stale = true
    return root
  }

  /** Records a value under a key as if it had always been there, whatever the object holds. True if that is news. */
  pin(target: Tracked, key: string, value: object, onOther?: () => void): boolean {
    target.unpack()
    addPin(target, key, onOther)
    this.archive.keepUnit(target)
    this.onVueValue(value as Fields)
    if (same(read(target, 'prop', key), value)) return false
    for (const content of [target, target.base]) if (content) write(content, 'prop', key, value)
    this.adopt(value)
    this.adoptInside()
    this.holdings.stale = true
    return true
  }

  /** Mutes all that a value holds and the state does not. The function returned has that compared again. */
  mute(value: object): () => void {
    const top = this.get(value)
    const muted = [...this.reach(top ? [top] : [])]
    for (const target of muted) {
      target.unpack()
      target.isMuted = !target.holders
    }
    return () => {
      for (const target of muted) target.isMuted = false
      this.touchAll(muted)
    }
  }

  /** Marks these and all that they hold, so that the next `collect` compares them whole. */
  touchAll(roots: Iterable<Tracked>, most = Infinity): void {
    const targets = most === Infinity ? this.suspects(roots) : this.reach(roots, most)
    for (const target of targets) this.touch(target, 'clear', undefined)
  }

  /** These and all that they hold, less the packs that are sure not to have changed. */
  suspects(roots: Iterable<Tracked>): Tracked[] {
    return [...this.reachUnits(roots)].flatMap((unit) =>
      unit instanceof Pack ? (unit.tape.isIntact() ? [] : unit.targets()) : unit,
    )
  }

  reachUnits(roots: Iterable<Tracked>): Set<Unit> {
    const all = new Set<Unit>(Array.from(roots, (root) => root.siblings?.pack ?? root))
    const visit = (value: unknown): void => {
      const inner = this.unitOf(value)
      if (inner) all.add(inner)
    }
    for (const unit of all) eachInUnit(unit, visit)
    return all
  }

  /** These and all that they hold, or about `most` of the nearest. */
  reach(roots: Iterable<Tracked>, most = Infinity): Set<Tracked> {
    const all = new Set(roots)
    const visit = (value: unknown): void => {
      const inner = this.get(value)
      if (inner) all.add(inner)
    }
    for (const target of all) {
      if (all.size + sizeOf(target) > most) all.delete(target)
      else eachHeld(target, visit)
    }
    return all
  }

  private mark(target: Tracked, mark: unknown): void {
    const marks = target.touched as unknown[] | undefined
    if (!marks) target.touched = [mark]
    else if (marks[marks.length - 1] !== mark) marks.push(mark)
  }

  /** One that has left the state, as a component's `data` does, is let go. The tap still hears it. */
  private readonly poll = (ref: Tracked): void => {
    this.touch(ref, 'set', 'value')
    if (!ref.holders && !this.holdings.stale && this.holdings.isPresent()) this.polled.delete(ref)
  }

  private readonly emit = (patch: Patch): void => {
    if (!patch.target.storedBase)
      this.baseBytes += Math.min(MOST_BASE_BYTES, 40 + containerBytes(patch.target))
    moveCopy(patch, true)
    if (this.patches) this.patches.push(patch)
    else this.patches = [patch]
    if (patch.op === 'prop') this.arrive(patch.after)
    else eachInPatch(patch, 'after', this.arrive)
  }

  private readonly arrive = (value: unknown): void => {
    if (isObject(value)) this.arriving.push(value)
    else this.bytes += BYTES.slot + textBytes(value)
  }

  /** Rows that were pushed, or put in a table one by one, are packed as a list's are. */
  private adoptArriving(): void {
    const body = this.arriving
    this.arriving = []
    if (body.length < FEWEST.keys) body.forEach(this.adopt)
    else this.fresh.push({ props: undefined, body })
    this.adoptInside()
  }

  private readonly adopt = (value: unknown): void => {
    if (!isObject(value) || ArrayBuffer.isView(value)) this.bytes += BYTES.slot + textBytes(value)
    if (!isObject(value) || this.unitOf(value) || isAccessor(value)) return
    const raw: Fields = rawOf(value)
    const kind = kindOf(raw)
    if (!kind) return
    if (kind === 'ref' || raw !== value) this.onVueValue(value)
    const target = new Tracked(this.nextId++, raw, kind)
    if (!readContent(raw, kind, target)) return
    this.known.set(raw, target)
    this.fresh.push(target)
    this.bytes += BYTES.object
    if (kind === 'ref' && isPropertyRef(raw)) this.followProperty(target)
    else this.tap?.watch(raw, kind === 'ref')
  }

  private followProperty(ref: Tracked): void {
    const [holder, key] = propertyOf(ref.raw)
    this.polled.add(ref)
    this.propertyRefs.set(holder, (this.propertyRefs.get(holder) ?? new Map()).set(key, ref))
    this.tap?.watch(holder, false)
  }

  /** Far quicker than taking them in, so that a list past the limit does not stall the app. */
  private countNew(target: Content): number {
    const found = new Set<unknown>()
    eachHeld(
      target,
      (value) => isObject(value) && !this.unitOf(value) && kindOf(rawOf(value)) && found.add(value),
    )
    return found.size
  }

  private adoptInside(): void {
    // The margin is for the containers that hold that many.
    const most = MAX_OBJECTS * 1.05
    const firstId = this.nextId - this.fresh.length
    for (let target; (target = this.fresh.pop());) {
      const isTooLong = sizeOf(target) > most && this.countNew(target) > most
      if (!isTooLong && isTable(target)) this.packer.pack(target)
      else if (!isTooLong) eachHeld(target, this.adopt)
      if (isTooLong || this.nextId - firstId > most) {
        this.fresh.length = 0
        throw new RangeError(
          `The state has more than the limit of ${MAX_OBJECTS.toLocaleString('en')} objects.`,
        )
      }
    }
  }
}
