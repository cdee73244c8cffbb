/** Says whether a value is secret by where it lies: by the user's rules, and by the default names. */
import { isIndex } from '../format/values'
import {
  isSecretByName,
  isWording,
  kindOfName,
  namedBelow,
  type Named,
  type NameKind,
} from './defaults'
import type { Reason } from './known-texts'
import type { Keys } from './text-forms'

/** A dotted path from a store's root state, where `*` is any key; a pattern for keys; or a test. */
export type RedactRule = string | RegExp | ((path: string[], value: unknown) => unknown)
export type Redact = RedactRule | readonly RedactRule[]

/** A rule as plain data, which the panel can make: a path of keys, or one key wherever it is. */
export type PlainRule = { path: string[] } | { key: string }
export type Rule = RedactRule | PlainRule

export interface Policy {
  rules: readonly Rule[]
  /** Dotted paths at which the defaults hide nothing. */
  reveal: readonly string[]
  defaults: boolean
}

interface Path {
  keys: string[]
  /** As the user wrote it. */
  text: string
  reveals: boolean
  /** It is read without its leading `state.`. */
  dropsState?: boolean
}

/** Where a value lies: in the state, or `loose` in a payload or a result. */
export interface Place {
  parent?: Place
  key: string
  /** 0 at a store's root state, and at a payload itself. */
  depth: number
  loose: boolean
  /** The paths that it is on the way to. Undefined when there are none. */
  live?: Path[]
  /** A rule for keys, or for the last key of a path in a payload, names it. */
  ruled?: boolean
  named?: Named
  revealed?: boolean
}

interface KeyFacts {
  kind: NameKind | undefined
  /** The texts of the rules for keys that match it. */
  rules: string[]
  /** The paths that end in it. A payload has no place in the state, so there that is enough. */
  ends: Path[]
}

/** A function is given this much of the end of a path. */
const MOST_KEYS = 100
const MOST_REMEMBERED_KEYS = 5000
const NO_FACTS: KeyFacts = { kind: undefined, rules: [], ends: [] }

function keysTo(place: Place): string[] {
  const path = []
  for (let at = place; at.depth > 0 && path.length < MOST_KEYS; at = at.parent!) path.push(at.key)
  return path.reverse()
}

/** Items change places, so an index stands for any index. */
const fits = (segment: string | undefined, key: string): boolean =>
  segment === '*' || segment === key || (isIndex(segment) && isIndex(key))

/** As written, and as meant by one who began it with `state.` or parted modules with `/`. */
function readingsOf(text: string, reveals: boolean): Path[] {
  const dotted = text.replace(/\[(\d+|\*)\]/g, '.$1')
  const meant = dotted
    .replace(/^state\./, '')
    .replace(/^[^.]+/, (modules) => modules.replace(/^\//, '').replaceAll('/', '.'))
  return [...new Set([dotted, meant])].map((path) => ({
    keys: path.split('.'),
    text,
    reveals,
    dropsState: path !== dotted && dotted.startsWith('state.'),
  }))
}

/** The options of `record` that say what is hidden. */
export interface SecretOptions {
  /** What else must not leave the page: dotted paths, patterns for keys, or functions of `(path, value)`. */
  redact?: Redact
  /** Dotted paths whose values only look like secrets, and are to be shown. */
  reveal?: string | readonly string[]
  /** With `false`, passwords, tokens and the like are hidden only where `redact` says so. */
  redactDefaults?: boolean
}

export function checkSecretOptions(options: SecretOptions): Partial<Policy> {
  const { redact = [], reveal = [], redactDefaults: defaults } = options
  const isPath = (path: unknown): boolean => typeof path === 'string' && path !== ''
  const [rules, paths] = [[redact].flat(), [reveal].flat()]
  for (const rule of rules) {
    if (typeof rule === 'function' || rule instanceof RegExp || isPath(rule)) continue
    throw new TypeError(
      `redact takes paths such as "auth.token", RegExps for keys or functions, but got ${rule === '' ? 'an empty path' : typeof rule}.`,
    )
  }
  if (!paths.every(isPath)) throw new TypeError('reveal takes paths such as "lexer.tokens".')
  if (defaults !== undefined && typeof defaults !== 'boolean')
    throw new TypeError('redactDefaults must be true or false.')
  return { rules, reveal: paths, defaults }
}

/** What the user knows a rule by. */
export function ruleText(rule: Rule): string {
  if (typeof rule === 'function') return `function ${rule.name}(path, value)`
  if (typeof rule === 'string' || rule instanceof RegExp) return String(rule)
  return 'path' in rule ? rule.path.join('.') : `any key named ${rule.key}`
}

export class Rules {
  readonly loose: Place = { key: '', depth: 0, loose: true }
  /** Any place of the state that is off the way of every path. */
  readonly elsewhere: Place = { key: '', depth: 0, loose: false }
  /** Those that can be sent to a panel. */
  readonly plain: PlainRule[] = []
  /** Some rule depends on the whole path of a value, and not on its key alone. */
  readonly needsPaths: boolean
  private readonly paths: Path[]
  private readonly keyTests: [text: string, test: (key: string) => boolean][] = []
  private readonly functions: Extract<Rule, (...args: never[]) => unknown>[] = []
  private readonly facts = new Map<string, KeyFacts>()

  /** `matched` is given the text of each rule as it matches. */
  constructor(
    readonly policy: Policy,
    readonly matched = new Set<string>(),
  ) {
    const paths = (this.paths = policy.reveal.flatMap((text) => readingsOf(text, true)))
    for (const rule of policy.rules) {
      const text = ruleText(rule)
      if (typeof rule === 'string') paths.push(...readingsOf(rule, false))
      else if (typeof rule === 'function') this.functions.push(rule)
      else if (rule instanceof RegExp) this.keyTests.push([text, (key) => key.search(rule) >= 0])
      else if ('path' in rule) paths.push({ keys: rule.path, text, reveals: false })
      else {
        this.keyTests.push([text, (key) => key === rule.key])
        this.plain.push(rule)
      }
    }
    for (const { keys, reveals } of paths) if (!reveals) this.plain.push({ path: keys })
    this.needsPaths = paths.length + this.functions.length > 0
  }

  /** The place of the object that holds the root state. With several stores, paths start one key further in. */
  holder(hasSeveralStores: boolean): Place {
    const live = this.paths.length ? this.paths : undefined
    return { key: '', depth: hasSeveralStores ? -2 : -1, loose: false, live }
  }

  /** A number is an index, and a key that is no text is that of a member of a Set. */
  below(parent: Place, held: unknown): Place {
    const { loose } = parent
    const depth = parent.depth + 1
    const key = typeof held === 'string' ? held : typeof held === 'number' ? String(held) : ''
    if (depth <= 0) return { ...parent, depth }
    const { kind, rules, ends } = typeof held === 'string' ? this.factsOf(key) : NO_FACTS
    const live = parent.live?.filter(({ keys }) => fits(keys[depth - 1], key))
    const ending = loose ? ends : live?.filter(({ keys }) => keys.length === depth)
    return {
      parent,
      key,
      depth,
      loose,
      live: live?.length ? live : undefined,
      ruled: rules.length > 0 || ending?.some(({ reveals }) => !reveals),
      named: namedBelow(parent.named, kind, typeof held !== 'string'),
      revealed: parent.revealed || ending?.some(({ reveals }) => reveals),
    }
  }

  /** For a store whose root state has a key named `state`, where a path means that key. */
  withStateKey(place: Place): Place {
    return { ...place, live: place.live?.filter(({ dropsState }) => !dropsState) }
  }

  /** Whether what lies below a place is judged by more than its own key. */
  matters({ depth, live, ruled, named, revealed }: Place): boolean {
    return !!(depth < 0 || live || ruled || named || revealed || this.functions.length)
  }

  /** Whether a value may be secret for its key alone. */
  mayName(key: string): boolean {
    return this.factsOf(key) !== NO_FACTS
  }

  /** Whether a field of a body may be secret, for this key or by a function. */
  mayJudge(key: string): boolean {
    return this.functions.length > 0 || this.mayName(key)
  }

  judge(place: Place, value: unknown): Reason | undefined {
    if (place.depth <= 0) return undefined
    const { key, named, revealed } = place
    let isRuled = place.ruled
    for (const test of this.functions)
      if (this.ask(test, place, value)) isRuled = !!this.matched.add(ruleText(test))
    if (!isRuled)
      return named && !revealed && isSecretByName(named, key, value) ? named.kind : undefined
    this.noteMatch(place)
    return 'rule'
  }

  /** For a field of a body, a query, headers or storage. All that lies under a rule's key is secret. */
  judgeField(keys: Keys, value: string | number): Reason | undefined {
    if (!keys.some((key) => this.mayJudge(String(key)))) return undefined
    if (value === '' || String(value).includes('[redacted')) return undefined
    let place = this.loose
    for (const key of keys) if (!place.ruled) place = this.below(place, key)
    const reason = this.judge(place, value)
    return reason === 'rule' || !isWording(String(value)) ? reason : undefined
  }

  /** Counts the rules that name a hidden place or lead through it, so that none is called unused. */
  noteMatch({ key, live, loose }: Place): void {
    const { rules, ends } = this.factsOf(key)
    for (const text of rules) this.matched.add(text)
    // A bare key may be meant for payloads alone. A longer path is meant for the state.
    for (const { text } of loose ? ends.filter(({ keys }) => keys.length === 1) : (live ?? []))
      this.matched.add(text)
  }

  private ask(test: Rules['functions'][number], place: Place, value: unknown): unknown {
    try {
      return test(keysTo(place), value)
    } catch {
      // A rule that fails has not said that the value is safe.
      return true
    }
  }

  private factsOf(key: string): KeyFacts {
    const known = this.facts.get(key)
    if (known) return known
    const kind = this.policy.defaults ? kindOfName(key) : undefined
    const rules = this.keyTests.flatMap(([text, test]) => (test(key) ? text : []))
    const isName = key !== '*' && !isIndex(key)
    const ends = isName ? this.paths.filter(({ keys }) => keys.at(-1) === key) : []
    const facts = kind || rules.length || ends.length ? { kind, rules, ends } : NO_FACTS
    if (this.facts.size === MOST_REMEMBERED_KEYS) this.facts.clear()
    this.facts.set(key, facts)
    return facts
  }
}
