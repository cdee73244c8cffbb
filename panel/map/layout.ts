/** Places modules as boxes, scopes as regions around them, and recorded calls as arrows. */
import dagre from '@dagrejs/dagre'
import type { Recording } from '../../model/replica/recording'
import { ownersOf } from '../../model/queries/entries/ownership'
import type {
  IndexedModule,
  IndexedScope,
  ModuleIndex,
} from '../../model/queries/modules/module-index'

/** The layout's cost grows faster than the count, so a larger store is drawn around one module. */
const MOST_MODULES = 80
const CHARACTER = 6.7

interface Box {
  x: number
  y: number
  width: number
  height: number
}

export interface Call {
  from: IndexedModule
  to: IndexedModule
  count: number
  /** The paths as written. */
  paths: Set<string>
  seq: number
}

export interface Layout {
  width: number
  height: number
  modules: (Box & { module: IndexedModule; label: string })[]
  regions: (Box & { scope: IndexedScope })[]
  branches: string[]
  calls: (Call & { line: string; label: string; x: number; y: number })[]
}

export function callsIn(recording: Recording, index: ModuleIndex): Call[] {
  const calls = new Map<string, Call>()
  for (const entry of recording.entries) {
    if ((entry.kind !== 'mutation' && entry.kind !== 'action') || !entry.from) continue
    // A call on the store itself comes from a component, unless an action made it.
    const from = entry.from.length || entry.cause ? index.find(entry.from) : undefined
    for (const owner of from ? ownersOf(recording, entry) : []) {
      const to = index.find(owner)
      if (!to || to === from) continue
      const call = calls.get(from!.key + to.key) ?? {
        from: from!,
        to,
        count: 0,
        paths: new Set(),
        seq: 0,
      }
      calls.set(from!.key + to.key, {
        ...call,
        count: call.count + 1,
        paths: call.paths.add(entry.path),
        seq: entry.seq,
      })
    }
  }
  return [...calls.values()]
}

function nearest(start: IndexedModule, calls: Call[]): Set<IndexedModule> {
  const shown = new Set<IndexedModule>()
  const add = (module: IndexedModule | undefined): void => {
    if (!module || shown.has(module) || shown.size >= MOST_MODULES) return
    shown.add(module)
    for (let above = module.parent; above; above = above.parent) shown.add(above)
  }
  add(start)
  for (const module of shown) {
    for (const { from, to } of calls) add(from === module ? to : to === module ? from : undefined)
    module.children.forEach(add)
  }
  return shown
}

const clip = (text: string): string => (text.length > 28 ? `${text.slice(0, 27)}…` : text)

function curve(points: { x: number; y: number }[]): string {
  const steps = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2]!
    return index === points.length - 3
      ? `Q${point.x},${point.y} ${next.x},${next.y}`
      : `Q${point.x},${point.y} ${(point.x + next.x) / 2},${(point.y + next.y) / 2}`
  })
  return `M${points[0]!.x},${points[0]!.y} ${steps.join(' ') || `L${points[1]!.x},${points[1]!.y}`}`
}

export function layOut(around: IndexedModule, allCalls: Call[]): Layout {
  const shown = [...nearest(around, allCalls)]
  const ids = new Map(shown.map((module, index) => [module, `m${index}`]))
  const scopes = shown
    .filter((module) => module.parent && module.info.scope)
    .map(({ scope }) => scope)
  const regionOf = (scope: IndexedScope | undefined): string | undefined =>
    scope?.parent ? `s${ids.get(scope.opener)}` : undefined
  const calls = allCalls
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .slice(0, 2 * MOST_MODULES)
  const labelOf = ({ paths, count }: Call): string =>
    `${clip([...paths][0]!)}${paths.size > 1 ? '…' : ''}×${count}`
  const nameOf = (module: IndexedModule): string => clip(module.path.at(-1) ?? 'root')

  const graph = new dagre.graphlib.Graph({ compound: true, multigraph: true })
  graph.setGraph({ rankdir: 'LR', nodesep: 30, edgesep: 22, ranksep: 26, marginx: 16, marginy: 16 })
  const put = (id: string, region: string | undefined): unknown =>
    region && graph.setParent(id, region)
  for (const scope of scopes) graph.setNode(regionOf(scope)!, {})
  for (const scope of scopes) put(regionOf(scope)!, regionOf(scope.parent))
  for (const [module, id] of ids) {
    const room = Math.max(
      nameOf(module).length,
      module.info.scope ? clip(module.scope.label).length - 4 : 0,
    )
    graph.setNode(id, { width: room * CHARACTER + 24, height: 26 })
    put(id, regionOf(module.scope))
    if (module.parent) graph.setEdge(ids.get(module.parent)!, id, { weight: 3 }, 'branch')
  }
  for (const call of calls)
    graph.setEdge(
      ids.get(call.from)!,
      ids.get(call.to)!,
      { width: labelOf(call).length * CHARACTER, height: 14, labelpos: 'c' },
      'call',
    )
  dagre.layout(graph)

  const boxOf = (id: string): Box => {
    const { x, y, width, height } = graph.node(id) as Box
    return { x: x - width / 2, y: y - height / 2, width, height }
  }
  const edgeOf = (
    from: IndexedModule,
    to: IndexedModule,
    name: string,
  ): { x: number; y: number; points: Box[] } => graph.edge(ids.get(from)!, ids.get(to)!, name)
  return {
    width: graph.graph().width!,
    height: graph.graph().height!,
    modules: shown.map((module) => ({ ...boxOf(ids.get(module)!), module, label: nameOf(module) })),
    regions: scopes.map((scope) => ({ ...boxOf(regionOf(scope)!), scope })),
    branches: shown.flatMap((module) =>
      module.parent ? curve(edgeOf(module.parent, module, 'branch').points) : [],
    ),
    calls: calls.map((call) => {
      const { x, y, points } = edgeOf(call.from, call.to, 'call')
      return { ...call, x, y, line: curve(points), label: labelOf(call) }
    }),
  }
}
