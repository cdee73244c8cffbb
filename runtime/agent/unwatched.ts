/** Makes the app show an edit that Vue did not see, such as one inside a `shallowRef`. */
import type { Fields } from '../objects'
import type { WriteTracker } from '../recorder/capture/write-tracker'
import { putContent } from '../recorder/rewrite/fill'
import { isPlain, shellOf } from '../recorder/rewrite/shells'
import { innermostRef, unwrapLive } from '../shadow/lookup'
import { isMarkedRaw, isRef, isShallow, rawOf } from '../vue/marks'
import { isPropertyRef } from '../vue/refs'
import { contentOf, eachHeld, read } from '../shadow/content'
import { writeLive } from '../shadow/live-write'
import type { Tracked } from '../shadow/patch'
import type { Spot } from './live-path'

type Tracker = Pick<WriteTracker, 'graph' | 'reactivity' | 'vue'>
type Place = { holder: Tracked; key: unknown; depth: number }

/** Nothing is lost in a copy of it, and the app's code is not likely to hold it. */
function isData(target: Tracked): boolean {
  let hasRefs = false
  eachHeld(target, (value) => (hasRefs ||= isRef(value)))
  const { raw } = target
  return !hasRefs && isPlain(raw) && !isMarkedRaw(raw) && Object.isExtensible(raw)
}

/** The plain objects between a shallow ref, or a shallow reactive object, and the edited value. */
function dataBelowShallow({ graph }: Tracker, way: Spot[]): [Tracked, Place][] {
  const found: [Tracked, Place][] = []
  for (let depth = way.length - 2; depth >= 0; depth--) {
    const { target, slot, key, value } = way[depth]!
    const held = unwrapLive(graph, value)
    const inner = way[depth + 1]!.target
    if (rawOf(held) !== held || !isData(inner) || slot.in === 'member') break
    const ref = innermostRef(graph, value)
    if (ref) {
      found.push([inner, { holder: ref, key: 'value', depth }])
      return isShallow(ref.raw) && !isPropertyRef(ref.raw) ? found : []
    }
    found.push([inner, { holder: target, key, depth }])
    const above = way[depth - 1]?.value
    const asHeld = isRef(above) ? (above as Fields).value : above
    if (!asHeld || asHeld === target.raw) continue
    // Early versions of Vue 3.2 put no mark on a shallow proxy, but it gives the object unwrapped.
    if (isShallow(asHeld) || (asHeld as Fields)[key as string] === held) return found
  }
  return []
}

/** A child component that is passed the same object again does not render, so the app gets copies. */
function putCopy(tracker: Tracker, { raw, kind }: Tracked, { holder, key }: Place): void {
  const content = contentOf(raw, kind)
  const copy = shellOf({ ...content, raw, kind }) as Fields
  putContent(tracker, copy, kind, content)
  // The same edit may have moved it in its list, or taken it out.
  const now = contentOf(holder.raw, holder.kind)
  const op = holder.kind === 'map' ? 'entry' : 'prop'
  const at = Array.isArray(now.body) ? now.body.indexOf(raw) : read(now, op, key) === raw ? 0 : -1
  if (at >= 0)
    writeLive(tracker, holder.raw, { op, key: Array.isArray(now.body) ? at : key, after: copy })
}

/** Tells Vue of each step of the way that it does not look into. */
function announce({ graph, reactivity, vue }: Tracker, way: Spot[]): void {
  for (const { target, slot, key, value } of way.slice(0, -1)) {
    const inner = graph.get(value)
    if (inner?.kind === 'ref' && isShallow(inner.raw)) vue.dependencies.triggerRef(inner.raw)
    const held = graph.get(unwrapLive(graph, value))?.raw
    if (!held || reactivity.reactive(held) !== held) continue
    if (inner?.kind === 'ref') vue.dependencies.triggerRef(inner.raw)
    else if (slot.in === 'prop' || slot.in === 'item')
      reactivity.announceProp(target.raw, key as string)
    else reactivity.announceEntry(target.raw as unknown as Set<unknown>, key)
  }
}

/** Call it once the edit has been written at the end of each way. */
export function showUnwatched(tracker: Tracker, ways: Spot[][]): void {
  const places = new Map(ways.flatMap((way) => dataBelowShallow(tracker, way)))
  for (const [target, place] of [...places].sort(([, a], [, b]) => b.depth - a.depth))
    putCopy(tracker, target, place)
  ways.forEach((way) => announce(tracker, way))
}
