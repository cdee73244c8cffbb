/** Renders that were not needed. */
import type { Render } from '../../format/page'
import type { Recording } from '../../replica/recording'
import { headOf } from '../entries/describe'

/** Fewer than this in one update of the screen cost too little to be worth a look. */
const MANY = 5

export interface Waste {
  kind: 'equal-getter' | 'idle-renders'
  detail: string
  /** How many renders were wasted. */
  count: number
  place: { seq: number }
}

type Finding = [kind: Waste['kind'], detail: string, count: number]

function* findingsOf({ component, parent, count, unchanged, equal }: Render): Generator<Finding> {
  for (const getter of equal ?? []) yield ['equal-getter', getter, count]
  if (unchanged)
    yield ['idle-renders', parent ? `${component}, by ${parent}` : component, unchanged]
}

/** Each render is read once, as it comes. */
export class WastedWork {
  private readonly found = new Map<string, Waste>()
  /** What has been counted since the last entry, and is not yet many. */
  private few = { after: -1, counts: new Map<string, number>() }
  private last: Render | undefined

  constructor(private readonly recording: Recording) {}

  update(): Waste[] {
    const { recording, found } = this
    const { renders } = recording.page
    for (const render of renders.slice(this.last ? renders.lastIndexOf(this.last) + 1 : 0)) {
      const entry = recording.entry(render.seqs.at(-1)!)
      if (render.after !== this.few.after) this.few = { after: render.after, counts: new Map() }
      for (const [kind, detail, count] of entry && !render.library ? findingsOf(render) : []) {
        const key = `${kind} ${detail}`
        const before = this.few.counts.get(key) ?? 0
        this.few.counts.set(key, before + count)
        if (before + count < MANY) continue
        const total = (found.get(key)?.count ?? 0) + count + (before < MANY ? before : 0)
        found.set(key, {
          kind,
          detail,
          count: total,
          place: { seq: headOf(recording, entry!).seq },
        })
      }
    }
    this.last = renders.at(-1)
    found.forEach(({ place }, key) => recording.entry(place.seq) || found.delete(key))
    return [...found.values()]
  }
}
