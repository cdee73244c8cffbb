/** Decides what is secret. A secret is known by where it lies, and then by its value anywhere. */
import { ROOT_KEY } from '../../../../model/format/values'
import type { RedactionNews } from '../../../../model/messages/commands'
import { compileRules, ruleText, type Rule, type Rules } from '../../../../model/redaction/rules'
import { SecretValues, type Fingerprints } from '../../../../model/redaction/secret-values'
import { isObject } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import type { Tap } from '../../../vue/tap'
import { ABSENT } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import { eachInPatch, type Patch } from '../../../shadow/patch'
import { patchesOf, type LiveEntry } from '../../history/entry'
import type { History } from '../../history/history'
import { isSnapshot } from '../../history/snapshot'
import { eachArgument, rememberHandlers, type Handlers } from './argument-names'
import { EntrySecrets } from './entry-secrets'
import { PassingValues } from './passing-values'
import { SecretPlaces } from './secret-places'
import { UnnamedArguments } from './unnamed-arguments'

/** What a store's next recorder inherits. Plain data, as that may run another copy of this code. */
export interface Hidden {
  rules: readonly Rule[]
  secrets: Fingerprints
  /** The texts of the rules that have matched. */
  matched?: readonly string[]
}

interface RedactionParts {
  source: Handlers & { roots: object | undefined }
  history: History
  tracker: { graph: Graph; tap: Tap | undefined }
}

export class Redaction {
  /** Those that share their secrets, as the stores of a page do under the Vite plugin's rules. */
  static sharing = (): Redaction[] => []

  readonly values: SecretValues
  private readonly given: Rule[]
  private readonly matched: Set<string>
  private readonly rules: Rules
  private readonly graph: Graph
  private readonly places: SecretPlaces
  private readonly secrets: EntrySecrets
  private readonly passing: PassingValues
  private readonly handlers: ReturnType<typeof rememberHandlers>
  private readonly unnamed = new UnnamedArguments()
  private readonly warned = new Set<string>()
  private read = { epoch: -1, seq: 0, note: 0 }
  /** How much of the last entry has been read. It may have been open then. */
  private last = { patches: 0, payload: false, thrown: false }
  private entry: LiveEntry | undefined
  /** How many numbers of each other's fingerprints have been taken. */
  private readonly taken = new WeakMap<Redaction, number>()

  constructor(
    private readonly parts: RedactionParts,
    hidden: Hidden[],
  ) {
    const graph = (this.graph = parts.tracker.graph)
    const all = hidden.flatMap(({ rules }) => rules)
    this.given = [...new Map(all.map((rule) => [sameRuleKey(rule), rule])).values()]
    this.matched = new Set(hidden.flatMap(({ matched = [] }) => matched))
    this.values = new SecretValues(hidden.flatMap(({ secrets }) => secrets))
    const root = graph.get(graph.holder.props![ROOT_KEY])
    const rules = (this.rules = compileRules(
      this.given,
      'state' in (root?.props ?? {}),
      this.matched,
    ))
    this.handlers = rememberHandlers(parts.source)
    this.secrets = new EntrySecrets(parts.history, this.values)
    const places = (this.places = new SecretPlaces(graph, rules, {
      value: (secret) => this.secrets.add(secret, this.entry),
      key: (key) => this.learnKey(key),
    }))
    this.passing = new PassingValues(
      graph,
      parts.tracker.tap,
      rules,
      (raw) => (places.holdsSecrets(raw) ? 'secret' : graph.get(raw) && places.of(raw)),
      (secret) => this.values.add(secret),
    )
  }

  /** Changes when an object that may have left already turns out to be secret. */
  get version(): number {
    return this.places.version
  }

  hidden(): Hidden {
    return { rules: this.given, secrets: this.values.fingerprints, matched: [...this.matched] }
  }

  /** For a panel that has the first `known` numbers of the fingerprints. */
  news(known: number): RedactionNews {
    const rules = [...new Set(this.given.map(ruleText))]
    return {
      rules,
      unmatched: rules.filter((rule) => !this.matched.has(rule)),
      plain: this.rules.plain,
      unnamed: this.unnamed.types(this.values),
      secrets: this.values.fingerprints.slice(known),
    }
  }

  /** Reads the history that it has not seen yet. */
  learn(): void {
    const { history } = this.parts
    const { holder } = this.graph
    if (this.read.epoch !== history.epoch || this.read.seq < history.oldest) {
      this.read = { epoch: history.epoch, seq: history.firstRow - 1, note: 0 }
      const roots = this.graph.get(this.parts.source.roots) ?? holder
      this.places.place(
        Object.values((roots.base ?? roots).props!).map((root) => [root, this.rules.root]),
        undefined,
        true,
      )
    }
    this.learnEntry(history.entry(this.read.seq))
    while (this.read.seq < history.newest) {
      this.last = { patches: 0, payload: false, thrown: false }
      this.learnEntry(history.entry(++this.read.seq))
    }
    const { notes } = history
    let next = notes.length
    while (next > 0 && notes[next - 1]!.id > this.read.note) next--
    for (; next < notes.length; next++) {
      const note = notes[next]!
      if ('action' in note) this.learnSnapshot(note.result)
      this.read.note = note.id
    }
    this.secrets.rest()
  }

  /** Call before anything is encoded. */
  prepare(): void {
    this.learn()
    for (const other of Redaction.sharing()) {
      if (other === this) continue
      other.learn()
      const { fingerprints } = other.values
      this.values.addFingerprints(fingerprints.slice(this.taken.get(other)))
      this.taken.set(other, fingerprints.length)
      other.matched.forEach((rule) => this.matched.add(rule))
    }
    this.places.reads++
  }

  /** Call as a value is written to the state. */
  learnWrite(raw: object, key: unknown, value: unknown): void {
    this.learn()
    this.passing.write(raw, key, value)
  }

  /** For a value that is no part of the state. */
  learnSnapshot(held: unknown): void {
    if (isSnapshot(held)) this.places.place([[held.value, this.rules.loose]], held.copies)
    else if (typeof held === 'string') this.places.place([[held, this.rules.loose]])
  }

  /** Says once of each path that it has hidden nothing, as a mistyped one would not. */
  warnBeforeExport(): void {
    const paths = this.given.filter((rule) => typeof rule === 'string')
    const warnings = [
      ...paths
        .filter((rule) => !this.matched.has(rule))
        .map(
          (rule) =>
            `The redact path "${rule}" has matched nothing in the state. Check its spelling.`,
        ),
      ...this.news(Infinity).unnamed.map(
        (type) =>
          `The parameter names of "${type}" are minified or hidden by a wrapper, so no redact rule can match its arguments. Pass a secret in an object.`,
      ),
    ]
    for (const warning of warnings) {
      if (!this.warned.has(warning)) console.warn(`[treeline] ${warning}`)
      this.warned.add(warning)
    }
  }

  isHidden(raw: object): boolean {
    return this.places.holdsSecrets(raw) && !this.places.isShownRef(raw)
  }

  /** `holder` is the raw object that has `value` under `key`, if there is one. */
  hides(holder: object | undefined, key: unknown, value: unknown, entry?: LiveEntry): boolean {
    const { places, rules } = this
    if (isObject(value) && places.holdsSecrets(rawOf(value))) return this.isHidden(rawOf(value))
    if (this.values.foundIn(value) || (entry && this.secrets.wasHandled(entry, value))) return true
    if (!holder || key === ABSENT || holder === this.graph.holder.raw) return false
    if (places.isShownRef(holder)) return true
    const isRef = this.graph.get(holder)?.kind === 'ref'
    return (places.of(holder, !!entry) ?? [rules.loose]).some((place) =>
      rules.matches(isRef ? place : rules.below(place, key), value),
    )
  }

  private learnEntry(entry: LiveEntry | undefined): void {
    if (!entry) return
    if (entry.kind === 'module') this.handlers.forget()
    const { last } = this
    const patches = patchesOf(entry)
    const { payload, details } = (this.entry = entry)
    while (last.patches < patches.length) this.learnPatch(patches[last.patches++]!)
    if (payload !== undefined && !last.payload) {
      last.payload = true
      this.learnSnapshot(payload)
      this.learnArguments(entry)
    }
    if (details?.thrown && !last.thrown) {
      last.thrown = true
      this.learnSnapshot(details.thrown.error)
    }
    this.entry = undefined
  }

  private learnPatch(patch: Patch): void {
    const { places, rules } = this
    const { target } = patch
    const { raw } = target
    // A function may judge an object by what is in it.
    if (rules.asks && places.of(raw)?.some((place) => rules.matches(place, raw))) places.hide(raw)
    if (places.holdsSecrets(raw)) this.learnKey(patch.key)
    for (const side of ['before', 'after'] as const) {
      eachInPatch(patch, side, (value, key) => {
        if (places.holdsSecrets(raw)) return places.hide(value)
        const below =
          target === this.graph.holder || raw === this.parts.source.roots
            ? [rules.root]
            : places.below(target, key)
        places.place(below.map((place) => [value, place]))
      })
    }
  }

  private learnArguments(entry: LiveEntry): void {
    const { rules, unnamed } = this
    const copies = isSnapshot(entry.payload) ? entry.payload.copies : undefined
    eachArgument(this.handlers, entry, (value, name) => {
      if (name === undefined) unnamed.add(entry.row.type!, value)
      else if (rules.matches(rules.below(rules.loose, name), value)) this.places.hide(value, copies)
    })
  }

  private learnKey(key: unknown): void {
    this.rules.notice(key)
    this.values.addKey(key)
  }
}

const sameRuleKey = (rule: Rule): unknown =>
  typeof rule === 'function' || rule instanceof RegExp ? rule : JSON.stringify(rule)
