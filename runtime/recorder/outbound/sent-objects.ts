/** Which of the state's objects a reader has given out, and which of those the page has let go. */
import type { Pack } from '../../shadow/packs/pack'
import type { PackListener, Packs } from '../../shadow/packs/packs'
import type { Tracked } from '../../shadow/patch'

// No BigInt literal: a bundler that targets ES2019, as Vite 2 does, refuses the whole package for one.
const bitOf = (target: Tracked, pack: Pack): bigint => BigInt(1) << BigInt(target.id - pack.id)

export class SentObjects implements PackListener {
  /** The ids of collected objects, for the reader to take. */
  readonly forgotten: number[] = []
  private readonly sent = new WeakSet<Tracked>()
  /** A pack's `Tracked`s come and go, so it has a bit for each. */
  private readonly sentOfPack = new WeakMap<Pack, bigint>()
  private readonly collected: FinalizationRegistry<number | [number, number]> | undefined

  constructor(packs: Packs, followsCollection: boolean) {
    packs.listen(this)
    const { forgotten } = this
    if (followsCollection) this.collected = new FinalizationRegistry(SentObjects.into(forgotten))
  }

  private static into(forgotten: number[]): (ids: number | [number, number]) => void {
    return (ids) => {
      if (typeof ids === 'number') forgotten.push(ids)
      else for (let at = 0; at < ids[1]; at++) forgotten.push(ids[0] + at)
    }
  }

  has(target: Tracked): boolean {
    const pack = target.siblings?.pack
    if (!pack) return this.sent.has(target)
    const bits = this.sentOfPack.get(pack)
    return !!(bits && bits & bitOf(target, pack))
  }

  add(target: Tracked): void {
    const pack = target.siblings?.pack
    if (!pack) {
      this.sent.add(target)
      return this.collected?.register(target, target.id)
    }
    const bits = this.sentOfPack.get(pack)
    if (!bits) this.collected?.register(pack, [pack.id, pack.tape.count], pack)
    const bit = bitOf(target, pack)
    this.sentOfPack.set(pack, bits ? bits | bit : bit)
  }

  opened(pack: Pack, targets: Tracked[]): void {
    const bits = this.sentOfPack.get(pack)
    if (!bits) return
    this.collected?.unregister(pack)
    for (const target of targets) if (bits & bitOf(target, pack)) this.add(target)
  }
}
