import { isIndex } from '../../../../model/format/values'
import { isObject } from '../../../objects'

/** A dotted path from the root state, where `*` is any key; a pattern for keys; or a test. */
export type RedactRule = string | RegExp | ((path: string[], value: unknown) => unknown)
export type Redact = RedactRule | readonly RedactRule[]

/** Where a value lies: in the state, or `loose` in a payload or a result. */
export interface KeyPath {
  parent: KeyPath | undefined
  key: string
  depth: number
  loose: boolean
  /** The dotted rules that it is on the way to. Undefined when there are none. */
  live: string[][] | undefined
}

export interface Rules {
  root: KeyPath
  loose: KeyPath
  /** Some rule is a function, which may care about any path. */
  asks: boolean
  /** The paths that have matched nothing so far. */
  unused: ReadonlySet<string>
  below(place: KeyPath, key: unknown): KeyPath
  matches(place: KeyPath, value: unknown): boolean
}

/** A function is given this much of the end of a path. */
const MOST_KEYS = 100

function pathOf(place: KeyPath): string[] {
  const path = []
  for (let at = place; at.parent && path.length < MOST_KEYS; at = at.parent) path.push(at.key)
  return path.reverse()
}

/** Items change places, so an index stands for any index. */
const fits = (segment: string | undefined, key: string): boolean =>
  segment === '*' || segment === key || (isIndex(segment) && isIndex(key))

/** As written, and as meant by one who began it with `state.` or parted modules with `/`. */
function readingsOf(rule: string, hasStateKey: boolean): string[][] {
  const dotted = rule.replace(/\[(\d+|\*)\]/g, '.$1')
  const meant = (hasStateKey ? dotted : dotted.replace(/^state\./, '')).replace(
    /^[^.]+/,
    (modules) => modules.replace(/^\//, '').replaceAll('/', '.'),
  )
  return [...new Set([dotted, meant])].map((path) => path.split('.'))
}

/** `hasStateKey` says that the root state itself has a key named `state`. */
export function compileRules(redact: Redact, hasStateKey: boolean): Rules {
  const rules: RedactRule[] = [redact].flat()
  for (const rule of rules) {
    if (typeof rule === 'function' || rule instanceof RegExp || (typeof rule === 'string' && rule))
      continue
    throw new TypeError(
      `redact takes paths such as "auth.token", RegExps for keys or functions, but got ${rule === '' ? 'an empty path' : typeof rule}.`,
    )
  }
  const written = new Map(
    rules
      .filter((rule) => typeof rule === 'string')
      .flatMap((rule) => readingsOf(rule, hasStateKey).map((path) => [path, rule] as const)),
  )
  const paths = [...written.keys()]
  const unused = new Set(written.values())
  const patterns = rules.filter((rule) => rule instanceof RegExp)
  const tests = rules.filter((rule) => typeof rule === 'function')
  // A payload has no place in the state, so there a path's last key is enough.
  const lastKeys = new Set(
    paths.map((path) => path.at(-1)!).filter((key) => key !== '*' && !isIndex(key)),
  )
  const start = { parent: undefined, key: '', depth: 0 }

  function ask(test: (typeof tests)[number], place: KeyPath, value: unknown): unknown {
    try {
      return test(pathOf(place), value)
    } catch {
      // A rule that fails has not said that the value is safe.
      return true
    }
  }

  return {
    root: { ...start, loose: false, live: paths },
    loose: { ...start, loose: true, live: undefined },
    asks: tests.length > 0,
    unused,
    below(parent, held) {
      const key =
        isObject(held) || typeof held === 'symbol' || typeof held === 'function' ? '' : String(held)
      const live = parent.live?.filter((path) => fits(path[parent.depth], key))
      return {
        parent,
        key,
        depth: parent.depth + 1,
        loose: parent.loose,
        live: live?.length ? live : undefined,
      }
    },
    matches(place, value) {
      const { depth, loose, key, live } = place
      const isSecret =
        depth > 0 &&
        ((loose ? lastKeys.has(key) : !!live?.some((path) => path.length === depth)) ||
          patterns.some((pattern) => key.search(pattern) >= 0) ||
          tests.some((test) => ask(test, place, value)))
      if (!isSecret) return false
      // A bare key may be meant for payloads alone. A longer path is meant for the state.
      if (loose) unused.delete(key)
      live?.forEach((path) => unused.delete(written.get(path)!))
      return true
    },
  }
}
