/** What an entry did to the screen. */
import type { Reading, Render } from '../../format/page'
import type { Recording } from '../../replica/recording'

/** The renders of one component for one reason. */
export interface RenderTotal {
  component: string
  /** Whose render caused these, if not what they read themselves. */
  parent: string | undefined
  count: number
  duration: number
  mounted: number
  unchanged: number
  through: Reading[]
  instances: number[]
  /** The entry against whose state `through` is read. */
  after: number
}

/** Each render comes once, though several of the entries may have caused it. */
function rendersUnder(recording: Recording, seq: number): Set<Render> {
  const found = new Set<Render>()
  const seqs = recording.page.renders.length ? [seq] : []
  for (const each of seqs) {
    recording.page.rendersOf(each).forEach((render) => found.add(render))
    recording.caused(each).forEach((entry) => seqs.push(entry.seq))
  }
  return found
}

const union = <Item>(a: Item[], b: Item[] = []): Item[] => [
  ...new Map([...a, ...b].map((item) => [JSON.stringify(item), item])).values(),
]

/** For an entry and all that it caused. Components that read what changed come first. */
export function renderTotals(recording: Recording, seq: number): RenderTotal[] {
  const totals = new Map<string, RenderTotal>()
  for (const render of rendersUnder(recording, seq)) {
    const { component, parent, after } = render
    const key = JSON.stringify([component, parent])
    const total = totals.get(key)
    totals.set(key, {
      component,
      parent,
      after,
      count: (total?.count ?? 0) + render.count,
      duration: (total?.duration ?? 0) + render.duration,
      mounted: (total?.mounted ?? 0) + (render.mounted ?? 0),
      unchanged: (total?.unchanged ?? 0) + (render.unchanged ?? 0),
      through: union(total?.through ?? [], render.through),
      instances: [...new Set([...(total?.instances ?? []), ...render.instances])],
    })
  }
  return [...totals.values()].sort(
    (a, b) => Number(a.parent !== undefined) - Number(b.parent !== undefined),
  )
}

/** The same, by component name alone. */
export function renderCounts(
  recording: Recording,
  seq: number,
): { component: string; count: number }[] {
  const counts = new Map<string, number>()
  for (const { component, count } of rendersUnder(recording, seq))
    counts.set(component, (counts.get(component) ?? 0) + count)
  return Array.from(counts, ([component, count]) => ({ component, count })).sort((a, b) =>
    a.component < b.component ? -1 : 1,
  )
}
