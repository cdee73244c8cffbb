/** One recorder's tapes, found by their objects' stamps. */
import { stampOf, type Stamp } from '../../stamps'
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
  private readonly listeners = new Set<WeakRef<PackListener>>()

  constructor(
    private readonly owner: object,
    private readonly onOpen: PackListener['opened'],
  ) {}

  of(raw: object): Pack | undefined {
    const stamp = stampOf(raw)
    return stamp?.owner === this.owner ? this.inState.get(stamp) : undefined
  }

  /** Holds the listener weakly. */
  listen(listener: PackListener): void {
    for (const held of this.listeners) if (!held.deref()) this.listeners.delete(held)
    this.listeners.add(new WeakRef(listener))
  }

  /** `firstId` is told of each tape, and gives the id of its first object. */
  forState(client: Client, firstId: (tape: Tape) => number): Packer {
    return this.packer(client, this.owner, (tape, stamp) => {
      this.inPayloads.delete(stamp)
      this.inState.set(stamp, new Pack(tape, firstId(tape), this.opened))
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
