import { record } from '../runtime/devtools'
import { same, growing, type MemoryCase } from './case'
import { heapOf, kept } from './heap'
import { Treeline, Vuex, type Library } from './libraries'
import { rootCommit, withModules } from './store-cases'

function bytesPerEntry(count: number): number {
  const { store, run } = rootCommit(Treeline, 1e5)
  const recorder = record(store, { maxBytes: Infinity })
  const bytes = heapOf(() => run(count))
  same(recorder.entries.length, count)
  kept.push(store)
  return bytes / count
}

let stores = 0

function heapOfStore(library: Library, count: number, readAll = false): number {
  // Names of its own, or it would share the text of its types with a store that is being kept.
  const prefix = String.fromCharCode(97 + stores++)
  const options = withModules(count, prefix)
  kept.push(options)
  return heapOf(() => {
    const store = library.createStore(options)
    same(store.getters[`${prefix}${count - 1}/twice`], 0)
    if (readAll) same(Object.values(store.getters).length, count * 2)
    return store
  })
}

export const storeMemoryCases: MemoryCase[] = [
  ...growing([1000, 10_000], (count, text) => ({
    name: `Heap of a store of ${text} modules ÷ Vuex`,
    target: 0.6,
    measure: () => heapOfStore(Treeline, count) / heapOfStore(Vuex, count),
  })),
  {
    name: 'Heap of 1,000 modules with every getter read ÷ Vuex',
    measure: () => heapOfStore(Treeline, 1000, true) / heapOfStore(Vuex, 1000, true),
  },
  ...growing([1e5, 1e6], (count, text) => ({
    name: `Bytes per one-write entry, of ${text}`,
    target: 300,
    measure: () => bytesPerEntry(count),
  })),
]
