/** The one resolver behind the store, its error messages and the panel. */
import type { AssetKind } from '../format/modules'

export interface Scope {
  readonly parent: Scope | undefined
  /** All that precedes a local name in its global type. Undefined under a namespace function. */
  readonly prefix: string | undefined
  /** The global type of a local name, or undefined where that cannot be known. */
  qualify(name: string, kind: AssetKind): string | undefined
}

export interface ParsedPath {
  fromRoot: boolean
  climbs: number
  name: string
}

export interface Resolution {
  /** Undefined if the path climbs above the root. */
  scope: Scope | undefined
  name: string
  /** The global type that the path names, registered or not. */
  type: string | undefined
  found: boolean
  /** A registered type that the path would have reached, had its literal reading not won. */
  hides?: string
}

const STEP = /(\.|\.\.|\$parent)\//y

export function parsePath(path: string): ParsedPath {
  if (path[0] === '/') return { fromRoot: true, climbs: 0, name: path.slice(1) }
  let climbs = 0
  let start = (STEP.lastIndex = 0)
  for (let step; (step = STEP.exec(path)); start = STEP.lastIndex) {
    if (step[1] !== '.') climbs++
  }
  return { fromRoot: false, climbs, name: path.slice(start) }
}

export function resolvePath(
  from: Scope,
  path: string,
  kind: AssetKind,
  exists: (type: string) => boolean,
): Resolution {
  const { fromRoot, climbs, name } = parsePath(path)
  let scope: Scope | undefined = from
  while (fromRoot && scope.parent) scope = scope.parent
  for (let climbed = 0; climbed < climbs; climbed++) scope = scope?.parent

  const type = scope?.qualify(name, kind)
  const found = type !== undefined && exists(type)
  // Names such as `/api/x` work in Vuex, so they must keep their meaning.
  if (name !== path && from.prefix !== undefined && exists(from.prefix + path)) {
    const hides = found ? type : undefined
    return { scope: from, name: path, type: from.prefix + path, found: true, hides }
  }
  return { scope, name, type, found }
}
