/** Shows the finder the page's objects: the state's copies, and those of a payload. */
import type { Container, Finder, Origin } from '../../../../model/redaction/finder'
import { isObject } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import { ABSENT, eachHeld, type Content } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import type { Kind } from '../../../shadow/kinds'
import { Pack } from '../../../shadow/packs/pack'
import type { Tape } from '../../../shadow/packs/tape'
import type { LiveEntry } from '../../history/entry'
import type { History } from '../../history/history'
import { isSnapshot, type Snapshot } from '../../history/snapshot'

export interface Surroundings {
  readonly graph: Graph
  readonly history: History
  readonly finder: Finder
  /** For each tape that has been read, whether it has nothing that its rows must be walked for. */
  readonly tapes: WeakMap<Tape, boolean>
}

export function containerOf(
  copy: Content & { kind: Kind; base?: Content },
  skips?: (item: unknown) => boolean,
): Container {
  return {
    copy,
    isRef: copy.kind === 'ref',
    each(visit, again) {
      const isMap = copy.kind === 'map'
      const each = (value: unknown, key: unknown): unknown =>
        (!isMap || key !== ABSENT || isObject(value)) &&
        !(typeof key === 'number' && skips?.(value)) &&
        visit(rawOf(value), key)
      eachHeld(copy.base ?? copy, each)
      if (again && copy.base) eachHeld(copy, each)
    },
  }
}

export class LiveOrigin implements Origin {
  private readonly snapshot: Snapshot | undefined
  private plainTapes: boolean | undefined

  /** `call` is the entry or the note that brought the values, and `held` its payload or result. */
  constructor(
    private readonly around: Surroundings,
    readonly call?: object,
    readonly time?: number,
    held?: unknown,
  ) {
    this.snapshot = typeof held === 'object' && isSnapshot(held) ? held : undefined
  }

  open(object: object, isPlain: boolean): Container | undefined {
    const { graph } = this.around
    const { snapshot } = this
    const skips = isPlain ? (item: unknown) => this.isPlainRow(item) : undefined
    const loose = snapshot?.loose.get(object)
    if (loose) return containerOf(loose, skips)
    if (snapshot?.tapes) {
      if (isPlain && this.hasPlainTapes(snapshot.tapes)) return undefined
      const copy = snapshot.copies.get(object)
      if (copy) return containerOf(copy)
    }
    const unit = object === graph.holder.raw ? graph.holder : graph.unitOf(object)
    if (!(unit instanceof Pack)) return unit && containerOf(unit, skips)
    return isPlain && this.isPlain(unit.tape) ? undefined : containerOf(graph.get(object)!)
  }

  calls(): object[] {
    const calls = this.call ? [this.call as Partial<LiveEntry>] : []
    for (let cause; (cause = this.around.history.entry(calls.at(-1)?.row?.cause ?? 0));)
      calls.push(cause)
    return calls
  }

  /** Spares the finder a visit to each row of a fetched list. */
  private isPlainRow(item: unknown): boolean {
    const unit = isObject(item) && this.around.graph.unitOf(item)
    if (!(unit instanceof Pack) || (this.snapshot && !this.snapshot.tapes?.has(unit.tape)))
      return false
    return this.isPlain(unit.tape)
  }

  private hasPlainTapes(tapes: Set<Tape>): boolean {
    return (this.plainTapes ??= [...tapes].every((tape) => this.isPlain(tape)))
  }

  /** Fetched rows are read as their tape's keys and flat values, with no copy of each. */
  private isPlain(tape: Tape): boolean {
    const { finder, tapes } = this.around
    const known = tapes.get(tape)
    if (known !== undefined) return known
    const { rules } = finder.masks
    const isPlain =
      !tape.shapes.some((keys) => keys.some((key) => rules.mayName(key))) &&
      !tape.values.some((value) => typeof value === 'string' && finder.lookAtText(value))
    tapes.set(tape, isPlain)
    if (isPlain && tape.others) {
      const place = this.snapshot ? rules.loose : rules.elsewhere
      for (const other of tape.others) finder.add(rawOf(other), { ...place, depth: 1 })
    }
    return isPlain
  }
}
