import { spliceItems } from '../../model/format/sparse'
import type { Fields } from '../objects'
import { ABSENT, write, type Content, type KeyKind } from './content'
import type { Archived } from './archive/records'
import type { Kind } from './kinds'
import type { Pack } from './packs/pack'

/** The objects of one pack. Each holds this, so that none is made twice while any is in use. */
export interface Siblings {
  readonly pack: Pack
  targets: Tracked[]
}

/**
 * A container of the state. Its own content is a copy of the live object as last seen. Asking for
 * the object, the content or the base of one that has been archived restores that.
 */
export class Tracked implements Content {
  archived: Archived | undefined = undefined
  /** As `base`, but it restores nothing, and so may hold pointers. */
  storedBase: Content | undefined = undefined
  /** Set while it may. */
  restoreBase: (() => void) | undefined = undefined
  private ownProps: Fields | undefined
  private ownBody: unknown
  /** The keys written since it was last compared; `true` for any. */
  touched: unknown[] | true | undefined = undefined
  /** Each key's place in the order, kept from the first deletion on. */
  ranks: Partial<Record<KeyKind, Map<unknown, number>>> | undefined = undefined
  /** How many places of the present state hold it. */
  holders = 0
  /** Its writes are not recorded, so its copy is out of date, and travel leaves the object alone. */
  isMuted = false
  /** While it is in a pack. */
  siblings: Siblings | undefined = undefined

  constructor(
    readonly id: number,
    private object: Fields | undefined,
    readonly kind: Kind,
    content?: Content,
  ) {
    this.ownProps = content?.props
    this.ownBody = content?.body
  }

  get raw(): Fields {
    return this.restored.object!
  }

  get props(): Fields | undefined {
    return this.restored.ownProps
  }

  set props(props: Fields | undefined) {
    this.restored.ownProps = props
  }

  get body(): unknown {
    return this.restored.ownBody
  }

  set body(body: unknown) {
    this.restored.ownBody = body
  }

  /** Its content before any patch still held. Undefined while it has never been patched. */
  get base(): Content | undefined {
    this.restoreBase?.()
    return this.storedBase
  }

  set base(base: Content | undefined) {
    this.storedBase = base
    this.restoreBase = undefined
  }

  private get restored(): this {
    this.archived?.restorer.restore(this)
    return this
  }

  objectAt(_index: number): Fields {
    return this.raw
  }

  archiveAs(archived: Archived): void {
    this.object = this.ownProps = this.ownBody = undefined
    this.archived = archived
  }

  restoreWith(object: Fields): void {
    this.object = object
    this.archived = undefined
  }

  /** Must come before any change to its copy, which a pack would not keep. */
  unpack(): void {
    this.siblings?.pack.open()
  }
}

/** One change to one container, holding the page's real values. */
export interface Patch {
  readonly target: Tracked
  readonly op: KeyKind | 'splice' | 'length' | 'scalar'
  /** For a splice, its start; `before` and `after` are then lists of items. */
  readonly key: unknown
  readonly before: unknown
  readonly after: unknown
  /** The place in the order of the key that it adds or deletes. */
  rank: number | undefined
}

/** A key at which a container holds another value than expected. */
export interface Mismatch {
  target: Tracked
  place: KeyKind | 'item' | 'whole'
  key: unknown
  was: unknown
  now: unknown
}

export function newPatch(
  target: Tracked,
  op: Patch['op'],
  key: unknown,
  before: unknown,
  after: unknown,
): Patch {
  return { target, op, key, before, after, rank: undefined }
}

const isAbsent = (item: unknown): boolean => item === ABSENT

/** A key that is put in goes to the end. */
export function applyPatch(content: Content, patch: Patch, forward: boolean): void {
  const { op, key } = patch
  const value = forward ? patch.after : patch.before
  if (op === 'splice') {
    const { length } = (forward ? patch.before : patch.after) as unknown[]
    spliceItems(content.body as unknown[], key as number, length, value as unknown[], isAbsent)
  } else if (op === 'length') (content.body as unknown[]).length = value as number
  else if (op === 'scalar') content.body = value
  else write(content, op, key, value)
}

/** The two sides of a patch, with each value converted. */
export function mapSides(
  { op, before, after }: Patch,
  convert: (value: unknown) => unknown,
): Pick<Patch, 'before' | 'after'> {
  const side = (value: unknown): unknown =>
    op === 'splice' ? (value as unknown[]).map((item) => convert(item)) : convert(value)
  return { before: side(before), after: side(after) }
}

/** Visits what a patch puts in, or what it takes out, with the key of each. */
export function eachInPatch(
  patch: Patch,
  side: 'before' | 'after',
  visit: (value: unknown, key: unknown) => void,
): void {
  const value = patch[side]
  if (patch.op === 'splice')
    (value as unknown[]).forEach((item, at) => visit(item, (patch.key as number) + at))
  else if (patch.op !== 'length' && value !== ABSENT) {
    if (patch.op === 'entry' || patch.op === 'member') visit(patch.key, ABSENT)
    visit(value, patch.key)
  }
}
