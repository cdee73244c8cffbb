import { isIndex } from '../format/values'

/** A dotted path from the root state, where `*` is any key; a pattern for keys; or a test. */
export type RedactRule = string | RegExp | ((path: string[], value: unknown) => unknown)
export type Redact = RedactRule | readonly RedactRule[]

/** A rule as plain data, which the panel can make: a path of keys, or one key wherever it is. */
export type PlainRule = { path: string[] } | { key: string }
export type Rule = RedactRule | PlainRule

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
  /** Some rule may match off the way of every path. */
  anywhere: boolean
  /** Those that can be sent to a panel. */
  plain: PlainRule[]
  below(place: KeyPath, key: unknown): KeyPath
  matches(place: KeyPath, value: unknown): boolean
  /** Counts a key inside a hidden object as a match of the rules that name it. */
  notice(key: unknown): void
}

/** A function is given this much of the end of a path. */
const MOST_KEYS = 100

export function keysTo(place: KeyPath): string[] {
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

export function checkRedact(redact: Redact): RedactRule[] {
  const rules: RedactRule[] = [redact].flat()
  for (const rule of rules) {
    if (typeof rule === 'function' || rule instanceof RegExp || (typeof rule === 'string' && rule))
      continue
    throw new TypeError(
      `redact takes paths such as "auth.token", RegExps for keys or functions, but got ${rule === '' ? 'an empty path' : typeof rule}.`,
    )
  }
  return rules
}

/** What the user knows a rule by. */
export function ruleText(rule: Rule): string {
  if (typeof rule === 'function') return `function ${rule.name}(path, value)`
  if (typeof rule === 'string' || rule instanceof RegExp) return String(rule)
  return 'path' in rule ? rule.path.join('.') : `any key named ${rule.key}`
}

const isPlain = (rule: Rule): rule is PlainRule =>
  typeof rule === 'object' && !(rule instanceof RegExp)

/**
 * `hasStateKey` says that the root state itself has a key named `state`. `matched` is given the text
 * of each rule as it matches.
 */
export function compileRules(
  rules: readonly Rule[],
  hasStateKey: boolean,
  matched: Set<string>,
): Rules {
  const written = new Map<string[], string>()
  const keyTests: [text: string, test: (key: string) => boolean][] = []
  for (const rule of rules) {
    const text = ruleText(rule)
    if (typeof rule === 'string')
      readingsOf(rule, hasStateKey).forEach((path) => written.set(path, text))
    else if (rule instanceof RegExp) keyTests.push([text, (key) => key.search(rule) >= 0])
    else if ('path' in rule) written.set(rule.path, text)
    else if ('key' in rule) keyTests.push([text, (key) => key === rule.key])
  }
  const paths = [...written.keys()]
  const tests = rules.filter((rule) => typeof rule === 'function')
  // A payload has no place in the state, so there a path's last key is enough.
  const lastKeys = new Set(
    paths.map((path) => path.at(-1)!).filter((key) => key !== '*' && !isIndex(key)),
  )
  const start = { parent: undefined, key: '', depth: 0 }

  function ask(test: (typeof tests)[number], place: KeyPath, value: unknown): unknown {
    try {
      return test(keysTo(place), value)
    } catch {
      // A rule that fails has not said that the value is safe.
      return true
    }
  }

  function namesKey(key: string): boolean {
    let found = false
    for (const [text, test] of keyTests) if (test(key)) found = !!matched.add(text)
    return found
  }

  return {
    root: { ...start, loose: false, live: paths },
    loose: { ...start, loose: true, live: undefined },
    asks: tests.length > 0,
    anywhere: tests.length + keyTests.length > 0,
    plain: [
      ...paths.map((path) => ({ path })),
      ...rules.filter(isPlain).filter((rule) => 'key' in rule),
    ],
    below(parent, held) {
      const key = ['object', 'symbol', 'function'].includes(typeof held) ? '' : String(held)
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
      if (depth === 0) return false
      let isSecret =
        namesKey(key) || (loose ? lastKeys.has(key) : !!live?.some((path) => path.length === depth))
      for (const test of tests)
        if (ask(test, place, value)) isSecret = !!matched.add(ruleText(test))
      if (!isSecret) return false
      // A bare key may be meant for payloads alone. A longer path is meant for the state.
      if (loose && lastKeys.has(key)) matched.add(key)
      live?.forEach((path) => matched.add(written.get(path)!))
      return true
    },
    notice: (key) => void (typeof key === 'string' && namesKey(key)),
  }
}
