/** Places modules as boxes, scopes as regions around them, and recorded calls as arrows. */
import dagre from '@dagrejs/dagre'
import type { Link } from '../../model/queries/modules/module-graph'
import type { IndexedModule, IndexedScope } from '../../model/queries/modules/module-index'

const MOST_ARROWS = 120
/** Stores that have no arrows stand in columns of this many. */
const COLUMN = 8
const CHARACTER = 6.7

interface Box {
  x: number
  y: number
  width: number
  height: number
}

export interface Layout {
  width: number
  height: number
  modules: (Box & { module: IndexedModule; label: string })[]
  regions: (Box & { scope: IndexedScope })[]
  branches: string[]
  calls: (Link & { line: string; label: string; x: number; y: number })[]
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

/** With `isFlat` there is no root to draw, and there are no namespaces. */
export function layOut(modules: Set<IndexedModule>, allCalls: Link[], isFlat: boolean): Layout {
  const shown = [...modules].filter((module) => module.parent || !isFlat)
  const parentOf = (module: IndexedModule): IndexedModule | undefined =>
    isFlat ? undefined : module.parent
  const ids = new Map(shown.map((module, index) => [module, `m${index}`]))
  const scopes = shown
    .filter((module) => parentOf(module) && module.info.scope)
    .map(({ scope }) => scope)
  const regionOf = (scope: IndexedScope | undefined): string | undefined =>
    scope?.parent && !isFlat ? `s${ids.get(scope.opener)}` : undefined
  const calls = allCalls
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .slice(0, MOST_ARROWS)
  const labelOf = ({ paths, count }: Link): string =>
    count ? `${clip([...paths][0]!)}${paths.size > 1 ? '…' : ''}×${count}` : 'uses'
  const nameOf = (module: IndexedModule): string => {
    const hidden = module.children.filter((child) => !modules.has(child)).length
    return clip(module.path.at(-1) ?? 'root') + (hidden ? ` +${hidden}` : '')
  }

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
    if (parentOf(module)) graph.setEdge(ids.get(module.parent!)!, id, { weight: 3 }, 'branch')
  }
  for (const call of calls)
    graph.setEdge(
      ids.get(call.from)!,
      ids.get(call.to)!,
      { width: labelOf(call).length * CHARACTER, height: 14, labelpos: 'c' },
      'call',
    )
  const loose = shown.filter(
    (module) => isFlat && !calls.some(({ from, to }) => from === module || to === module),
  )
  for (let at = COLUMN; at < loose.length; at++)
    graph.setEdge(ids.get(loose[at - COLUMN]!)!, ids.get(loose[at]!)!, {}, 'spacing')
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
    width: Math.max(1, graph.graph().width ?? 0),
    height: Math.max(1, graph.graph().height ?? 0),
    modules: shown.map((module) => ({ ...boxOf(ids.get(module)!), module, label: nameOf(module) })),
    regions: scopes.map((scope) => ({ ...boxOf(regionOf(scope)!), scope })),
    branches: shown.flatMap((module) =>
      parentOf(module) ? curve(edgeOf(module.parent!, module, 'branch').points) : [],
    ),
    calls: calls.map((call) => {
      const { x, y, points } = edgeOf(call.from, call.to, 'call')
      return { ...call, x, y, line: curve(points), label: labelOf(call) }
    }),
  }
}
