/** Where a short recording of a long history starts, and the state there. */
import { MB } from '../../../model/limits'
import { copyContent, type Content } from '../../shadow/content'
import { applyPatch, type Tracked } from '../../shadow/patch'
import { patchesOf } from '../history/entry'
import type { History } from '../history/history'

/** Some hundreds of small entries. */
const RECENT_BYTES = MB / 4
/** Less than this arrives so soon that it is not worth sending the state twice. */
const LONG_BYTES = MB
const SLICE_MS = 4

/** The entry before the newest ones. Undefined unless much history lies before it. */
export function recentSeq(history: History): number | undefined {
  let seq = history.newest
  let bytes = 0
  while (seq > history.oldest && bytes < RECENT_BYTES) bytes += history.entry(seq--)!.bytes
  return seq > history.oldest && history.bytes - bytes > LONG_BYTES ? seq : undefined
}

/** The baseline as it would be if all up to `seq` were evicted. The history is left as it is. */
export class RecentStart {
  /** The last entry whose patches are in `contents`. */
  reached: number
  private readonly contents = new WeakMap<Tracked, Content>()

  constructor(
    private readonly history: History,
    readonly seq: number,
  ) {
    this.reached = history.oldest
  }

  /** Works for a few milliseconds. True once it has reached `seq`. */
  advance(): boolean {
    const { history, contents, seq } = this
    const end = performance.now() + SLICE_MS
    for (let work = 0; this.reached < seq;) {
      const patches = patchesOf(history.entry(++this.reached)!)
      for (const patch of patches) {
        const { target } = patch
        let content = contents.get(target)
        if (!content) contents.set(target, (content = copyContent(target.base ?? target)))
        applyPatch(content, patch, true)
      }
      // Reading the clock costs more than a small entry does.
      if ((work += 1 + patches.length) < 64) continue
      if (performance.now() > end) break
      work = 0
    }
    return this.reached === seq
  }

  /** Undefined for an object that no entry up to `seq` has patched. */
  contentOf(target: Tracked): Content | undefined {
    return this.contents.get(target)
  }
}
