import { originalPositionFor, sourceContentFor, type TraceMap } from '@jridgewell/trace-mapping'
import { parseStack } from 'error-stack-parser-es/lite'

/** One call on the stack. Line and column count from 1. */
export interface Frame {
  name: string | undefined
  url: string
  line: number
  column: number
  /** A source map gave this position. */
  mapped: boolean
  /** The text of its line, where the map holds the sources. */
  code?: string
  /** It is in Treeline, Vue or the store. */
  internal: boolean
}

export interface Trace {
  frames: Frame[]
  /** Undefined where the app's frames cannot be told from the store's. */
  callSite: Frame | undefined
}

export type MapLoader = (script: string) => Promise<TraceMap | undefined>

const MAX_FRAMES = 60
const MAX_CODE = 200

const EXTENSION = /^(chrome|moz)-extension:/
const PACKAGES = /\/node_modules\/(\.vite[^/]*\/deps\/|(@vue|vue|vuex|vuex-treeline|pinia)\/)/
const BUILDS = /\/(vue|vuex|vuex-treeline|pinia)(\.[\w-]+)*\.(global|esm-\w+|iife)(\.prod)?\.js/
/** A linked checkout has no package name in its paths, but the recorder's own frame shows where it is. */
const CHECKOUT = /^(.*\/)(runtime\/(recorder|writes|adapters)|dist\/runtime)\//

/** Parses a raw stack from either browser, maps it, and finds the line that made the call. */
export async function readTrace(stack: string, loadMap: MapLoader): Promise<Trace> {
  const parsed = parseStack(stack, { slice: MAX_FRAMES }).flatMap(
    ({ function: name, file, line, col }): Frame[] =>
      file && Number(line) >= 1
        ? [{ name, url: file, line: line!, column: col || 1, mapped: false, internal: false }]
        : [],
  )
  const frames = await Promise.all(
    parsed.map(async (frame) =>
      EXTENSION.test(frame.url) ? frame : mapFrame(frame, await loadMap(frame.url)),
    ),
  )
  const checkout = CHECKOUT.exec(frames[0]?.url ?? '')?.[1]
  for (const frame of frames) frame.internal = isInternal(frame.url, checkout)
  return { frames, callSite: findCallSite(frames) }
}

function isInternal(url: string, checkout: string | undefined): boolean {
  if (EXTENSION.test(url) || PACKAGES.test(url) || BUILDS.test(url)) return true
  if (checkout === undefined) return false
  return url.startsWith(`${checkout}runtime/`) || url.startsWith(`${checkout}dist/runtime/`)
}

/** In a bundle with no map, the first frame that looks like the app's may well be the store's. */
function findCallSite(frames: Frame[]): Frame | undefined {
  const index = frames.findIndex((frame) => !frame.internal)
  const callee = frames[index - 1]
  const frame = frames[index]
  return frame?.mapped || (callee && !EXTENSION.test(callee.url)) ? frame : undefined
}

function mapFrame(frame: Frame, map: TraceMap | undefined): Frame {
  if (!map) return frame
  try {
    const found = originalPositionFor(map, { line: frame.line, column: frame.column - 1 })
    if (found.source === null) return frame
    const text = sourceContentFor(map, found.source)?.split('\n', found.line)[found.line - 1]
    return {
      name: frame.name,
      url: found.source,
      line: found.line,
      column: found.column + 1,
      mapped: true,
      code: text?.trim().slice(0, MAX_CODE),
      internal: false,
    }
  } catch {
    // Mappings are decoded on first use, so a damaged map fails only here.
    return frame
  }
}

/** `src/cart.ts:12:5`, as editors and terminals take it. */
export function formatLocation({ url, line, column }: Frame): string {
  const file = url
    .replace(/[?#].*$/, '')
    .replace(/^[\w-]+:\/\/[^/]*\/(\.\/)?/, '')
    .replace(/^@fs\//, '/')
  return `${file || url}:${line}:${column}`
}
