/** What is probably wrong in a recording. */
import type { Entry, GetterRun } from '../../format/entries'
import type { ModulePath } from '../../format/modules'
import type { Render } from '../../format/page'
import { isRef } from '../../format/values'
import type { Job } from '../../job'
import { locate, stepsTo, unwrap } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import { pathOfPlace, placeOf } from '../changes'
import { headOf, isDirectWrite, moduleName, titleOf } from '../entries/describe'
import { foreignWrites } from '../entries/ownership'
import { indexModules } from '../modules/module-index'
import { pathText } from '../preview'
import { overwriteOf } from './overwrites'

/** The likeliest bugs first. */
export const PROBLEM_TITLES = {
  overwrite: 'Overwrites another write',
  'unhandled-rejection': 'Unhandled rejection',
  miss: 'Resolves to nothing',
  'unseen-write': 'Write that Vue cannot see',
  'stray-write': 'Write outside a mutation',
  'foreign-write': 'Writes outside its module',
  'duplicate-getter': 'Duplicate getter',
  'shared-state': 'Shared state object',
  warning: 'Warning',
  'equal-getter': 'Getter woke components with an equal value',
  'idle-renders': 'Renders that changed nothing',
}

export type ProblemKind = keyof typeof PROBLEM_TITLES

/** It costs time, and is no bug. */
export const isWaste = ({ kind }: Finding): boolean =>
  kind === 'equal-getter' || kind === 'idle-renders'

interface Finding {
  kind: ProblemKind
  detail: string
}

export interface Problem extends Finding {
  count: number
  /** The newest entry that shows it, or else the module or the getter. */
  place: { seq: number } | { module: ModulePath } | { getter: string }
}

/** One entry that writes more places than this has the rest listed as one. */
const MOST_PLACES = 200

/** Every place that an entry wrote. A sort is one write, and so is a fetched copy of a list. */
function placesWritten(recording: Recording, { seq, patches = [] }: Entry): string[] {
  if (seq <= recording.oldest) return []
  const view = recording.at(seq)
  const places = new Set<string>()
  for (const patch of patches) {
    const isOneItem =
      patch.op !== 'splice' || Math.max(patch.removed.length, patch.added.length) < 2
    const path = isOneItem ? pathOfPlace(view, placeOf(patch)) : view.pathOf(patch.node)
    if (path && places.size === MOST_PLACES) return [...places, `and more, in #${seq}`]
    if (path) places.add(pathText(view, path))
  }
  return [...places]
}

/** Fewer wasted renders than this in one update of the screen cost too little to be worth a look. */
const MANY_RENDERS = 5

/** Each with how many renders it wasted. */
function* wasteIn({
  component,
  parent,
  count,
  unchanged,
  equal,
}: Render): Generator<[Finding, number]> {
  for (const getter of equal ?? []) yield [{ kind: 'equal-getter', detail: getter }, count]
  const detail = parent ? `${component}, by ${parent}` : component
  if (unchanged) yield [{ kind: 'idle-renders', detail }, unchanged]
}

const keyOf = ({ kind, detail }: Finding): string => `${kind} ${detail}`

const since = <Item>(items: Item[], last: Item | undefined): Item[] =>
  items.slice(last ? items.lastIndexOf(last) + 1 : 0)

/** The problems of entries, getters and renders. Each is read once, as it comes. */
export class EntryProblems {
  private readonly found = new Map<string, Problem & { place: { seq: number } }>()
  /** The verdict on each mutation and what it wrote, as working out a path is the costly part. */
  private readonly judged = new Map<string, string[]>()
  private readonly unsettled = new Set<Entry & { kind: 'action' }>()
  private readonly getterMisses = new Map<string, Problem>()
  private lastRun: GetterRun | undefined
  private next = 0

  private lastRender: Render | undefined
  /** The wasted renders since the last entry, by finding. They are listed once they are many. */
  private wasted = { after: -1, counts: new Map<string, number>() }

  constructor(private readonly recording: Recording) {}

  *update(): Job<Problem[]> {
    const { recording } = this
    for (;;) {
      this.next = Math.max(this.next, recording.entries[0]?.seq ?? 0)
      const entry = recording.entry(this.next)
      if (!entry) break
      if (entry.kind === 'action') this.unsettled.add(entry)
      else for (const finding of this.judge(entry)) this.add(finding, entry)
      if (++this.next % 8 === 0) yield { done: this.next, total: recording.newest }
    }
    for (const action of this.unsettled) {
      const { outcome, type, seq } = action
      if (outcome?.unhandled) this.add({ kind: 'unhandled-rejection', detail: type }, action)
      // The page reports a rejection as unhandled some time after it.
      const mayYetShow = !outcome || (outcome.status === 'rejected' && !outcome.unhandled)
      if (!mayYetShow || !recording.entry(seq)) this.unsettled.delete(action)
    }
    this.readRuns()
    this.readRenders()
    this.found.forEach(({ place }, key) => recording.entry(place.seq) || this.found.delete(key))
    return [...this.found.values(), ...this.getterMisses.values()]
  }

  private readRuns(): void {
    const { getterRuns: runs } = this.recording
    for (const { type, missed } of since(runs, this.lastRun)) {
      for (const path of missed ?? []) {
        const detail = `${path} in the getter ${type}`
        const count = (this.getterMisses.get(detail)?.count ?? 0) + 1
        this.getterMisses.set(detail, { kind: 'miss', detail, count, place: { getter: type } })
      }
    }
    this.lastRun = runs.at(-1)
  }

  private readRenders(): void {
    const { renders } = this.recording.page
    for (const render of since(renders, this.lastRender)) {
      const entry = this.recording.entry(render.seqs.at(-1)!)
      if (render.after !== this.wasted.after)
        this.wasted = { after: render.after, counts: new Map() }
      if (!entry || render.library) continue
      for (const [finding, count] of wasteIn(render)) {
        const before = this.wasted.counts.get(keyOf(finding)) ?? 0
        this.wasted.counts.set(keyOf(finding), before + count)
        if (before + count >= MANY_RENDERS)
          this.add(finding, entry, count + (before < MANY_RENDERS ? before : 0))
      }
    }
    this.lastRender = renders.at(-1)
  }

  private add(finding: Finding, entry: Entry, times = 1): void {
    const key = keyOf(finding)
    const count = (this.found.get(key)?.count ?? 0) + times
    this.found.set(key, { ...finding, count, place: { seq: headOf(this.recording, entry).seq } })
  }

  private *judge(entry: Entry): Generator<Finding> {
    const { recording } = this
    if (entry.kind === 'miss')
      yield { kind: 'miss', detail: `${entry.path} from ${moduleName(entry.from ?? [])}` }
    else if (entry.kind === 'warning') yield { kind: 'warning', detail: entry.message }
    else if (entry.kind === 'write' && !isDirectWrite(recording, entry)) {
      const kind = entry.unseen ? 'unseen-write' : 'stray-write'
      for (const detail of placesWritten(recording, entry)) yield { kind, detail }
    } else if (entry.patches) {
      for (const detail of this.reaches(entry)) yield { kind: 'foreign-write', detail }
    }
    const overwrite = entry.cause === undefined ? undefined : overwriteOf(recording, entry)
    if (!overwrite) return
    const [action, lost] = [overwrite.action, overwrite.lost].map((seq) => recording.entry(seq))
    if (!action || !lost) return
    const author = overwrite.laterCall ? 'a later call' : authorOf(recording, lost)
    yield {
      kind: 'overwrite',
      detail: `${overwrite.path}: ${titleOf(action)} erased what ${author} wrote`,
    }
  }

  private reaches(entry: Entry): string[] {
    const { recording, judged } = this
    const head = headOf(recording, entry)
    if (head.kind !== 'mutation') return []
    const slots = entry
      .patches!.slice(0, 50)
      .map((patch) => [patch.node, 'key' in patch && patch.key])
    const key = JSON.stringify([head.type, slots])
    if (judged.size > 50_000) judged.clear()
    if (!judged.has(key)) {
      const view = recording.at(entry.seq)
      const [first] = foreignWrites(recording, head)
      judged.set(key, first ? [`${head.type} wrote ${pathText(view, first)}`] : [])
    }
    return judged.get(key)!
  }
}

function authorOf(recording: Recording, entry: Entry): string {
  const author = recording.entry(entry.cause ?? 0) ?? entry
  return author.kind === 'write' ? 'other code' : titleOf(author)
}

/** The problems of the modules that there were just after an entry. */
export function* moduleProblems(recording: Recording, seq: number): Job<Problem[]> {
  const [index, view] = [indexModules(recording.modulesAt(seq)), recording.at(seq)]
  const problems: Problem[] = []
  const add = (kind: ProblemKind, detail: string, module: ModulePath): void =>
    void problems.push({ kind, detail, count: 1, place: { module } })
  for (const [type, owners] of index.stores.flatMap(({ types }) => [...types.getter])) {
    if (owners.length < 2) continue
    const names = owners.slice(0, 4).map(({ module }) => moduleName(module.path))
    add('duplicate-getter', `${type} in ${names.join(', ')}`, owners.at(-1)!.module.path)
  }
  const holders = new Map<string, ModulePath>()
  for (const { path, store } of index.byKey.values()) {
    const state = unwrap(view, locate(view, stepsTo(path))?.value)
    const key = isRef(state) && `${store.root.key} ${state.ref}`
    const first = key && holders.get(key)
    if (first) add('shared-state', `${moduleName(first)} and ${moduleName(path)}`, path)
    else if (key) holders.set(key, path)
    if (holders.size % 128 === 0) yield { done: holders.size, total: index.byKey.size }
  }
  return problems
}

const KINDS = Object.keys(PROBLEM_TITLES)

export const likeliestFirst = (problems: Problem[]): Problem[] =>
  [...problems].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))
