/**
 * A file may hold the state of a module that the app makes only after the load. The load has to make
 * objects of its own for that. When the module comes, the module's objects take their place.
 */
import { moduleKey, type ModulePath } from '../../../../model/format/modules'
import { isPlainObject } from '../../../objects'
import { stateAt } from '../../../shadow/lookup'
import { rawOf } from '../../../vue/marks'
import { eachHeld, keysIn, mapContent, read, same, type Content } from '../../../shadow/content'
import { mapSides, type Patch, type Tracked } from '../../../shadow/patch'
import { addPatches, patchesOf } from '../../history/entry'
import { writeLive } from '../../../shadow/live-write'
import { everHeld } from '../ever-held'
import { writesFor } from '../fill'
import type { RewriteParts } from '../parts'
import { awaitedStates } from '../../awaited'
import { draftWith, takeDraft } from './builder'
import { putOffWatchers } from './late-watchers'

/** From the load's object to the module's own. */
type Swaps = Map<Tracked, Tracked>

const isInstance = ({ kind, raw }: Tracked): boolean =>
  kind === 'ref' || (kind === 'object' && !isPlainObject(raw))

export class LateModules {
  private awaited = new Set<string>()
  private made = new WeakSet<object>()

  constructor(private readonly parts: RewriteParts) {}

  /** `made` holds the objects that the load did not find in the app. */
  expect(paths: ModulePath[], made: Iterable<object>): void {
    this.awaited = new Set(paths.map(moduleKey))
    this.made = new WeakSet(paths.length ? made : [])
    for (const path of paths) {
      const state = stateAt(this.parts.tracker.graph, path)
      if (state) awaitedStates.set(state.raw, [])
      // Parents come first.
      for (let depth = 1; depth <= path.length; depth++) {
        const above = stateAt(this.parts.tracker.graph, path.slice(0, depth))
        if (above) awaitedStates.get(above.raw)?.push(path.slice(depth))
      }
    }
  }

  /** Call once a module's registration is in the history. */
  arrive(path: ModulePath): void {
    if (!this.parts.stores.hasModule(path) || !this.awaited.delete(moduleKey(path))) return
    this.parts.journal.flush()
    const swaps = this.findSwaps(path)
    if (swaps.size === 0) return
    this.swap(swaps)
    putOffWatchers(this.parts, [...swaps.values()])
  }

  /** The registration has put the module's own state, or its own refs, where the load's were. */
  private findSwaps(path: ModulePath): Swaps {
    const { stores, history } = this.parts
    const { graph } = this.parts.tracker
    const state = stateAt(graph, path)
    const bound = new Set(stores.bound().map((object) => graph.get(object)))
    const swaps: Swaps = new Map()
    const taken = new Set<Tracked>()
    const add = (before: unknown, own: Tracked | undefined): void => {
      const loaded = graph.get(before)
      if (!loaded || !own || loaded.kind !== own.kind || swaps.has(loaded) || taken.has(own)) return
      if (!this.made.has(loaded.raw) || this.made.has(own.raw)) return
      swaps.set(loaded, own)
      taken.add(own)
    }
    // Loaded entries have no order.
    for (const entry of history.entries.filter(({ order }) => order !== undefined)) {
      for (const { target, op, before, after } of patchesOf(entry)) {
        const own = op === 'prop' ? graph.get(after) : undefined
        if (own === state || (target === state && bound.has(own))) add(before, own)
      }
    }
    // The module's code may hold the refs and instances further in too, unless they are another's.
    const others = new Set([graph.holder])
    for (const target of others)
      if (target !== state) eachHeld(target, (value) => others.add(graph.get(value) ?? target))
    for (const [loaded, own] of swaps) {
      for (const key of own.kind === 'object' ? keysIn(own, 'prop') : []) {
        const [before, inner] = [read(loaded, 'prop', key), graph.get(read(own, 'prop', key))]
        if (!inner || others.has(inner) || !Object.isExtensible(inner.raw)) continue
        const isAlike =
          inner.kind === 'ref' ||
          Object.getPrototypeOf(graph.get(before)?.raw ?? {}) === Object.getPrototypeOf(inner.raw)
        if (isAlike && [...graph.reach([inner])].some(isInstance)) add(before, inner)
      }
    }
    return swaps
  }

  private swap(swaps: Swaps): void {
    const { stores, history, tracker } = this.parts
    const { graph } = tracker
    const owns = new Set(swaps.values())
    const convert = (value: unknown): unknown => swaps.get(graph.get(value)!)?.raw ?? value
    const holdsSwapped = (content: Content | undefined): boolean => {
      let found = false
      if (content) eachHeld(content, (value) => (found ||= swaps.has(graph.get(value)!)))
      return found
    }

    const drafts = new Map<Tracked, Tracked>()
    for (const from of everHeld(graph, history)) {
      if (owns.has(from) || !(swaps.has(from) || holdsSwapped(from) || holdsSwapped(from.base)))
        continue
      const to = swaps.get(from) ?? from
      const past = { base: from.base && mapContent(from.base, convert), ranks: from.ranks }
      drafts.set(to, draftWith(to, { ...mapContent(from, convert), ...past }))
    }

    const work = Array.from(drafts, ([target, draft]) => writesFor(target, draft, true))
    stores.allowWrites(() =>
      tracker.reactivity.batch(() => {
        for (const [raw, writes] of work) writes.forEach((each) => writeLive(tracker, raw, each))
        // These writes are no change to the state that the history tells of.
        tracker.collect()
        drafts.forEach((draft, target) => takeDraft(target, draft))
        swaps.forEach((own, loaded) => graph.alias(loaded.raw, own))
        this.repoint(swaps, owns)
      }),
    )
  }

  /** Makes the history name the module's objects, and forget that they were ever others. */
  private repoint(swaps: Swaps, owns: Set<Tracked>): void {
    const { history } = this.parts
    const raws = new Map<unknown, unknown>(
      Array.from(swaps, ([loaded, own]) => [loaded.raw, own.raw]),
    )
    const convert = (value: unknown): unknown => raws.get(rawOf(value)) ?? value
    const moved = (patch: Patch): Patch =>
      Object.assign(patch, mapSides(patch, convert), {
        target: swaps.get(patch.target) ?? patch.target,
        key: convert(patch.key),
      })
    for (const entry of history.entries) {
      const patches = patchesOf(entry)
        .filter(({ target }) => !owns.has(target))
        .map(moved)
        .filter(({ op, before, after }) => op !== 'prop' || !same(before, after))
      entry.written = undefined
      if (patches.length) addPatches(entry, patches)
    }
    for (const note of history.notes)
      if ('because' in note)
        note.because?.forEach((reason) => 'patch' in reason && moved(reason.patch))
    history.resend()
  }
}
