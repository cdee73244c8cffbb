/** One recorder's tapes, found by their objects' stamps. */
import { setStamp, Stamp, stampOf } from '../../stamps'
import type { Tracked } from '../patch'
import { Pack } from './pack'
import { Packer, type PackerClient } from './packer'
import type { Tape } from './tape'

export interface PackListener {
  opened(pack: Pack, targets: Tracked[]): void
}

type Client = Pick<PackerClient, 'isTaken' | 'other'>

export class Packs {
  private readonly inState = new WeakMap<Stamp, Pack>()
  /**
   * A payload's rows mostly go into the state as they are, and then one tape serves both. Weak, or
   * one row that outlives its entry would keep all the others.
   */
  private readonly inPayloads = new WeakMap<Stamp, WeakRef<Tape>>()
  private readonly ofArchived = new WeakMap<Stamp, Tape>()
  private readonly listeners = new Set<WeakRef<PackListener>>()

  constructor(
    private readonly owner: object,
    private readonly onOpen: PackListener['opened'],
  ) {}

  of(raw: object): Pack | undefined {
    const stamp = stampOf(raw)
    return stamp?.owner === this.owner ? this.inState.get(stamp) : undefined
  }

  /** Has an archived pack's tape live for as long as any of its objects does. */
  keepWithObjects(tape: Tape): void {
    this.ofArchived.set(stampOf(tape.raw(0))!, tape)
  }

  /** For a pack whose objects have been made again. */
  stamp(pack: Pack): void {
    const { tape } = pack
    const stamp = new Stamp(this.owner, 0)
    for (let index = 0; index < tape.count; index++) setStamp(tape.raw(index), stamp)
    this.inState.set(stamp, pack)
  }

  /** Holds the listener weakly. */
  listen(listener: PackListener): void {
    for (const held of this.listeners) if (!held.deref()) this.listeners.delete(held)
    this.listeners.add(new WeakRef(listener))
  }

  /** `firstId` gives the id of a tape's first object. */
  forState(client: Client, firstId: (tape: Tape) => number, take: (pack: Pack) => void): Packer {
    return this.packer(client, this.owner, (tape, stamp) => {
      this.inPayloads.delete(stamp)
      const pack = new Pack(tape, firstId(tape), this.opened)
      this.inState.set(stamp, pack)
      take(pack)
    })
  }

  forPayload(client: Client, take: (tape: Tape) => void): Packer {
    return this.packer(client, undefined, (tape, stamp) => {
      this.inPayloads.set(stamp, new WeakRef(tape))
      take(tape)
    })
  }

  private packer(client: Client, owner: object | undefined, take: PackerClient['take']): Packer {
    const { isTaken, other } = client
    return new Packer({ isTaken, other, owner, take, earlier: this.earlier })
  }

  private readonly earlier = (stamp: Stamp): Tape | undefined => this.inPayloads.get(stamp)?.deref()

  private readonly opened = (pack: Pack, targets: Tracked[]): void => {
    this.inState.delete(stampOf(targets[0]!.raw)!)
    this.onOpen(pack, targets)
    for (const listener of this.listeners) listener.deref()?.opened(pack, targets)
  }
}
