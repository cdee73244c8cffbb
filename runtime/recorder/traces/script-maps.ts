/** Finds the source map of a script as it was when it ran. */
import { AnyMap, type TraceMap } from '@jridgewell/trace-mapping'
import { fromBase64 } from '../../../model/format/bytes'
import type { Place } from '../../../model/format/entries'
import {
  download,
  hashOf,
  scriptLoads,
  seemsAsLoaded,
  withImportsAsLoaded,
  type Download,
} from './downloads'

/** `changed` means that it has a map, but not one that is known to fit what ran. */
export type ScriptMap = TraceMap | 'changed' | undefined

const MAP_COMMENT = '//# sourceMappingURL='
/** One look at the bundles serves all the modules of a stack, and then their text is let go. */
const KEEP_BUNDLES_MS = 5000

function mapAddress(code: string): string | undefined {
  const at = code.lastIndexOf(MAP_COMMENT)
  return at < 0 ? undefined : code.slice(at + MAP_COMMENT.length).split(/\s/, 1)[0]
}

/** Decoded here, as a strict policy forbids fetching a data: address. */
function inlineMap(address: string | undefined, url: string): TraceMap | undefined {
  const head = /^data:[^,]*;base64,/.exec(address ?? '')
  if (!head) return undefined
  return new AnyMap(new TextDecoder().decode(fromBase64(address!.slice(head[0].length))), url)
}

/** The map of a script that has an address of its own. */
export async function servedMap(url: string, hash: string | undefined): Promise<ScriptMap> {
  const ran = async (copy: Download): Promise<boolean> =>
    hash
      ? (await hashOf(copy.text)) === hash || (await hashOf(withImportsAsLoaded(copy))) === hash
      : seemsAsLoaded(copy)
  let copy = await download(url, 'force-cache')
  if (!copy || !(copy.mapHeader ?? mapAddress(copy.text))) return undefined
  if (!(await ran(copy))) {
    copy = await download(url, 'no-store')
    if (!copy || !(await ran(copy))) return 'changed'
  }
  const address = copy.mapHeader ?? mapAddress(copy.text)
  if (!address || address.startsWith('data:')) return inlineMap(address, url)
  // The page never loaded the map, so the server's fits only if the server's script is still this one.
  const map = await download(new URL(address, url).href, 'no-store')
  if (!map) return undefined
  return (await download(url, 'no-store'))?.text === copy.text
    ? new AnyMap(map.text, map.url)
    : 'changed'
}

const bundles = new Map<string, Promise<Download[]>>()

/** The page's own scripts, oldest first. Hot updates are among them. */
function readBundles(cache: 'force-cache' | 'no-store'): Promise<Download[]> {
  const urls = [
    ...Array.from(document.scripts, ({ src }) => src),
    ...scriptLoads().map(({ name }) => name),
  ].filter((url) => url && new URL(url).hostname === location.hostname)
  const key = `${cache} ${urls.length}`
  if (!bundles.has(key)) {
    const copies = Promise.all([...new Set(urls)].map((url) => download(url, cache)))
    bundles.set(
      key,
      copies.then((all) => all.flatMap((copy) => copy ?? [])),
    )
    setTimeout(() => bundles.delete(key), KEEP_BUNDLES_MS)
  }
  return bundles.get(key)!
}

/** webpack writes a module as one line that evaluates its text, which ends with its name. */
function moduleIn(bundle: string, url: string): string | undefined {
  const at = bundle.indexOf(JSON.stringify(`sourceURL=${url}\n`).slice(1, -1))
  if (at < 0) return undefined
  const end = bundle.indexOf('\n', at)
  const line = bundle.slice(bundle.lastIndexOf('\n', at) + 1, end < 0 ? undefined : end)
  return JSON.parse(line.slice(line.indexOf('"', line.indexOf('eval(')), line.lastIndexOf('"') + 1))
}

/** The map of one of webpack's evaluated modules, found by the hash of its text. */
export async function evaluatedMap(url: string, hash: string): Promise<ScriptMap> {
  let found = false
  for (const cache of ['force-cache', 'no-store'] as const) {
    for (const { text } of await readBundles(cache)) {
      const code = moduleIn(text, url)
      if (code === undefined) continue
      if ((await hashOf(code)) === hash) return inlineMap(mapAddress(code), url)
      found = true
    }
  }
  return found ? 'changed' : undefined
}

/**
 * The same with no hash. Code from before a hot update may still be running, so the newest version
 * serves only if no older one could have made a call from that position in other words.
 */
export async function likelyEvaluatedMap({ url, line, column }: Place): Promise<ScriptMap> {
  const versions = (await readBundles('force-cache')).flatMap((bundle) => {
    const code = moduleIn(bundle.text, url)
    const text = code?.split('\n', line)[line - 1] ?? ''
    return code === undefined ? [] : { bundle, code, text }
  })
  if (versions.length === 0) return undefined
  const startsToken = ({ text }: { text: string }): boolean =>
    /^\S/.test(text.slice(column - 1)) && !/^[\w$]{2}/.test(text.slice(Math.max(0, column - 2)))
  const possible = versions.length > 1 ? versions.filter(startsToken) : versions
  const newest = possible.at(-1)
  const isSure =
    newest &&
    possible.every(({ text }) => text === newest.text) &&
    versions.every(({ bundle }) => seemsAsLoaded(bundle))
  return isSure ? inlineMap(mapAddress(newest.code), url) : 'changed'
}
