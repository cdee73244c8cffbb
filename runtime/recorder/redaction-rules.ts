import { isIndex } from '../../model/recording/values'
import { isObject } from '../writes/kinds'

/** A dotted path from the root state, where `*` is any key; a pattern for keys; or a test. */
export type RedactRule = string | RegExp | ((path: string[], value: unknown) => unknown)
export type Redact = RedactRule | readonly RedactRule[]

/** Where a value lies: in the state, or `loose` in a payload or a result. */
export interface Place {
  parent: Place | undefined
  key: string
  depth: number
  loose: boolean
  /** The dotted rules that it is on the way to. Undefined when there are none. */
  live: string[][] | undefined
}

export interface Rules {
  root: Place
  loose: Place
  /** Some rule is a function, which may care about any path. */
  asks: boolean
  /** The paths that have matched nothing so far. */
  unused: ReadonlySet<string>
  below(place: Place, key: unknown): Place
  matches(place: Place, value: unknown): boolean
}

/** A function is given this much of the end of a path. */
const MOST_KEYS = 100

function pathOf(place: Place): string[] {
  const path = []
  for (let at = place; at.parent && path.length < MOST_KEYS; at = at.parent) path.push(at.key)
  return path.reverse()
}

/** Items change places, so an index stands for any index. */
const fits = (segment: string | undefined, key: string): boolean =>
  segment === '*' || segment === key || (isIndex(segment) && isIndex(key))

/** As written, and as meant by one who began it with `state.` or parted modules with `/`. */
function readingsOf(rule: string): string[][] {
  const dotted = rule.replace(/\[(\d+|\*)\]/g, '.$1')
  const meant = dotted.replace(/^state\.|^\//, '').replaceAll('/', '.')
  return [...new Set([dotted, meant])].map((path) => path.split('.'))
}

export function compileRules(redact: Redact): Rules {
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
      .flatMap((rule) => readingsOf(rule).map((path) => [path, rule] as const)),
  )
  const paths = [...written.keys()]
  const unused = new Set(written.values())
  const patterns = rules.filter((rule) => rule instanceof RegExp)
  const tests = rules.filter((rule) => typeof rule === 'function')
  const byLastKey = new Map<string, string[][]>()
  for (const path of paths) {
    const key = path.at(-1)!
    if (key !== '*' && !isIndex(key)) byLastKey.set(key, [...(byLastKey.get(key) ?? []), path])
  }
  const start = { parent: undefined, key: '', depth: 0 }

  function isAtPath({ loose, key, live, depth }: Place): boolean {
    // A payload has no place in the state, so there a path's last key is enough.
    const found = loose ? byLastKey.get(key) : live?.filter((path) => path.length === depth)
    found?.forEach((path) => unused.delete(written.get(path)!))
    return !!found?.length
  }

  function ask(test: (typeof tests)[number], place: Place, value: unknown): unknown {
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
    matches: (place, value) =>
      place.depth > 0 &&
      (isAtPath(place) ||
        patterns.some((pattern) => place.key.search(pattern) >= 0) ||
        tests.some((test) => ask(test, place, value))),
  }
}
