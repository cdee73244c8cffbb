/** Where a path leads from a module, and why not. */
import { parsePath, resolvePath } from '../../paths/resolve'
import { nearMisses, shortestPath } from '../../paths/suggest'
import type { AssetInfo, AssetKind, ModulePath } from '../../format/modules'
import type { Value } from '../../format/values'
import type { StatePath } from '../../replica/view'
import { countOf, moduleName } from '../entries/describe'
import {
  KINDS,
  type IndexedModule,
  type IndexedScope,
  type OwnedAsset,
} from '../modules/module-index'

export interface Answer {
  /** The modules passed, starting with the one asked from. */
  through: ModulePath[]
  reached: { kind: AssetKind; type: string; owners: OwnedAsset[] }[]
  /** What "Run" would commit or dispatch. */
  call?: { from: ModulePath; path: string }
  /** `suffix` is what was read of the value at `path`, such as `.length`. */
  state?: { path: StatePath; suffix: string; value: Value; module: ModulePath }
  miss?: string
  /** Paths that would have led somewhere. */
  near: { path: string; type?: string }[]
  /** It leads there by `../`, `/` or `$parent`. */
  isRelative?: boolean
  /** Why this store cannot follow it. */
  lack?: string
  /** State and namespace climb to different modules, or the path has two readings. */
  note?: string
}

function climb<Step extends { parent: Step | undefined }>(from: Step, count: number): Step[] {
  const steps = [from]
  for (let step = from.parent; step && steps.length <= count; step = step.parent) steps.push(step)
  return steps
}

export function divergence(from: IndexedModule, climbs: number): string | undefined {
  const byState = climb(from, climbs)[climbs]
  const byScope = climb<IndexedScope>(from.scope, climbs)[climbs]?.opener
  if (!climbs || !byState || byState === byScope) return undefined
  const names = byScope ? `climbs to ${moduleName(byScope.path)}` : 'climbs above the root'
  return `state${'.$parent'.repeat(climbs)} is ${moduleName(byState.path)}, but ${'../'.repeat(climbs)} ${names}, because plain modules share a scope.`
}

/** The scope that a path's climb ends in. */
export function scopeFor(from: IndexedModule, path: string): IndexedScope[] {
  const { fromRoot, climbs } = parsePath(path)
  return climb<IndexedScope>(from.scope, fromRoot ? Infinity : climbs)
}

/** The shortest path from a module to an asset of its store. */
export function wayTo({ scope, store }: IndexedModule, { kind, type, names }: AssetInfo): string {
  return shortestPath(scope, type, kind, (each) => store.types[kind].has(each), names)
}

export function answerPath(from: IndexedModule, path: string, kinds = KINDS): Answer {
  const { store } = from
  const { climbs, name } = parsePath(path)
  const resolutions = kinds.map((kind) => ({
    kind,
    ...resolvePath(from.scope, path, kind, (type) => store.types[kind].has(type)),
  }))
  const found = resolutions.filter((each) => each.found)
  const literal = found.length > 0 && found.every((each) => each.name === path)
  const hidden = found.find(({ hides }) => hides !== undefined)?.hides
  const answer: Answer = {
    through: [
      from.path,
      ...(literal ? [] : scopeFor(from, path).slice(1)).map(({ opener }) => opener.path),
    ],
    reached: found.map(({ kind, type }) => ({
      kind,
      type: type!,
      owners: store.types[kind].get(type!)!,
    })),
    near: [],
    note: hidden
      ? `This is taken literally. As a relative path it would reach ${hidden}.`
      : literal
        ? undefined
        : divergence(from, climbs),
  }
  if (found.length) return { ...answer, call: { from: from.path, path }, isRelative: !literal }

  const [{ scope, type }] = resolutions as [(typeof resolutions)[number]]
  if (!scope)
    answer.miss = `This climbs above the root: ${moduleName(from.path)} has ${countOf(answer.through.length - 1, 'enclosing scope')}.`
  else if (!name) answer.miss = `This is the scope ${(scope as IndexedScope).label}. Add a name.`
  else
    answer.miss =
      type === undefined
        ? `No getter, mutation or action is known as ${name} in that scope.`
        : `${kinds.length === 1 ? `No ${kinds[0]}` : 'Nothing'} has the type ${type}.`
  for (const { kind, type: tried } of name ? resolutions : []) {
    const types = store.types[kind]
    for (const near of nearMisses(from, path, kind, tried, types.keys())) {
      const way = wayTo(from, types.get(near)![0]!)
      if (!answer.near.some((each) => each.path === way))
        answer.near.push({ path: way, type: near })
    }
  }
  answer.near = answer.near.slice(0, 4)
  return answer
}
