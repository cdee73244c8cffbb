/** A raw stack as places in the app's source, and the one among them that made the call. */
import {
  isIgnored,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping'
import type { Entry, Place } from '../../format/entries'

export interface Frame extends Place {
  /** It is in Treeline, Vue, the store or another library. */
  internal: boolean
}

export interface Trace {
  frames: Frame[]
  /** Undefined where the app's frames cannot be told from the store's, or it has none. */
  callSite: Frame | undefined
}

const MOST_FRAMES = 60
const MOST_CODE = 200
/** Longer lines are no frames, and would make the patterns slow. */
const LONGEST_LINE = 4000

/** The name ends at the first ` (`, since an address may hold brackets but no space. */
const V8_FRAME = /^\s+at (?:async )?(?:(.+?) \()?(.+):(\d+):(\d+)\)?$/
const FIREFOX_FRAME = /^(?:[\w ]+\*)?([^@]*)@(.+):(\d+):(\d+)$/

const EXTENSION = /^(chrome|moz)-extension:/
const BUILDS = /\/(vue|vuex|vuex-treeline|pinia)(\.[\w-]+)*\.(global|esm-\w+|iife)(\.prod)?\.js/
/** A linked checkout has no package name in its paths, but the recorder's own frame shows where it is. */
const CHECKOUT = /^(.*?\/)(runtime\/recorder|dist\/runtime)\//

/** webpack names a module by its loaders and then its file, with `!` between. */
const withoutLoaders = (url: string): string =>
  url.startsWith('webpack') ? url.replace(/^([\w-]+:\/\/[^/]*\/).*!/, '$1') : url

/** Its address alone shows that it is not the app's code, so it needs no source map. */
export const isLibrary = (url: string): boolean =>
  EXTENSION.test(url) || BUILDS.test(url) || withoutLoaders(url).includes('/node_modules/')

/** The positions in a raw stack of either browser, in the scripts as they ran. */
export function parseStack(stack: string): Place[] {
  return stack.split('\n', MOST_FRAMES).flatMap((text): Place[] => {
    const match = text.length < LONGEST_LINE && (V8_FRAME.exec(text) ?? FIREFOX_FRAME.exec(text))
    if (!match || Number(match[3]) < 1) return []
    const [, name, url, line, column] = match
    // Code from a nameless eval has no address of its own.
    if (/^eval at | > (eval|Function)/.test(url!)) return []
    return [{ name: name || undefined, url: url!, line: +line!, column: +column! || 1 }]
  })
}

export function mapPlace(place: Place, map: TraceMap | undefined): Place {
  if (!map) return place
  try {
    const found = originalPositionFor(map, { line: place.line, column: place.column - 1 })
    if (found.source === null) return place
    const text = sourceContentFor(map, found.source)?.split('\n', found.line)[found.line - 1]
    return {
      name: place.name,
      url: found.source,
      line: found.line,
      column: found.column + 1,
      mapped: true,
      ...(isIgnored(map, found.source) && { ignored: true }),
      code: text?.trim().slice(0, MOST_CODE),
    }
  } catch {
    // Mappings are decoded on first use, so a damaged map fails only here.
    return place
  }
}

function traceFrom(places: readonly Place[]): Trace {
  const checkout = CHECKOUT.exec(places[0]?.url ?? '')?.[1]
  const isOurs = (url: string): boolean =>
    checkout !== undefined &&
    (url.startsWith(`${checkout}runtime/`) || url.startsWith(`${checkout}dist/runtime/`))
  const frames = places.map((place) => ({
    ...place,
    internal: !!place.ignored || isLibrary(place.url) || isOurs(place.url),
  }))
  const index = frames.findIndex((frame) => !frame.internal)
  const [callee, frame] = [frames[index - 1], frames[index]]
  // In a bundle with no map, the first frame that looks like the app's may well be the store's.
  const isSure = frame?.mapped || (callee && !EXTENSION.test(callee.url))
  return { frames, callSite: isSure ? frame : undefined }
}

/** Drops the text of every line but the call site's, so that a file holds no more source than it shows. */
export function keepCallSiteCode(places: readonly Place[]): Place[] {
  const { frames, callSite } = traceFrom(places)
  return places.map(({ code, ...place }, at) =>
    frames[at] === callSite ? { ...place, code } : place,
  )
}

export function traceOf({ trace, places }: Entry): Trace {
  return traceFrom(places ?? parseStack(trace ?? ''))
}

/** `src/cart.ts:12:5`, as editors and terminals take it. A position that is unknown is left out. */
export function formatLocation({ url, line, column, changed }: Place): string {
  const file = withoutLoaders(url)
    .replace(/[?#].*$/, '')
    .replace(/^[\w-]+:\/\/[^/]*\/(\.\/)?/, '')
    .replace(/^@fs\//, '/')
  return changed ? file || url : `${file || url}:${line}:${column}`
}
