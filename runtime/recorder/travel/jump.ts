/** Undoes and redoes many patches as one change: first on the copies, then once on the state. */
import { bytesOf } from '../../../model/format/bytes'
import { eachIndex } from '../../../model/format/sparse'
import { HOLDER } from '../../../model/format/values'
import { attempt } from '../../../model/attempt'
import { assign, dataAt, type Fields } from '../../objects'
import { AppVue } from '../../vue/app-vue'
import type { Reactivity } from '../../vue/reactivity'
import { isPropertyRef, propertyOf, writeRef } from '../../vue/refs'
import { contentWithObjects, hasPointers } from '../../shadow/archive/pointer'
import { ABSENT, isAccessor, itemOf, read, write, type KeyKind } from '../../shadow/content'
import { moveCopy, restoreOrder } from '../../shadow/move-copy'
import type { Patch, Tracked } from '../../shadow/patch'
import { isPinned } from '../../shadow/pins'

class Changed {
  props: Set<unknown> | undefined
  /** Keys of a Map or a Set, or indices. */
  keys: Set<unknown> | undefined
  /** Every item from here on may have moved. */
  from = Infinity
  rekeyed = false
  misplaced: Set<KeyKind> | undefined

  constructor(prop: string | undefined) {
    if (prop !== undefined) this.props = new Set([prop])
  }
}

function putProp(raw: Fields, key: PropertyKey, value: unknown): boolean {
  if (value === ABSENT) return Reflect.deleteProperty(raw, key)
  if (isAccessor(value)) return Reflect.defineProperty(raw, key, value.field)
  if (Object.hasOwn(raw, key) && dataAt(raw, key) !== undefined) return assign(raw, key, value)
  const plain = { value, writable: true, enumerable: true, configurable: true }
  const old = Object.getOwnPropertyDescriptor(raw, key)
  return Reflect.defineProperty(raw, key, old && 'value' in old ? { value } : plain)
}

export class Jump {
  /** Some object refused a write, as one that was frozen since does. */
  refused = false
  /** A string is an object's one key that has another value, which is all that most have. */
  private readonly changed = new Map<Tracked, Changed | string>()

  private readonly withPointers = new Set<Tracked>()

  /** After patches with pointers, call `restoreObjects`. */
  apply(patches: readonly Patch[], forward: boolean): void {
    for (let index = 0; index < patches.length; index++) {
      const patch = patches[forward ? index : patches.length - 1 - index]!
      if (hasPointers(patch)) this.withPointers.add(patch.target)
      this.move(patch, forward)
    }
  }

  /** Only now, so that what came and went on the way stays archived. */
  restoreObjects(): void {
    for (const target of this.withPointers) Object.assign(target, contentWithObjects(target))
    this.withPointers.clear()
  }

  targets(): Iterable<Tracked> {
    return this.changed.keys()
  }

  /** Writes the raw objects. Vue knows nothing yet, so no watcher sees half a jump. */
  write(reactivity: Reactivity): void {
    this.each((changed, target) => {
      if (typeof changed === 'string')
        return this.put(target, 'prop', changed, target.props![changed])
      if (target.kind === 'ref') return this.putRef(target, reactivity)
      if (target.kind !== 'object') this.writeBody(target, changed)
      for (const key of changed.props ?? [])
        this.put(target, 'prop', key, read(target, 'prop', key))
      for (const place of changed.misplaced ?? []) {
        for (const key of restoreOrder(target, place)) {
          this.put(target, place, key, ABSENT)
          this.put(target, place, key, read(target, place, key))
        }
      }
    })
  }

  announce({ reactivity, dependencies }: AppVue): void {
    this.each((changed, target) => {
      const { raw, kind } = target
      // Nothing has read most objects.
      if (target.id === HOLDER || (kind !== 'ref' && !dependencies.of(raw))) return
      if (typeof changed === 'string') return reactivity.announceProp(raw, changed)
      if (kind === 'ref')
        return isPropertyRef(raw)
          ? reactivity.announceProp(...propertyOf(raw))
          : dependencies.triggerRef(raw)
      if (kind === 'map' || kind === 'set') {
        changed.keys?.forEach((key) =>
          reactivity.announceEntry(raw as unknown as Set<unknown>, key),
        )
      } else {
        if (changed.from < Infinity || (kind === 'array' && changed.rekeyed))
          reactivity.announceLength(raw as unknown as unknown[])
        changed.keys?.forEach((index) => reactivity.announceProp(raw, String(index)))
        changed.props?.forEach((key) => reactivity.announceProp(raw, key as string))
      }
      if (changed.rekeyed) reactivity.announceKeys(raw)
    })
  }

  /** An object that throws, as a revoked proxy does, must not keep the rest from moving. */
  private each(visit: (changed: Changed | string, target: Tracked) => void): void {
    this.changed.forEach((changed, target) => {
      try {
        if (!target.isMuted) visit(changed, target)
      } catch {
        this.refused = true
      }
    })
  }

  private move(patch: Patch, forward: boolean): void {
    const { target, op, key, before, after } = patch
    let changed = this.changed.get(target)
    const isValue =
      target.kind === 'object' && typeof key === 'string' && before !== ABSENT && after !== ABSENT
    if (isValue && (changed === undefined || changed === key)) {
      if (changed === undefined) this.changed.set(target, key)
      return void moveCopy(patch, forward)
    }
    if (typeof changed !== 'object') this.changed.set(target, (changed = new Changed(changed)))
    if (moveCopy(patch, forward)) (changed.misplaced ??= new Set()).add(op as KeyKind)

    if (op === 'length') changed.from = Math.min(changed.from, before as number, after as number)
    else if (op === 'splice') {
      const [removed, added] = [before as unknown[], after as unknown[]]
      if (removed.length !== added.length) changed.from = Math.min(changed.from, key as number)
      else added.forEach((_, offset) => (changed.keys ??= new Set()).add((key as number) + offset))
      changed.rekeyed ||= removed.includes(ABSENT) || added.includes(ABSENT)
    } else if (op !== 'scalar') {
      const keys = (changed[op === 'prop' ? 'props' : 'keys'] ??= new Set()).add(key)
      if (before === ABSENT || after === ABSENT) changed.rekeyed = true
      // A key that left and came back within this jump is at the end of the copy only.
      if (
        changed.rekeyed &&
        (forward ? after : before) !== ABSENT &&
        (forward ? before : after) === ABSENT
      ) {
        keys.delete(key)
        keys.add(key)
        attempt(() => this.put(target, op, key, ABSENT))
      }
    }
  }

  private putRef({ raw, props }: Tracked, reactivity: Reactivity): void {
    const { value } = props!
    if (isPropertyRef(raw)) putProp(...propertyOf(raw), value)
    else writeRef(raw, value, (object) => reactivity.reactive(object))
  }

  private put(target: Tracked, place: KeyKind, key: unknown, value: unknown): void {
    if (place !== 'prop') write({ props: undefined, body: target.raw }, place, key, value)
    else if (!isPinned(target, key) && !putProp(target.raw, key as string, value))
      this.refused = true
  }

  private writeBody(target: Tracked, changed: Changed): void {
    const { raw, kind, body } = target
    const keys = (changed.keys ??= new Set())
    if (kind === 'date') Date.prototype.setTime.call(raw, body as number)
    else if (kind === 'bytes') {
      const bytes = bytesOf(raw as unknown as ArrayBuffer)
      if (bytes.length === (body as Uint8Array).length) bytes.set(body as Uint8Array)
      else this.refused = true
    } else if (kind === 'array') {
      const items = body as unknown[]
      for (const each of changed.from < Infinity ? [items, raw as unknown as unknown[]] : []) {
        eachIndex(each, changed.from, (index) => keys.add(index))
      }
      if (!Reflect.set(raw, 'length', items.length)) this.refused = true
      for (const index of keys as Set<number>) {
        if (index >= items.length) keys.delete(index)
        else this.put(target, 'prop', index, itemOf(items, index))
      }
    } else {
      const place = kind === 'map' ? 'entry' : 'member'
      for (const key of keys) this.put(target, place, key, read(target, place, key))
    }
  }
}
