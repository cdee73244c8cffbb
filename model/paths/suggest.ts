/** What a path that resolved to nothing may have meant, and how to write the way to a type. */
import type { AssetKind } from '../format/modules'
import { parsePath, resolvePath, type Scope } from './resolve'

export interface PlacedModule {
  readonly parent: PlacedModule | undefined
  readonly scope: Scope
}

/** What the path reaches if each `../` climbs one module, as `state.$parent` does. */
function typeByModules(from: PlacedModule, path: string, kind: AssetKind): string | undefined {
  const { climbs, name } = parsePath(path)
  let module: PlacedModule | undefined = from
  for (let climbed = 0; climbed < climbs; climbed++) module = module?.parent
  return climbs > 0 ? module?.scope.qualify(name, kind) : undefined
}

/** Edits between two texts, a swap counting as one; anything past `most` is `most + 1`. */
function distance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1
  let same = 0
  while (same < a.length && a[same] === b[same]) same++
  if (same === a.length || same === b.length) return Math.abs(a.length - b.length)
  if (most === 0) return 1
  const rest = (skipA: number, skipB: number): number =>
    distance(a.slice(same + skipA), b.slice(same + skipB), most - 1)
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same]
  return 1 + Math.min(rest(1, 1), rest(1, 0), rest(0, 1), swapped ? rest(2, 2) : most)
}

const slipsIn = (name: string): number => (name.length > 4 ? 2 : 1)

/** Whether a slip of the hand could have turned a name into what was typed. */
export function isSlip(name: string, typed: string): boolean {
  const most = typed.length > 2 ? slipsIn(typed) : 0
  return distance(name.toLowerCase(), typed.toLowerCase(), most) <= most
}

const MOST_SUGGESTIONS = 3
const lastSegment = (type: string): string => type.slice(type.lastIndexOf('/') + 1)

/** Registered types that are a slip away, or that have the same name in another scope. */
export function nearMisses(
  from: PlacedModule,
  path: string,
  kind: AssetKind,
  tried: string | undefined,
  types: Iterable<string>,
): string[] {
  const byModules = typeByModules(from, path, kind)
  const wanted = (tried ?? parsePath(path).name).toLowerCase()
  const name = lastSegment(wanted)
  const slips = slipsIn(name)
  const home = from.scope.prefix ?? ''

  function scoreOf(type: string): number {
    if (type === byModules) return 0
    const lower = type.toLowerCase()
    const whole = distance(lower, wanted, slips)
    if (whole <= slips) return 1 + whole
    const last = distance(lastSegment(lower), name, slips)
    if (last > slips) return Infinity
    const namespace = type.slice(0, type.lastIndexOf('/') + 1)
    return 4 + 2 * last + (home.startsWith(namespace) ? 0 : 1)
  }

  return Array.from(types, (type) => ({ type, score: scoreOf(type) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score || b.type.length - a.type.length)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ type }) => type)
}

/** The shortest path from a scope to a registered type. A climb wins a tie with `/`. */
export function shortestPath(
  from: Scope,
  type: string,
  kind: AssetKind,
  exists: (type: string) => boolean,
  /** Its names in scopes that a namespace function opens. */
  localNames: readonly string[] = [],
): string {
  const paths: string[] = []
  let climb = ''
  for (let scope: Scope | undefined = from; scope; scope = scope.parent, climb += '../') {
    const { prefix } = scope
    if (prefix === undefined) paths.push(...localNames.map((name) => climb + name))
    else if (type.startsWith(prefix)) paths.push(climb + type.slice(prefix.length))
  }
  const steps = (path: string): number => path.split('/').length
  return (
    [...paths, `/${type}`, ...paths.map((path) => path.replace('../', '$parent/'))]
      .filter((path) => resolvePath(from, path, kind, exists).type === type)
      .sort((a, b) => steps(a) - steps(b))[0] ?? `/${type}`
  )
}
