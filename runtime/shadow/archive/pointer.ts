/** What the history keeps in place of an object of the state, so that it does not keep the object alive. */
import type { Fields } from '../../objects'
import { mapContent, type Content } from '../content'
import type { Pack } from '../packs/pack'
import { mapSides, type Patch } from '../patch'
import type { Unit } from '../units'

export class Pointer<Holder extends Pick<Unit, 'objectAt'> = Unit> {
  constructor(
    readonly unit: Holder,
    /** The object's place in a pack. */
    readonly index: number,
    /** Set where Vue's proxy of the object was held. */
    readonly reactive: ((raw: Fields) => Fields) | undefined,
  ) {}
}

/** In a list that is never patched, one pointer with this index stands for all the rows of a pack. */
export const ALL_ROWS = -1

export function isPointer(value: unknown): value is Pointer {
  try {
    return value instanceof Pointer
  } catch {
    // A revoked proxy.
    return false
  }
}

/** The object that a pointer stands for, which this restores. Any other value is given back. */
export function pointedAt(value: unknown): unknown {
  if (!isPointer(value)) return value
  const raw = value.unit.objectAt(value.index)
  return value.reactive ? value.reactive(raw) : raw
}

const isAllRows = (item: unknown): item is Pointer => isPointer(item) && item.index === ALL_ROWS

export function contentWithObjects(content: Content): Content {
  const { props, body } = content
  if (!Array.isArray(body) || !body.some(isAllRows)) return mapContent(content, pointedAt)
  const rows = body.flatMap((item) => (isAllRows(item) ? (item.unit as Pack).tape.rows() : [item]))
  return mapContent({ props, body: rows }, pointedAt)
}

export function hasPointers({ op, before, after }: Patch): boolean {
  if (op !== 'splice') return isPointer(before) || isPointer(after)
  return (before as unknown[]).some(isPointer) || (after as unknown[]).some(isPointer)
}

export const patchWithObjects = (patch: Patch): Patch =>
  hasPointers(patch) ? { ...patch, ...mapSides(patch, pointedAt) } : patch
