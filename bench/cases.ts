import { record } from '../runtime/devtools'
import { same } from './case'
import { Treeline, Vuex } from './libraries'
import { recorderCases } from './recorder-cases'
import { rootCommit, storeCases, withModules } from './store-cases'

export const cases = [...storeCases, ...recorderCases]

/** Nothing is let go, or what one round freed would count against the next. */
const kept: unknown[] = []

/** The heap that the result of some work keeps alive. */
function heapOf(work: () => unknown): number {
  const used = (): number => (gc!(), gc!(), process.memoryUsage().heapUsed)
  const before = used()
  kept.push(work())
  return used() - before
}

function bytesPerEntry(): number {
  const count = 100_000
  const { store, run } = rootCommit(Treeline, 1e5)
  const recorder = record(store)
  const bytes = heapOf(() => run(count))
  same(recorder.entries.length, count)
  kept.push(store)
  return bytes / count
}

const options = withModules(1000)

export const memoryCases = [
  {
    name: 'Heap of a store of 1,000 modules ÷ Vuex',
    target: 0.6,
    measure: () =>
      heapOf(() => Treeline.createStore(options)) / heapOf(() => Vuex.createStore(options)),
  },
  { name: 'Bytes per one-write entry', target: 300, measure: bytesPerEntry },
]
