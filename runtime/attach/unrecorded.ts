/** What the extension runs to learn whether there is a store to attach to. It leaves nothing behind. */
import type { Found } from '../../model/messages/found'
import { attachedTo } from '../record'
import { kindOfStore } from '../sources/kind'
import { ATTACHMENT, type Host } from './attachment'
import { search } from './find'

export default function unrecorded(): Found {
  const start = performance.now()
  const frames = search(document)
  const stores = frames.flatMap((frame) => [...frame.stores]).filter((store) => !attachedTo(store))
  const isTried = (store: object): boolean =>
    frames.some((frame) => (frame.window as Host)[ATTACHMENT]?.tried.has(store))
  return {
    kinds: stores.map((store) => kindOfStore(store)!),
    untried: !stores.every(isTried),
    vue2: frames.some(({ vue2 }) => vue2),
    ms: performance.now() - start,
  }
}
