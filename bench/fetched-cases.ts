/** The cost of recording what an app fetched. The recorder puts none of this work off to a later task. */
import { heapOf, kept } from './heap'
import { repeat, same, sized, type Case, type MemoryCase, type Named, type Subject } from './case'
import type { RecordOptions } from '../runtime/devtools'
import { listStores, onEachStore, response, type ListStore, type Row } from './fetched'

const parse = (text: string): Row[] => JSON.parse(text) as Row[]
const polls = (rows: number, count: number): string[] =>
  Array.from({ length: count }, (_, poll) => response(rows, poll))

const onEachSize = <Made extends Named>(make: (rows: number, text: string) => Made[]): Made[] =>
  sized([1000, 10_000], (rows, text) =>
    make(rows, text).map((made) => ({ ...made, long: rows > 1000 })),
  ).flat()

/** When recorded, the default budget has no room for the rows themselves after the first rounds, so archiving is paid for. */
function poll(create: () => ListStore, rows: number, options?: RecordOptions): Subject {
  const store = create()
  const recorder = options && store.record(options)
  const texts = polls(rows, 4)
  let done = 0
  const last = (back = 0): string => texts[(done - 1 - back) % texts.length]!
  return {
    run: repeat(() => store.set(parse(texts[done++ % texts.length]!))),
    check: (count) => (same(done, count), same(store.rows().length, rows)),
    checkAtEnd() {
      same(JSON.stringify(store.rows()), last())
      if (!recorder) return
      recorder.travel(recorder.entries.findLast(({ type }) => type?.endsWith('set'))!.seq - 1)
      same(JSON.stringify(store.rows()), last(1))
    },
  }
}

function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyOf)
  const copy: Record<string, unknown> = { ...value }
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key])
  return copy
}

/** Less than a recorder must do: it keeps as many lists as the default budget, each with a bare copy. */
function pollAndCopy(create: () => ListStore, rows: number): Subject {
  const store = create()
  const held: Row[][][] = []
  function set(list: Row[]): void {
    if (held.push([list, copyOf(list) as Row[]]) > 100_000 / rows) held.shift()
    store.set(list)
  }
  return {
    ...poll(() => ({ ...store, set }), rows),
    checkAtEnd: () => same(JSON.stringify(held.at(-1)![1]), JSON.stringify(store.rows())),
  }
}

function heapPerPoll(create: () => ListStore, rows: number): number {
  const texts = polls(rows, 200_000 / rows)
  const store = create()
  kept.push(texts, store, store.record({ maxBytes: Infinity }))
  const ours = heapOf(() => texts.forEach((text) => store.set(parse(text))))
  return ours / heapOf(() => texts.map(parse))
}

function pollsHeld(create: () => ListStore, options?: RecordOptions): number {
  const store = create()
  const recorder = store.record(options)
  for (const text of polls(1000, 200)) store.set(parse(text))
  return recorder.entries.filter(({ type }) => type?.endsWith('set')).length
}

function heapOfStart(create: () => ListStore): number {
  const store = create()
  const text = response(20_000)
  kept.push(store, text)
  const state = heapOf(() => store.set(parse(text)))
  return heapOf(() => store.record()) / state
}

export const fetchedCases: Case[] = onEachSize<Case>((rows, text) => [
  ...onEachStore((name, create) => ({
    name: `Parse and commit ${text} fetched rows on ${name} ÷ unrecorded`,
    target: 3,
    batch: 1,
    ours: () => poll(create, rows, {}),
    peer: () => poll(create, rows),
  })),
  ...Object.entries({
    'the default secrets': {},
    'a rule for secrets': { redact: /password|token/i },
  }).map(([what, options]) => {
    // Secrets are sought as entries are evicted, so the budget must be full from the first rounds.
    const maxBytes = rows * 4000
    return {
      name: `Record ${text} fetched rows with ${what} ÷ without`,
      target: 1.2,
      batch: 1,
      ours: () => poll(listStores.Vuex!, rows, { maxBytes, ...options }),
      peer: () => poll(listStores.Vuex!, rows, { maxBytes, redactDefaults: false }),
    }
  }),
  {
    name: `Only keeping ${text} fetched rows and a copy of them ÷ unrecorded`,
    batch: 1,
    ours: () => pollAndCopy(listStores.Vuex!, rows),
    peer: () => poll(listStores.Vuex!, rows),
  },
])

export const fetchedMemoryCases: MemoryCase[] = [
  ...onEachSize((rows, text) =>
    onEachStore((name, create) => ({
      name: `Heap kept for ${text} fetched rows on ${name} ÷ their own`,
      target: 2,
      measure: () => heapPerPoll(create, rows),
    })),
  ),
  ...onEachStore((name, create) => ({
    name: `Of 200 polls of 1,000 fetched rows on ${name}, those held in 64 MB`,
    least: 200,
    measure: () => pollsHeld(create),
  })),
  {
    name: 'Polls of fetched rows held with the default secrets and a rule ÷ without',
    least: 1,
    measure: () =>
      pollsHeld(listStores.Vuex!, { redact: /password|token/i }) /
      pollsHeld(listStores.Vuex!, { redactDefaults: false }),
  },
  ...onEachStore((name, create) => ({
    name: `Heap to start recording 20,000 fetched rows on ${name} ÷ their own`,
    target: 1.5,
    measure: () => heapOfStart(create),
  })),
]
