/**
 * What is secret in one recorder's history. It reads the history only when something is about to
 * leave the page or to be forgotten, so recording itself pays almost nothing.
 */
import type { RedactionNews } from '../../../../model/messages/commands'
import { Finder, type Container, type Origin } from '../../../../model/redaction/finder'
import { SHORTEST, type Fingerprints } from '../../../../model/redaction/known-texts'
import { Masks } from '../../../../model/redaction/masks'
import { Rules, ruleText, type Policy, type Rule } from '../../../../model/redaction/rules'
import { lastKey } from '../../../../model/redaction/search-recording'
import { countWhile } from '../../../../model/lists'
import { isObject, type Fields } from '../../../objects'
import { rawOf } from '../../../vue/marks'
import type { Tap } from '../../../vue/tap'
import { patchWithObjects } from '../../../shadow/archive/pointer'
import { readContent } from '../../../shadow/content'
import type { Graph } from '../../../shadow/graph'
import { kindOf } from '../../../shadow/kinds'
import { isTable } from '../../../shadow/packs/packer'
import type { Tape } from '../../../shadow/packs/tape'
import { eachInPatch } from '../../../shadow/patch'
import { storedPatchesOf, type LiveEntry, type Note } from '../../history/entry'
import type { History } from '../../history/history'
import { isSnapshot } from '../../history/snapshot'
import type { Stores } from '../../stores/stores'
import { ArgumentNames } from './argument-names'
import { containerOf, LiveOrigin } from './live-origin'
import { typing, wasHeld } from './typing'

/** What a store's next recorder inherits. Plain data, as that may run another copy of this code. */
export interface Hidden extends Partial<Policy> {
  secrets?: Fingerprints
  /** The texts of the rules that have matched. */
  matched?: readonly string[]
}

interface RedactionParts {
  stores: Stores
  history: History
  tracker: { graph: Graph; tap: Tap | undefined }
}

/** What the finder keeps for an object whose place matters. */
const PLACE_BYTES = 240
/** Off the way of every path, so many objects of one write are looked into as it is made. */
const MOST_PASSING = 1000
const MOST_UNNAMED = { types: 20, texts: 5, length: 2000 }

const sameRuleKey = (rule: Rule): unknown =>
  typeof rule === 'function' || rule instanceof RegExp ? rule : JSON.stringify(rule)

export class Redaction {
  readonly masks = new Masks(new Rules({ rules: [], reveal: [], defaults: true }))
  readonly finder = new Finder(this.masks)
  readonly graph: Graph
  readonly history: History
  tapes = new WeakMap<Tape, boolean>()
  private stopListening: (() => void) | undefined = typing.listen()
  private readonly names: ArgumentNames
  /** The texts that calls were given under no name, by type. Undefined where they are too many to keep. */
  private readonly unnamed = new Map<string, Set<string> | undefined>()
  private readonly warned = new Set<string>()
  /** The objects that have left the page, while a rule may yet hide one. */
  private readonly shown = new WeakSet<object>()
  private readonly frames = new WeakSet<object>()
  private read = { epoch: -1, seq: 0, note: 0, patches: 0, payload: false, thrown: false }
  private named = { epoch: -1, seq: 0 }
  private typed = 0
  private hiddenLate = 0

  constructor(private readonly parts: RedactionParts) {
    const history = (this.history = parts.history)
    this.graph = parts.tracker.graph
    this.names = new ArgumentNames(parts.stores, (name) => this.mayJudge(name))
    this.finder.onHidden = (object) => void (this.shown.delete(object) && this.hiddenLate++)
    // At once, as a call's handlers, which name its arguments, may be gone by the next export.
    history.onPayload = () => this.learnArguments()
    history.beforeLoss = () => this.learn()
    history.archiver.isMarked = (raw) => this.finder.knows(raw)
    history.onTooLarge = (taken) => this.learnLoose(taken)
    this.graph.holdings.extras.push((raw) =>
      this.masks.rules.needsPaths && this.finder.hasPlace(raw) ? PLACE_BYTES : 0,
    )
  }

  /** Changes when something that has left already turns out to be secret. */
  get version(): number {
    return this.hiddenLate + (this.masks.hasHiddenBytes ? 1 : 0)
  }

  get hasRules(): boolean {
    return this.masks.rules.policy.rules.length > 0
  }

  /** Adds to what is hidden or revealed. Readers must start again. */
  add(more: Hidden): void {
    const { masks } = this
    const { policy, matched } = masks.rules
    const rules = [...policy.rules, ...(more.rules ?? [])]
    const next = {
      rules: [...new Map(rules.map((rule) => [sameRuleKey(rule), rule])).values()],
      reveal: [...new Set([...policy.reveal, ...(more.reveal ?? [])])],
      defaults: more.defaults ?? policy.defaults,
    }
    masks.rules = new Rules(next, new Set([...matched, ...(more.matched ?? [])]))
    this.names.forget()
    masks.texts.addFingerprints(more.secrets ?? [])
    if (!next.defaults) {
      masks.texts.forgetDefaults()
      this.finder.forgetMarks()
    }
  }

  /** The history stays readable, so what was typed must be learned before it is forgotten. */
  close(): void {
    if (typing.keystrokes.size || typing.finished.size) this.learn()
    this.stopListening?.()
    this.stopListening = undefined
  }

  /** Undefined if there is nothing to pass on. */
  hidden(): Hidden | undefined {
    this.learn()
    const { rules, texts } = this.masks
    const { policy } = rules
    const isBare = policy.defaults && !policy.reveal.length && !texts.fingerprints.length
    if (isBare && !this.hasRules) return undefined
    return { ...policy, secrets: texts.fingerprints, matched: [...rules.matched] }
  }

  /** For a panel that has the first `known` numbers of the fingerprints. */
  news(known: number): RedactionNews {
    const { rules, texts } = this.masks
    const all = [...new Set(rules.policy.rules.map(ruleText))]
    const unnamed = [...this.unnamed].flatMap(([type, given]) => {
      const shows = !given || [...given].some((text) => !texts.has(text))
      return shows && this.masks.name(type) === type ? type : []
    })
    return {
      unmatched: all.filter((rule) => !rules.matched.has(rule)),
      plain: rules.plain,
      reveal: [...rules.policy.reveal],
      unnamed,
      secrets: texts.fingerprints.slice(known),
    }
  }

  /** Says once of each path that it has hidden nothing, as a mistyped one would not. */
  warnBeforeExport(): void {
    const { unmatched, unnamed } = this.news(Infinity)
    const warnings = [
      ...unmatched
        .filter((rule) => this.masks.rules.policy.rules.includes(rule))
        .map(
          (rule) =>
            `The redact path "${rule}" has matched nothing in the state. Check its spelling.`,
        ),
      ...unnamed.map(
        (type) =>
          `The parameter names of "${type}" are minified or hidden by a wrapper, so no redact rule can match its arguments. Pass a secret in an object.`,
      ),
    ]
    for (const warning of warnings) {
      if (!this.warned.has(warning)) console.warn(`[treeline] ${warning}`)
      this.warned.add(warning)
    }
  }

  /** `holder` is the raw object that has `value` under `key`, and `call` has it in a payload or a result. */
  hides(holder: object | undefined, key: unknown, value: unknown, call?: object): boolean {
    const raw = rawOf(value)
    if (this.finder.hides(holder, key, raw, call)) return true
    if (this.hasRules && isObject(raw)) this.shown.add(raw)
    return false
  }

  /** For a value that is no part of the state. `name` is the key to judge it by. */
  learnLoose(held: unknown, call?: object, time = this.history.now(), name?: string): void {
    if (held === undefined || (typeof held === 'number' && !this.masks.wasTyped)) return
    const { rules } = this.masks
    const place = name === undefined ? rules.loose : rules.below(rules.loose, name)
    const value = isSnapshot(held) ? rawOf(held.value) : held
    this.finder.look(value, place, new LiveOrigin(this, call, time, held))
  }

  /**
   * Call as a value is written to the state. A secret that is stored, copied and cleared before its
   * entry closes is in no patch, and only the copy would show.
   */
  learnWrite(raw: object, key: unknown, value: unknown): void {
    const { finder, graph } = this
    const { rules } = this.masks
    if (!value || value === true || (!this.hasRules && typeof value !== 'string')) return
    if (key === 'length' && Array.isArray(raw)) return
    // Only the history says where a ref lies, or an object on a path.
    if (rules.needsPaths || key === 'value') this.learn()
    const isNamed = typeof key === 'string' && rules.mayName(key)
    if (!isNamed && !isObject(value) && !finder.hasPlace(raw) && !finder.hidden.has(raw)) return
    this.learnTyped()
    const copies = new Map<object, Container>()
    const open: Origin['open'] = (object, isPlain) => {
      const known = graph.unitOf(object)
      const kind = kindOf(object as Fields)
      if (isPlain && (known || kind === 'array' || copies.size > MOST_PASSING)) return undefined
      const copy = { kind: kind!, props: undefined, body: undefined }
      if (!kind || !readContent(object as Fields, kind, copy)) return undefined
      if (isPlain && isTable(copy)) return undefined
      if (!known && kind !== 'ref') this.parts.tracker.tap?.watch(object, false)
      // An object that is met again has the same copy, which ends a cycle.
      if (!copies.has(object)) copies.set(object, containerOf(copy))
      return copies.get(object)
    }
    finder.lookIn(raw, key, rawOf(value), { open })
  }

  /** Reads the history that it has not seen yet. */
  private learn(): void {
    const { history, finder } = this
    this.learnTyped()
    if (!this.masks.rules.policy.defaults && !this.hasRules) return
    if (this.read.epoch !== history.epoch || this.read.seq < history.oldest) {
      const seq = history.firstRow - 1
      this.read = { epoch: history.epoch, seq, note: 0, patches: 0, payload: false, thrown: false }
      this.tapes = new WeakMap()
      finder.startAgain()
      const holder = this.masks.rules.holder(!!this.parts.stores.roots)
      finder.look(this.graph.holder.raw, holder, new LiveOrigin(this))
    }
    this.learnArguments()
    const { read } = this
    const { notes } = history
    let at = countWhile(notes, ({ id }) => id <= read.note)
    for (;;) {
      // The last entry may have been open when it was read.
      this.learnEntry(history.entry(read.seq))
      for (; at < notes.length && notes[at]!.after <= read.seq; read.note = notes[at++]!.id)
        this.learnNote(notes[at]!)
      if (read.seq >= history.newest) return
      read.seq++
      read.patches = 0
      read.payload = read.thrown = false
    }
  }

  /** Call before anything is encoded. The screen is read only now, as it changes too often to read at each eviction. */
  prepare(): void {
    this.learn()
    const { frames } = this.history.screen
    const fresh = frames.slice(frames.findLastIndex((frame) => this.frames.has(frame)) + 1)
    for (const screen of fresh) {
      this.frames.add(screen)
      this.masks.learnFromEvent({ screen })
    }
  }

  private learnTyped(): void {
    const { masks, history } = this
    const { keystrokes, unfinished = '', finished } = typing
    const isOn = masks.rules.policy.defaults && keystrokes.size + finished.size > 0
    if (!this.stopListening || (!isOn && !masks.wasTyped)) return
    masks.wasTyped = isOn
      ? (text, time) =>
          wasHeld(keystrokes.get(text), time === undefined ? time : history.origin + time)
      : undefined
    masks.texts.unfinished = isOn && unfinished.length >= SHORTEST ? [unfinished] : []
    if (!isOn || this.typed === finished.size) return
    for (const text of [...finished].slice(this.typed)) masks.texts.add(text, 'password')
    this.typed = finished.size
  }

  private learnEntry(entry: LiveEntry | undefined): void {
    if (!entry) return
    const { read, finder } = this
    const { payload, details, row } = entry
    if (payload !== undefined && !read.payload) {
      read.payload = true
      this.learnLoose(payload, entry, row.time)
    }
    if (details?.thrown && !read.thrown) {
      read.thrown = true
      this.learnLoose(details.thrown.error, entry, row.time)
    }
    const patches = storedPatchesOf(entry)
    let origin: Origin | undefined
    while (read.patches < patches.length) {
      const patch = patchWithObjects(patches[read.patches++]!)
      const { raw, kind } = patch.target
      if (patch.op === 'scalar') continue
      const isKnown = finder.knows(raw)
      eachInPatch(patch, 'after', (value, key) => {
        if (!isKnown && finder.isPlainNumber(value, key)) return
        origin ??= new LiveOrigin(this, entry, row.time)
        if (kind !== 'map' || key === patch.key || isObject(value))
          finder.lookIn(raw, key, rawOf(value), origin)
      })
    }
  }

  private learnNote(note: Note): void {
    const { history } = this
    if ('action' in note)
      this.learnLoose(note.result, note.action, note.action.row.time + note.duration)
    else if ('happened' in note) this.masks.learnFromEvent({ happened: note.happened })
    else if ('value' in note && typeof note.value === 'string')
      this.learnLoose(note.value, note, history.entry(note.after)?.row.time, lastKey(note.type))
  }

  private learnArguments(): void {
    const { history, named } = this
    if (named.epoch !== history.epoch || named.seq < history.firstRow - 1) {
      named.epoch = history.epoch
      named.seq = history.firstRow - 1
    }
    for (let entry; (entry = history.entry(named.seq + 1)); named.seq++) {
      // An entry's payload is set just after it is added.
      if (entry.seq === history.newest && entry.row.type && entry.payload === undefined) return
      this.names.each(entry, this.learnArgument)
    }
  }

  private readonly learnArgument = (
    entry: LiveEntry,
    value: unknown,
    name: string | undefined,
  ): void => {
    const { rules } = this.masks
    if (name === undefined) return this.noteUnnamed(entry.row.type!, value)
    if (!this.mayJudge(name)) return
    this.learnTyped()
    const origin = new LiveOrigin(this, entry, entry.row.time, entry.payload)
    this.finder.look(rawOf(value), rules.below(rules.loose, name), origin)
  }

  /** Whether anything follows from a parameter's name, or from its loss. */
  private mayJudge(name: string | undefined): boolean {
    const { rules } = this.masks
    return name === undefined ? this.hasRules : rules.needsPaths || rules.mayName(name)
  }

  private noteUnnamed(type: string, value: unknown): void {
    const { unnamed } = this
    if (!this.hasRules || typeof value !== 'string' || !value) return
    if (unnamed.size === MOST_UNNAMED.types && !unnamed.has(type)) return
    const texts = unnamed.has(type) ? unnamed.get(type) : new Set<string>()
    const fits = texts && texts.size < MOST_UNNAMED.texts && value.length <= MOST_UNNAMED.length
    unnamed.set(type, fits ? texts.add(value) : undefined)
  }
}
