/**
 * Looks at each value as it is written. A secret that is stored, copied and cleared before its entry
 * closes is in no patch, and only the copy would show.
 */
import type { KeyPath, Rules } from '../../../../model/redaction/rules'
import { isObject, type Fields } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import type { Tap } from '../../../vue/tap'
import { ABSENT, eachHeld, readContent, type Content } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import { kindOf } from '../../../shadow/kinds'

/** Where an object lies, or that all in it is secret. */
export type Places = readonly KeyPath[] | 'secret'

/** Off the way of every path, so many objects of one write are looked into. */
const MOST_OBJECTS = 1000

export class PassingValues {
  /** Objects that have been written to the state, and that no entry has taken in yet. */
  private readonly arriving = new WeakMap<object, Places>()

  constructor(
    private readonly graph: Graph,
    private readonly tap: Tap | undefined,
    private readonly rules: Rules,
    private readonly placesOf: (raw: object) => Places | undefined,
    private readonly learn: (secret: unknown) => void,
  ) {}

  write(raw: object, key: unknown, value: unknown): void {
    if (!value || value === true || (key === 'length' && Array.isArray(raw))) return
    const places = this.placesOf(raw) ?? this.arriving.get(raw)
    if (!places) return
    const kind = this.graph.get(raw)?.kind ?? kindOf(raw as Fields)
    const pending: [unknown, Places][] = [
      [value, this.below(places, kind, kind === 'set' ? ABSENT : key)],
    ]
    let walked: Set<object> | undefined
    for (const [each, at] of pending) {
      const isSecret = at === 'secret' || at.some((place) => this.rules.matches(place, each))
      const inner = rawOf(each)
      if (!isObject(inner)) {
        if (isSecret) this.learn(inner)
        continue
      }
      walked ??= new Set()
      const isNew = !this.graph.get(inner)
      const matters =
        isSecret ||
        at.some((place) => place.live) ||
        (isNew && this.rules.anywhere && walked.size < MOST_OBJECTS)
      if (!matters || walked.has(inner) || this.placesOf(inner) === 'secret') continue
      walked.add(inner)
      const kind = kindOf(inner)
      const content: Content = { props: undefined, body: undefined }
      if (!kind || !readContent(inner, kind, content)) continue
      const here = isSecret ? 'secret' : at
      if (isNew) {
        this.arriving.set(inner, here)
        if (kind !== 'ref') this.tap?.watch(inner, false)
      }
      eachHeld(content, (held, key) => pending.push([held, this.below(here, kind, key)]))
    }
  }

  private below(places: Places, kind: string | undefined, key: unknown): Places {
    if (places === 'secret' || kind === 'ref') return places
    return places.map((place) => this.rules.below(place, key))
  }
}
